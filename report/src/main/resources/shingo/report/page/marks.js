/** The symbols of the map and the diagrams, each drawn round the origin and facing up; and their key. */

import { el, pen } from "shingo/dom.js";
import { AMBER, BLUE, GREEN, GROUP, INK, PURPLE, QUEUE, RED } from "shingo/palette.js";

/** @typedef {(pen: CanvasRenderingContext2D) => void} Mark */

/**
 * @param {string} outline an SVG path
 * @param {string | null} fill
 * @param {string | null} stroke
 * @returns {Mark}
 */
function mark(outline, fill, stroke, width = 1) {
  const path = new Path2D(outline);
  return (context) => {
    context.lineWidth = width;
    context.fillStyle = fill ?? "transparent";
    context.strokeStyle = stroke ?? "transparent";
    context.fill(path);
    context.stroke(path);
  };
}

/**
 * @param {...Mark} marks
 * @returns {Mark}
 */
function all(...marks) {
  return (context) => marks.forEach((one) => one(context));
}

/** @param {number} r */
function disc(r) {
  return `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

const ARROW = "M0 -6L6 5H-6Z";
const SQUARE = "M-8 -8h16v16h-16Z";

export const MARKS = {
  green: mark(ARROW, GREEN, "#fff"),
  yielding: mark(ARROW, "#fff", GREEN, 2),
  amber: mark(disc(5), AMBER, INK),
  red: mark("M-7 -2.5h14v5h-14Z", RED, "#fff"),
  moving: mark("M-5 -2h10v4h-10Z", BLUE, null),
  queue: all(mark("M-8 0H8", null, QUEUE, 11), mark("M-7 -2h6v4h-6ZM1 -2h6v4h-6Z", INK, null)),
  lostLetter: all(
    mark("M-5 -5L5 5M5 -5L-5 5", null, "#fff", 6),
    mark("M-5 -5L5 5M5 -5L-5 5", null, PURPLE, 2.5),
  ),
  lostBeacons: mark("M-3 -4a5 5 0 0 1 0 8M1 -7a9 9 0 0 1 0 14M-6 6L7 -6", null, PURPLE, 1.8),
  fixedPlan: all(mark(SQUARE, "#fff", INK, 1.5), mark("M3.5 -4.5H-2.5V5M-2.5 0H2.5", null, INK, 2)),
  noAgent: all(mark(SQUARE, INK, "#fff"), mark("M-4 -4L4 4M4 -4L-4 4", null, "#fff", 2.2)),
  group: mark("M-8 0H8", null, GROUP, 12),
  leader: mark(
    "M0 -9L2.6 -3L9 -2.6L4.2 1.6L5.6 8L0 4.6L-5.6 8L-4.2 1.6L-9 -2.6L-2.6 -3Z",
    GREEN,
    "#fff",
  ),
  heard: mark(disc(4.5), BLUE, "#fff"),
  told: mark("M0 -5.5L5.5 0L0 5.5L-5.5 0Z", "#fff", PURPLE, 2),
  inferred: mark("M-4 0H4M0 -4V4", null, INK, 1.8),
  planned: mark("M-11 -7h22v14h-22Z", "#c4eadc", GREEN),
  redBand: mark("M-12 -3.5h24v7h-24Z", RED, null),
  amberBand: mark("M-12 -2h24v4h-24Z", AMBER, null),
  greenBand: mark("M-12 -1h24v2h-24Z", GREEN, null),
};

/**
 * The kind of light for one of SUMO's letters.
 * @param {string | undefined} letter
 */
export function kindOf(letter) {
  if (letter === "G" || letter === "O") return "green";
  if (letter === "g" || letter === "o") return "yielding";
  return letter === "y" || letter === "Y" || letter === "u" ? "amber" : "red";
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {keyof typeof MARKS} name
 * @param {Point} at in pixels
 */
export function stamp(context, name, at, turnRad = 0, size = 1) {
  context.save();
  context.translate(at.x, at.y);
  context.rotate(turnRad);
  context.scale(size, size);
  context.lineCap = context.lineJoin = "round";
  MARKS[name](context);
  context.restore();
}

/** @param {Partial<Record<keyof typeof MARKS, string>>} meanings */
export function key(meanings) {
  const entries = Object.entries(meanings).map(([name, meaning]) => {
    const canvas = el("canvas", { "aria-hidden": "true" });
    stamp(pen(canvas, 28, 22), /** @type {keyof typeof MARKS} */ (name), { x: 14, y: 11 });
    return el("li", {}, canvas, meaning);
  });
  return el("ul", { class: "key" }, ...entries);
}
