/** Draws one replay's map at one moment. */

import { el, pen, short } from "shingo/dom.js";
import { kindOf, stamp } from "shingo/marks.js";
import { BLUE, GREEN, GROUP, INK, PURPLE, QUEUE, SOFT } from "shingo/palette.js";

/** @import { Camera } from "shingo/camera.js" */
/** @import { StopLine, Streets } from "shingo/streets.js" */

/**
 * What is to be seen.
 * @typedef {object} Scene
 * @property {Frame | undefined} frame
 * @property {Frame | undefined} next
 * @property {number} time
 * @property {boolean} listens
 * @property {number} signal the one that is chosen, or -1
 * @property {Corridor | undefined} corridor
 */

const LANE_M = 3.2;
/** From this scale on, each lane has its own light. Below the other, lights are left out. */
const CLOSE_SCALE = 2.2;
const FAR_SCALE = 0.1;
const MOST_NAMES = 30;

export class MapView {
  canvas = el("canvas", {
    class: "map",
    tabindex: "0",
    role: "application",
    "aria-label":
      "Map. Arrow keys pan, plus and minus zoom, 0 shows all, and Enter picks the junction nearest the middle.",
  });
  /** The roads, which are drawn again only when the view moves. */
  #ground = el("canvas");
  #groundView = "";
  #pen = pen(this.canvas);
  #width = 0;
  #height = 0;
  #streets;
  #camera;

  /**
   * @param {Streets} streets
   * @param {Camera} camera
   */
  constructor(streets, camera) {
    this.#streets = streets;
    this.#camera = camera;
  }

  /** @param {Point} place */
  #pixel(place) {
    const { x, y, scale } = this.#camera;
    return {
      x: this.#width / 2 + (place.x - x) * scale,
      y: this.#height / 2 - (place.y - y) * scale,
    };
  }

  /** @param {Point} pixel */
  #inView({ x, y }, margin = 30) {
    return x > -margin && y > -margin && x < this.#width + margin && y < this.#height + margin;
  }

  /**
   * @param {Point[][]} lines
   * @param {string} colour
   * @param {number} width in pixels
   * @param {number[]} dash
   */
  #stroke(lines, colour, width, dash = [], context = this.#pen) {
    context.save();
    context.beginPath();
    for (const line of lines) {
      line
        .map((place) => this.#pixel(place))
        .forEach(({ x, y }, i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
    }
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: width,
      lineJoin: "round",
      lineCap: dash.length ? "butt" : "round",
    });
    context.setLineDash(dash);
    context.stroke();
    context.restore();
  }

  /** @param {Scene} scene */
  draw(scene) {
    [this.#width, this.#height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    this.#pen = pen(this.canvas);
    this.#drawGround(scene.corridor);
    const margin = 30 + 100 * this.#camera.scale;
    const signals = [...this.#streets.signals.keys()].filter((id) =>
      this.#inView(this.#pixel(this.#streets.signals[id].at), margin),
    );
    const { frame } = scene;
    if (frame) {
      this.#drawGroups(frame);
      this.#drawLinks(frame, scene.signal);
      if (this.#camera.scale >= CLOSE_SCALE)
        signals.forEach((id) => this.#drawOpenPaths(id, frame.lights[id]));
      this.#drawVehicles(frame, scene.next, scene.time);
      if (this.#camera.scale >= FAR_SCALE)
        signals.forEach((id) => this.#drawLights(id, frame.lights[id]));
      signals.forEach((id) => this.#drawTrouble(id, frame, scene.listens));
    }
    this.#drawNames(signals, scene.signal);
    this.#drawScale();
  }

  /** @param {Corridor | undefined} corridor */
  #drawGround(corridor) {
    const { x, y, scale } = this.#camera;
    const view = [x, y, scale, this.#width, this.#height, devicePixelRatio, corridor?.roads].join();
    if (view !== this.#groundView) {
      this.#groundView = view;
      const context = pen(this.#ground, this.#width, this.#height);
      const { lanes, roads, links, signals } = this.#streets;
      const driven = lanes
        .filter(({ road, place }) => place >= roads[road].footways)
        .map(({ points }) => points);
      const paved = driven.concat(
        links,
        signals.flatMap(({ movements }) => movements.map(({ points }) => points)),
      );
      const width = Math.max(LANE_M * scale, Math.min(6, 14 * scale), 1);
      context.fillStyle = "#e9edec";
      context.fillRect(0, 0, this.#width, this.#height);
      this.#stroke(
        corridor?.roads.map((road) => this.#streets.centreLine(road)) ?? [],
        "#c3ddf2",
        width + 14,
        [],
        context,
      );
      this.#stroke(paved, "#aeb7bf", width + 2, [], context);
      this.#stroke(paved, scale < CLOSE_SCALE ? "#fff" : "#dfe3e7", width, [], context);
      if (scale >= CLOSE_SCALE) this.#stroke(paved, "#fff", width - 1.5, [], context);
    }
    this.#pen.drawImage(this.#ground, 0, 0, this.#width, this.#height);
  }

  /**
   * A band over each link whose ends keep a cycle under one leader, and a star on that leader.
   * @param {Frame} frame
   */
  #drawGroups({ cycles }) {
    const { signals } = this.#streets;
    const { scale } = this.#camera;
    const links = [...cycles].flatMap(([signal, { leader, joined }]) =>
      joined
        .filter((other) => cycles.get(other)?.leader === leader)
        .map((other) => [signals[signal].at, signals[other].at]),
    );
    this.#stroke(links, GROUP, 22 + 14 * scale);
    const size = Math.min(1, 0.5 + 3 * scale);
    const off = size * (24 + 6 * scale);
    for (const [signal, { leader }] of cycles) {
      const { x, y } = this.#pixel(signals[signal].at);
      if (signal === leader) stamp(this.#pen, "leader", { x: x - off, y: y + off }, 0, size);
    }
  }

  /**
   * The chosen junction's neighbours, and the letters that were lost anywhere.
   * @param {Frame} frame
   * @param {number} chosen
   */
  #drawLinks(frame, chosen) {
    const { signals } = this.#streets;
    const sent =
      frame.decisions.get(chosen)?.forecasts.filter(({ vehicles }) => vehicles > 0) ?? [];
    for (const { to } of sent) this.#arc(signals[chosen].at, signals[to].at, BLUE, []);
    for (const [from, to] of frame.lost) {
      stamp(this.#pen, "lostLetter", this.#arc(signals[from].at, signals[to].at, PURPLE, [5, 4]));
    }
  }

  /**
   * Bows to one side, so that the two directions of a link lie apart. Gives its middle.
   * @param {Point} sender
   * @param {Point} receiver
   * @param {string} colour
   * @param {number[]} dash
   */
  #arc(sender, receiver, colour, dash) {
    const [east, north] = [receiver.x - sender.x, receiver.y - sender.y];
    const points = Array.from({ length: 17 }, (_, i) => {
      const [share, bow] = [i / 16, (0.6 * i * (16 - i)) / 256];
      return { x: sender.x + share * east + bow * north, y: sender.y + share * north - bow * east };
    });
    this.#stroke([points], colour, 1.2, dash);
    return this.#pixel(points[8]);
  }

  /**
   * @param {number} signal
   * @param {string} lights
   */
  #drawOpenPaths(signal, lights) {
    const paths = (/** @type {string} */ kind) =>
      this.#streets.signals[signal].movements
        .filter(({ head }) => kindOf(lights[head]) === kind)
        .map(({ points }) => points);
    this.#stroke(paths("green"), GREEN, 1.5);
    this.#stroke(paths("yielding"), GREEN, 1.5, [4, 4]);
  }

  /**
   * @param {Frame} frame
   * @param {Frame | undefined} next
   * @param {number} time
   */
  #drawVehicles(frame, next, time) {
    const { scale } = this.#camera;
    const share = next ? (time - frame.second) / (next.second - frame.second) : 0;
    const leastM = Math.min(4, 2 + 5 * scale) / scale;
    /** @type {Point[][][]} */
    const [moving, standing] = [[], []];
    for (const [id, now] of frame.vehicles) {
      const then = next?.vehicles.get(id) ?? now;
      const front = { x: now.x + share * (then.x - now.x), y: now.y + share * (then.y - now.y) };
      if (this.#inView(this.#pixel(front), 30 + 20 * scale)) {
        const turn = then.headingRad - now.headingRad;
        const headingRad = now.headingRad + share * Math.atan2(Math.sin(turn), Math.cos(turn));
        const back = (/** @type {number} */ metres) => ({
          x: front.x - metres * Math.sin(headingRad),
          y: front.y - metres * Math.cos(headingRad),
        });
        // The pen's round ends make up the rest of its length.
        (now.standing ? standing : moving).push([
          back(0.9),
          back(Math.max(now.lengthM, leastM) - 0.9),
        ]);
      }
    }
    const width = Math.max(1.8 * scale, leastM * scale);
    this.#stroke(standing, QUEUE, Math.max(3 * leastM, 4) * scale);
    this.#stroke(standing, INK, width);
    this.#stroke(moving, BLUE, width);
  }

  /**
   * @param {number} signal
   * @param {string} lights none if they are not known
   */
  #drawLights(signal, lights) {
    const { scale } = this.#camera;
    const close = scale >= CLOSE_SCALE;
    const { byLane, byRoad } = this.#streets.signals[signal];
    for (const line of lights ? (close ? byLane : byRoad) : []) {
      const kinds = line.heads.map((head) => kindOf(lights[head]));
      // Where a line's lights differ, the one that most of its movements have stands for them.
      const go = kinds.filter((kind) => kind === "green" || kind === "yielding");
      const kind =
        2 * go.length < kinds.length
          ? kinds.includes("amber")
            ? "amber"
            : "red"
          : go.includes("green")
            ? "green"
            : "yielding";
      const size = close
        ? Math.min(1.5, (LANE_M * scale) / 13 + 0.15)
        : Math.min(0.9, 0.45 + scale);
      stamp(
        this.#pen,
        kind,
        close
          ? this.#lightAt(line, 7 * size, 0)
          : this.#lightAt(line, -9 * size, this.#streets.kerb * (13 * size + 2 * scale)),
        line.headingRad,
        size,
      );
    }
  }

  /**
   * @param {StopLine} line
   * @param {number} ahead in pixels
   * @param {number} right from afar a light stands at the kerb, so as not to hide the queue
   */
  #lightAt({ at, headingRad }, ahead, right) {
    const { x, y } = this.#pixel(at);
    const [sin, cos] = [Math.sin(headingRad), Math.cos(headingRad)];
    return { x: x + ahead * sin + right * cos, y: y - ahead * cos + right * sin };
  }

  /**
   * @param {number} signal
   * @param {Frame} frame
   * @param {boolean} listens
   */
  #drawTrouble(signal, frame, listens) {
    const { x, y } = this.#pixel(this.#streets.signals[signal].at);
    const size = Math.min(1, 0.3 + 3 * this.#camera.scale);
    const off = size * (24 + 6 * this.#camera.scale);
    const control = frame.control[signal];
    if (control === "NOBODY" || (control === "FIXED_PLAN" && listens)) {
      stamp(
        this.#pen,
        control === "NOBODY" ? "noAgent" : "fixedPlan",
        { x: x - off, y: y - off },
        0,
        size,
      );
    }
    if (frame.unheard.has(signal))
      stamp(this.#pen, "lostBeacons", { x: x + off, y: y + off }, 0, size);
  }

  /**
   * @param {number[]} signals
   * @param {number} chosen
   */
  #drawNames(signals, chosen) {
    const context = this.#pen;
    const radius = 16 + Math.min(14, 20 * this.#camera.scale) + 10 * this.#camera.scale;
    /** @type {Point[]} */
    const taken = [];
    for (const id of signals.toSorted(
      (one, other) => Number(other === chosen) - Number(one === chosen),
    )) {
      const { name, at } = this.#streets.signals[id];
      const { x, y } = this.#pixel(at);
      if (id === chosen) {
        context.beginPath();
        context.arc(x, y, radius, 0, 2 * Math.PI);
        Object.assign(context, { strokeStyle: INK, lineWidth: 1.5 }).stroke();
      }
      const clear = taken.every(
        (other) => Math.abs(other.x - x) > 100 || Math.abs(other.y - y) > 16,
      );
      if (id === chosen || (signals.length <= MOST_NAMES && clear)) {
        taken.push({ x, y });
        context.fillStyle = id === chosen ? INK : SOFT;
        const label = /** @type {const} */ ([
          short(name, 16),
          x + 0.8 * radius,
          y - 0.8 * radius - 4,
        ]);
        Object.assign(context, { strokeStyle: "#fff", lineWidth: 3, lineJoin: "round" });
        context.strokeText(...label);
        context.fillText(...label);
      }
    }
  }

  #drawScale() {
    const mostM = 110 / this.#camera.scale;
    const decade = 10 ** Math.floor(Math.log10(mostM));
    const metres = decade * ([5, 2].find((factor) => factor * decade <= mostM) ?? 1);
    this.#pen.fillStyle = SOFT;
    this.#pen.fillRect(12, this.#height - 12, metres * this.#camera.scale, 2);
    this.#pen.fillText(
      metres < 1000 ? `${metres} m` : `${metres / 1000} km`,
      12,
      this.#height - 22,
    );
  }
}
