/** Tables that save as CSV, and may be sorted by any column. */

import { button, el, table, typeset } from "shingo/dom.js";
import { saveButton } from "shingo/save.js";

const NUMBER = /^[+-]?\d+(\.\d+)?$/;
const ESTIMATE = /^([+-]?\d+(?:\.\d+)?)(?: \+\/- (\d+(?:\.\d+)?))?( %)?$/;

/** A long table prints only so many rows. The style sheet hides the rest. */
const PRINTED_ROWS = 25;

/** A table gets the page's whole width if its columns' longest words take more letters. */
const NARROW_LETTERS = 56;

/** A table with more columns is printed in several parts, since paper cannot scroll. */
const PRINTED_COLUMNS = 10;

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

/** @param {() => Sheet} current */
export function saveCsv(current) {
  return saveButton("CSV", () => {
    const { title, rows } = current();
    return { title, text: csv(rows) };
  });
}

/**
 * The attributes of the box that holds a table, among others that stand side by side.
 * @param {Pick<Sheet, "rows">} sheet
 * @returns {Record<string, string>}
 */
export function room({ rows }) {
  const letters = rows[0].map((_, column) =>
    rows
      .flatMap((row) => typeset(row[column] ?? "").split(/[ -]/))
      .reduce((most, word) => Math.max(most, word.length + 2), 0),
  );
  return letters.reduce((sum, one) => sum + one) > NARROW_LETTERS ? { class: "whole-row" } : {};
}

/**
 * A table as several narrower ones. Each begins with the columns that tell the rows apart.
 * @param {string[][]} rows
 */
function printedParts(rows) {
  const keys = new Set(rows.map(([first]) => first)).size < rows.length ? 2 : 1;
  const rest = rows[0].length - keys;
  const count = Math.ceil(rest / (PRINTED_COLUMNS - keys));
  const each = Math.ceil(rest / count);
  return Array.from({ length: count }, (_, part) =>
    table(
      rows.map((row) => [
        ...row.slice(0, keys),
        ...row.slice(keys + part * each, keys + (part + 1) * each),
      ]),
    ),
  );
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
  const save = saveCsv(() => ({ title, rows: [head, ...rows] }));
  const parted = head.length > PRINTED_COLUMNS;
  box.classList.toggle("on-screen", parted);
  return el(
    "div",
    { class: "figure" },
    el("div", { class: "heading" }, el(level, {}, title), save),
    box,
    parted ? el("div", { class: "printed" }, ...printedParts([head, ...rows])) : null,
    long
      ? el("p", { class: "soft printed" }, `The first ${PRINTED_ROWS} of ${rows.length} rows.`)
      : null,
  );
}
