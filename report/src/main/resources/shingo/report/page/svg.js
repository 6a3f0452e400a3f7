/** Drawings in SVG, which follow the width of their box, print sharply, and save as they are. */

import { el } from "shingo/dom.js";
import { INK } from "shingo/palette.js";
import { saveButton } from "shingo/save.js";

const SAVED_WIDTH = 800;
const PRINTED_WIDTH = 480;
const TITLE_PIXELS = 28;

/** About how wide a letter of a label is. */
export const LETTER_PIXELS = 7;

/** @type {WeakMap<Element, (width: number) => void>} */
const redraws = new WeakMap();

// Printing lays the page out without telling a ResizeObserver in time.
for (const event of ["beforeprint", "afterprint"])
  addEventListener(event, () => {
    for (const box of document.querySelectorAll(".drawing"))
      redraws.get(box)?.(event === "beforeprint" ? PRINTED_WIDTH : box.clientWidth);
  });

/**
 * Builds an element. Strings only ever become text.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string | null)} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes))
    element.setAttribute(name, typeof value === "number" ? String(+value.toFixed(2)) : value);
  element.append(...children.filter((child) => child !== null));
  return element;
}

/**
 * The root of a drawing.
 * @param {number} width
 * @param {number} height
 * @param {(Node | null)[]} parts
 */
export function drawing(width, height, parts) {
  const style = { "font-family": "system-ui, sans-serif", "font-size": 12, fill: INK };
  const root = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...style });
  for (const part of parts) if (part) root.append(part);
  return root;
}

/**
 * A button that saves a drawing under its title.
 * @param {() => { title: string, draw: (width: number) => SVGElement }} current
 */
export function saveSvg(current) {
  return saveButton("SVG", () => {
    const { title, draw } = current();
    const body = draw(SAVED_WIDTH);
    const height = Number(body.getAttribute("height")) + TITLE_PIXELS;
    body.setAttribute("y", String(TITLE_PIXELS));
    const file = drawing(SAVED_WIDTH, height, [
      svg("rect", { width: SAVED_WIDTH, height, fill: "#fff" }),
      svg("text", { x: 8, y: 18, "font-size": 15, "font-weight": 600 }, title),
      body,
    ]);
    return { title, text: new XMLSerializer().serializeToString(file) };
  });
}

/**
 * A drawing under its heading, with the button that saves it.
 * @param {"h2" | "h3"} level
 * @param {string} title
 * @param {(width: number) => SVGElement} draw
 */
export function figure(level, title, draw) {
  const box = el("div", { class: "drawing", role: "img", "aria-label": title }, draw(SAVED_WIDTH));
  let drawn = SAVED_WIDTH;
  const redraw = (/** @type {number} */ width) => {
    if (width > 0 && width !== drawn) box.replaceChildren(draw((drawn = width)));
  };
  redraws.set(box, redraw);
  new ResizeObserver(() => requestAnimationFrame(() => redraw(box.clientWidth))).observe(box);
  const heading = el(
    "div",
    { class: "heading" },
    el(level, {}, title),
    saveSvg(() => ({ title, draw })),
  );
  return el("div", { class: "figure" }, heading, box);
}
