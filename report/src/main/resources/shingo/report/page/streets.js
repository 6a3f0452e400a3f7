/** The map, in metres, with what is worked out from it once. */

import { short } from "shingo/dom.js";
import { PER_M, groups } from "shingo/chunk.js";

const WINDS = [
  "north",
  "north-east",
  "east",
  "south-east",
  "south",
  "south-west",
  "west",
  "north-west",
];

/**
 * A stop line, of one lane or of a whole road.
 * @typedef {object} StopLine
 * @property {Point} at
 * @property {number} headingRad
 * @property {number[]} heads
 */

/** @param {number[]} steps */
function shape(steps) {
  let [x, y] = [0, 0];
  return groups(steps, 2).map(([east, north]) => ({
    x: (x += east / PER_M),
    y: (y += north / PER_M),
  }));
}

/**
 * @param {Point} one
 * @param {Point} other
 */
export function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/**
 * Clockwise from north.
 * @param {Point} from
 * @param {Point} to
 */
function heading(from, to) {
  return Math.atan2(to.x - from.x, to.y - from.y);
}

/** @param {number} headingRad */
function wind(headingRad) {
  return WINDS[(Math.round((4 * headingRad) / Math.PI) + 16) % 8];
}

/** @param {Point[]} points */
function end(points) {
  const at = points[points.length - 1];
  return {
    at,
    headingRad: heading(points.findLast((point) => distance(point, at) > 3) ?? points[0], at),
  };
}

/** @param {Point[]} points */
function middle(points) {
  const mean = (/** @type {"x" | "y"} */ way) =>
    points.reduce((sum, point) => sum + point[way], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}

export class Streets {
  /** @type {{ road: number, place: number, points: Point[] }[]} */
  lanes = [];

  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.roads = drawing.roads;
    this.corridors = drawing.corridors;
    this.links = drawing.links.map(shape);
    drawing.roads.forEach(({ firstLane, lanes }, road) =>
      lanes.forEach(
        (steps, place) => (this.lanes[firstLane + place] = { road, place, points: shape(steps) }),
      ),
    );
    this.signals = drawing.signals.map(({ name, centres, neighbours, movements }) => ({
      name,
      neighbours,
      at: middle(centres.flatMap(shape)),
      movements: movements.map((one) => ({ head: one.head, points: shape(one.shape) })),
      byLane: this.#stopLines(movements, (lane) => lane),
      byRoad: this.#stopLines(movements, (lane) => this.lanes[lane].road),
    }));
    const rightOfCentre = this.signals.flatMap(({ at: centre, byRoad }) =>
      byRoad.map(({ at, headingRad }) => Math.sign(Math.sin(heading(centre, at) - headingRad))),
    );
    /** 1 where traffic keeps right, and -1 where it keeps left. */
    this.kerb = rightOfCentre.reduce((sum, side) => sum + side, 0) < 0 ? -1 : 1;
  }

  /**
   * @param {{ lane: number, head: number }[]} movements
   * @param {(lane: number) => number} group
   * @returns {StopLine[]}
   */
  #stopLines(movements, group) {
    return [...new Set(movements.map(({ lane }) => group(lane)))].map((key) => {
      const own = movements.filter(({ lane }) => group(lane) === key);
      const ends = own.map(({ lane }) => end(this.lanes[lane].points));
      return {
        at: middle(ends.map(({ at }) => at)),
        headingRad: ends[0].headingRad,
        heads: own.map(({ head }) => head),
      };
    });
  }

  /**
   * Such as "from the west, lane 2".
   * @param {number} lane
   */
  laneName(lane) {
    const { road, place, points } = this.lanes[lane];
    const { lanes, footways } = this.roads[road];
    return `from the ${wind(end(points).headingRad + Math.PI)}${lanes.length - footways > 1 ? `, lane ${place - footways + 1}` : ""}`;
  }

  /** @param {number} signal */
  signalName(signal) {
    return short(this.signals[signal].name);
  }

  /** @param {number} road */
  centreLine(road) {
    return this.lanes[this.roads[road].firstLane].points;
  }

  /** @param {Corridor} corridor */
  corridorName({ roads, stops }) {
    const signals = [...new Set(stops.map(({ signal }) => this.signalName(signal)))];
    const way = wind(
      heading(this.centreLine(roads[0])[0], end(this.centreLine(roads[roads.length - 1])).at),
    );
    return signals.length === 1
      ? `Going ${way} through ${signals[0]}`
      : `Going ${way}, ${signals.length} signals: ${signals[0]} to ${signals.at(-1)}`;
  }

  /**
   * How far along a road a place is. Past its end, the count goes on into the junction.
   * @param {number} road
   * @param {Point} place
   */
  along(road, place) {
    const points = this.centreLine(road);
    let [startM, nearestM, alongM] = [0, Infinity, 0];
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]];
      const lengthM = distance(from, to) || 1e-6;
      const [east, north] = [(to.x - from.x) / lengthM, (to.y - from.y) / lengthM];
      const reachM = Math.max(0, (place.x - from.x) * east + (place.y - from.y) * north);
      const withinM = Math.min(lengthM, reachM);
      const offM = distance(place, { x: from.x + withinM * east, y: from.y + withinM * north });
      if (offM < nearestM)
        [nearestM, alongM] = [offM, startM + (i === points.length - 1 ? reachM : withinM)];
      startM += lengthM;
    }
    return alongM;
  }
}
