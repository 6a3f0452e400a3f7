/** The change in delay at each signal, on a plan of the streets. */

import { short, typeset } from "shingo/dom.js";
import { BLUE, INK, RED, SOFT } from "shingo/palette.js";
import { drawing, svg } from "shingo/svg.js";

/** @import { Streets } from "shingo/streets.js" */

const MARGIN_M = 120;
const KEY_PIXELS = 26;
const MOST_HEIGHT = 380;

/** A signal's labels need this much room to either side, and above and below. */
const [LABEL_ACROSS, LABEL_UP] = [70, 44];

/**
 * A disc for a gain, and a square for a loss. The colour is deeper for a larger change.
 * @param {number} x
 * @param {number} y
 * @param {number} size
 * @param {number} share of the largest change, from -1 to 1
 */
function mark(x, y, size, share) {
  const shape = (/** @type {Record<string, string | number>} */ paint) =>
    share > 0
      ? svg("rect", { x: x - size, y: y - size, width: 2 * size, height: 2 * size, ...paint })
      : svg("circle", { cx: x, cy: y, r: size, ...paint });
  const fill = share > 0 ? RED : BLUE;
  return svg(
    "g",
    {},
    shape({ fill: "#fff" }),
    shape({ fill, "fill-opacity": 0.1 + 0.9 * Math.abs(share), stroke: fill }),
  );
}

/**
 * @param {Streets} streets
 * @param {number[]} changes
 * @param {number} width
 * @param {number} chosen the signal to ring
 * @param {(signal: number) => void} pick
 */
export function drawMap(streets, changes, width, chosen, pick) {
  const placed = streets.signals.filter(({ at }) => Number.isFinite(at.x));
  const [[west, east], [south, north]] = /** @type {const} */ (["x", "y"]).map((way) => {
    const values = placed.map(({ at }) => at[way]).sort((one, other) => one - other);
    return [(values[0] ?? 0) - MARGIN_M, (values.at(-1) ?? 0) + MARGIN_M];
  });
  const scale = Math.min(width / (east - west), MOST_HEIGHT / (north - south));
  const height = Math.max(180, Math.round(scale * (north - south)));
  const place = (/** @type {Point} */ { x, y }) => [
    width / 2 + scale * (x - (west + east) / 2),
    height / 2 - scale * (y - (south + north) / 2),
  ];
  const roads = streets.roads
    .filter(({ lanes, footways }) => lanes.length > footways)
    .map(({ firstLane, lanes }) => streets.lanes[firstLane + lanes.length - 1].points)
    .concat(
      streets.links,
      streets.signals.flatMap(({ movements }) => movements.map(({ points }) => points)),
    )
    .map((points) => `M${points.map((point) => place(point).map(Math.round).join(" ")).join("L")}`);
  const largest = changes.reduce((most, change) => Math.max(most, Math.abs(change)), 1);
  const size = Math.max(
    2,
    Math.min(
      9,
      0.3 * Math.sqrt((height * Math.min(width, scale * (east - west))) / changes.length),
    ),
  );
  const label = (/** @type {number} */ change) =>
    `${typeset(`${change >= 0.05 ? "+" : change <= -0.05 ? "-" : ""}${Math.abs(change).toFixed(1)}`)} s`;
  const halo = {
    "text-anchor": "middle",
    stroke: "#fff",
    "stroke-width": 3,
    "paint-order": "stroke",
  };
  // Where signals crowd, the chosen one keeps its labels, and then the largest change.
  /** @type {Map<number, number[]>} */
  const labels = new Map();
  for (const signal of [...changes.keys()].sort(
    (one, other) =>
      Number(other === chosen) - Number(one === chosen) ||
      Math.abs(changes[other]) - Math.abs(changes[one]),
  )) {
    const [x, y] = place(streets.signals[signal].at);
    const crowded = [...labels.values()].some(
      ([left, top]) => Math.abs(left - x) < LABEL_ACROSS && Math.abs(top - y) < LABEL_UP,
    );
    if (signal === chosen || (!crowded && size > 6)) labels.set(signal, [x, y]);
  }
  const signals = streets.signals.map(({ name, at }, signal) => {
    if (!Number.isFinite(at.x)) return null;
    const [x, y] = place(at);
    const labelled = labels.has(signal);
    const reach = signal === chosen ? 1.4 * size + 3 : size;
    const one = svg(
      "g",
      { class: signal === chosen ? "signal chosen" : "signal" },
      svg("title", {}, `${name}: ${label(changes[signal])}`),
      signal === chosen
        ? svg("circle", {
            class: "ring",
            cx: x,
            cy: y,
            r: reach,
            fill: "none",
            stroke: INK,
            "stroke-width": 2,
          })
        : null,
      mark(x, y, size, changes[signal] / largest),
      labelled
        ? svg(
            "text",
            { x, y: y - reach - 4, "font-weight": 600, fill: INK, ...halo },
            label(changes[signal]),
          )
        : null,
      labelled ? svg("text", { x, y: y + reach + 13, fill: SOFT, ...halo }, short(name, 12)) : null,
    );
    one.addEventListener("click", () => pick(signal));
    return one;
  });
  const key = [-1, 0, 1].flatMap((share, i) => [
    mark(12 + 96 * i, height + 15, 7, share),
    svg("text", { x: 24 + 96 * i, y: height + 19 }, label(share * largest)),
  ]);
  const streetPlan = svg("path", {
    d: roads.join(""),
    fill: "none",
    stroke: "#c9d0d9",
    "stroke-width": 2.5,
  });
  const clipped = svg("svg", { width, height }, streetPlan);
  for (const labelled of [false, true])
    signals.forEach((one, signal) => one && labels.has(signal) === labelled && clipped.append(one));
  return drawing(width, height + KEY_PIXELS, [clipped, ...key]);
}
