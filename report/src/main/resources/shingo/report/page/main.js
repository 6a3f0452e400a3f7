/** Lays the page out, the answer first. */

import { answer } from "shingo/answer.js";
import { chart } from "shingo/chart.js";
import { el, table } from "shingo/dom.js";
import { unpack } from "shingo/chunk.js";
import { ReplayView } from "shingo/replay.js";

const WIDE_COLUMNS = 4;

const data = /** @type {Data} */ (JSON.parse(document.getElementById("data")?.textContent ?? ""));
const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/** @param {Sheet} sheet */
function sheet({ title, rows }) {
  return el(
    "section",
    rows[0].length > WIDE_COLUMNS ? { class: "whole-row" } : {},
    el("h2", {}, title),
    table(rows),
  );
}

document.title = `Shingo: ${data.about}`;
main.append(
  el(
    "header",
    {},
    el("p", { class: "brand" }, "Shingo"),
    el("h1", {}, data.headline),
    el("p", { class: "soft" }, data.about),
    data.alarm ? el("p", { class: "alarm", role: "alert" }, `Failed: ${data.alarm}`) : null,
  ),
  ...(data.answer ? [answer(data.answer, data.baseline)] : []),
  ...data.findings.map(sheet),
  ...data.pictures.map(({ title, svg }) =>
    el(
      "section",
      {},
      el("h2", {}, title),
      el("img", { alt: title, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
    ),
  ),
);
if (data.replay) {
  const replay = new ReplayView(data, data.replay, await unpack(data.replay.map));
  main.append(...replay.sections);
  replay.start();
}
main.append(
  el(
    "div",
    { class: "columns wide" },
    ...data.charts.map((one) => chart(one, data.baseline)),
    ...data.sheets.map(sheet),
  ),
);
