/** Drawings in SVG, which follow the width of their box, print sharply, and save as they are. */

import { el } from "shingo/dom.js";
import { INK, SOFT } from "shingo/palette.js";
import { saveButton } from "shingo/save.js";
import { saveCsv } from "shingo/sheet.js";

const SAVED_WIDTH = 800;
const PRINTED_WIDTH = 480;
const [TITLE_LETTERS, ABOUT_LETTERS] = [88, 120];
const LINE_PIXELS = 19;

/** About how wide a letter of a label is. */
export const LETTER_PIXELS = 7;

/** @type {WeakMap<Element, (width?: number) => void>} */
const redraws = new WeakMap();

/**
 * Draws a figure again, since what it shows has changed.
 * @param {Element} box
 */
export function redraw(box) {
  redraws.get(box)?.();
}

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
 * @param {string} text
 * @param {number} letters the most in a line
 */
function wrapped(text, letters) {
  return text.match(new RegExp(`\\S.{0,${letters - 1}}(?=\\s|$)|\\S{${letters}}`, "gu")) ?? [];
}

/**
 * A drawing as a file that stands alone: it has its title, and says which runs it shows.
 * @param {string} title
 * @param {Element} body which has a width of {@link SAVED_WIDTH} and a height
 */
function titled(title, body) {
  const about = document.getElementById("about")?.textContent ?? "";
  const lines = [
    ...wrapped(title, TITLE_LETTERS).map((line) =>
      svg("text", { "font-size": 15, "font-weight": 600 }, line),
    ),
    ...wrapped(about, ABOUT_LETTERS).map((line) => svg("text", { fill: SOFT }, line)),
  ];
  lines.forEach((line, row) => {
    line.setAttribute("x", "8");
    line.setAttribute("y", String(LINE_PIXELS * (row + 1)));
  });
  const above = LINE_PIXELS * lines.length + 12;
  const height = Number(body.getAttribute("height")) + above;
  body.setAttribute("y", String(above));
  const file = drawing(SAVED_WIDTH, height, [
    svg("title", {}, title),
    svg("desc", {}, about),
    svg("rect", { width: SAVED_WIDTH, height, fill: "#fff" }),
    ...lines,
    body,
  ]);
  return { title, text: new XMLSerializer().serializeToString(file) };
}

/**
 * A button that saves a drawing under its title.
 * @param {() => { title: string, draw: (width: number) => Element }} current
 */
export function saveSvg(current) {
  return saveButton("SVG", () => {
    const { title, draw } = current();
    return titled(title, draw(SAVED_WIDTH));
  });
}

/**
 * The root of a picture that the command has drawn, scaled to a width.
 * @param {string} text SVG with a view box
 * @param {number} width
 */
export function parsed(text, width) {
  const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  const [, , across, down] = (root.getAttribute("viewBox") ?? "").split(" ").map(Number);
  root.setAttribute("width", String(width));
  root.setAttribute("height", String(Math.round((width * down) / across)));
  return root;
}

/**
 * A drawing under its heading, with the buttons that save it.
 * @param {"h2" | "h3"} level
 * @param {string} title
 * @param {(width: number) => SVGElement} draw
 * @param {() => string[][]} [rows] its figures, under a row of headings
 */
export function figure(level, title, draw, rows) {
  const box = el("div", { class: "drawing", role: "img", "aria-label": title }, draw(SAVED_WIDTH));
  let drawn = SAVED_WIDTH;
  const resize = (/** @type {number} */ width) => {
    if (width > 0 && width !== drawn) box.replaceChildren(draw((drawn = width)));
  };
  redraws.set(box, (width) =>
    width === undefined ? box.replaceChildren(draw(drawn)) : resize(width),
  );
  new ResizeObserver(() => requestAnimationFrame(() => resize(box.clientWidth))).observe(box);
  const heading = el(
    "div",
    { class: "heading" },
    el(level, {}, title),
    saveSvg(() => ({ title, draw })),
    rows ? saveCsv(() => ({ title, rows: rows() })) : null,
  );
  return el("div", { class: "figure" }, heading, box);
}
