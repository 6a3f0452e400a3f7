/** Hands the reader a file that the page has made. */

import { button, el } from "shingo/dom.js";

const TYPES = { SVG: "image/svg+xml", CSV: "text/csv" };
const LONGEST_NAME = 60;

/**
 * @param {"SVG" | "CSV"} format
 * @param {() => { title: string, text: string }} make
 */
export function saveButton(format, make) {
  return button(format, { class: "save", title: `Save as ${format}` }, () => {
    const { title, text } = make();
    const words = title
      .normalize("NFKD")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? ["shingo"];
    const href = URL.createObjectURL(new Blob([text], { type: TYPES[format] }));
    const download = `${words.join("-").slice(0, LONGEST_NAME)}.${format.toLowerCase()}`;
    el("a", { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}
