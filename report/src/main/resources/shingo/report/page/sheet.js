/** Tables that save as CSV, and may be sorted by any column. */

import { button, el, table } from "shingo/dom.js";
import { saveButton } from "shingo/save.js";

const NUMBER = /^[+-]?\d+(\.\d+)?$/;
const ESTIMATE = /^([+-]?\d+(?:\.\d+)?)(?: \+\/- (\d+(?:\.\d+)?))?( %)?$/;

/** A long table prints only so many rows. The style sheet hides the rest. */
const PRINTED_ROWS = 25;

/**
 * Keeps a name one cell, and keeps a spreadsheet from running it as a formula.
 * @param {string} text
 */
function csvCell(text) {
  if (NUMBER.test(text)) return text.replace("+", "");
  const cell = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * A column of numbers with intervals becomes two, so that a spreadsheet can reckon with both.
 * @param {string[][]} rows
 */
export function csv([head, ...rows]) {
  const columns = head.flatMap((name, place) => {
    const cells = rows.map((row) => (place > 0 && row[place] === "-" ? "" : (row[place] ?? "")));
    const parts = cells.map((cell) => ESTIMATE.exec(cell));
    if (!parts.some((part) => part?.[2] || part?.[3])) return [[name, ...cells]];
    const heading = parts.some((part) => part?.[3]) ? `${name} (%)` : name;
    return [
      [heading, ...cells.map((cell, row) => parts[row]?.[1] ?? cell)],
      [`${heading} ci95`, ...parts.map((part) => part?.[2] ?? "")],
    ];
  });
  const line = (/** @type {number} */ row) => columns.map((cells) => csvCell(cells[row])).join();
  return `\ufeff${columns[0].map((_, row) => line(row)).join("\r\n")}\r\n`;
}

/**
 * @param {string} one
 * @param {string} other
 */
function order(one, other) {
  const [first, second] = [one, other].map((cell) => ESTIMATE.exec(cell)?.[1]);
  return first && second
    ? Number(first) - Number(second)
    : one.localeCompare(other, undefined, { numeric: true });
}

/**
 * @param {HTMLElement} box
 * @param {string[][]} rows the body's, which are kept in the order shown
 */
function makeSortable(box, rows) {
  const body = /** @type {HTMLElement} */ (box.querySelector("tbody"));
  const lines = new Map(rows.map((row, place) => [row, body.children[place]]));
  const heads = [...box.querySelectorAll("th")];
  heads.forEach((head, column) => {
    const sort = () => {
      const sign = head.getAttribute("aria-sort") === "descending" ? 1 : -1;
      heads.forEach((other) => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort((one, other) => sign * order(one[column], other[column]));
      for (const row of rows) body.append(lines.get(row) ?? "");
    };
    head.replaceChildren(button(head.textContent ?? "", {}, sort));
  });
}

/**
 * A table under its heading, with the button that saves it.
 * @param {"h2" | "h3"} level
 * @param {Sheet} sheet
 */
export function sheet(level, { title, rows: [head, ...rows] }, sortable = false) {
  const box = table([head, ...rows]);
  const long = sortable && rows.length > PRINTED_ROWS;
  if (sortable) {
    makeSortable(box, rows);
    box.classList.add("sortable");
  }
  const save = saveButton("CSV", () => ({ title, text: csv([head, ...rows]) }));
  return el(
    "div",
    { class: "figure" },
    el("div", { class: "heading" }, el(level, {}, title), save),
    box,
    long
      ? el("p", { class: "soft printed" }, `The first ${PRINTED_ROWS} of ${rows.length} rows.`)
      : null,
  );
}
