/** Lays the page out: the headline and what it rests on first, and then the detail. */

import { answer } from "shingo/answer.js";
import { besideHeadline, toRepeat } from "shingo/basis.js";
import { BreakdownView } from "shingo/breakdown.js";
import { chaosCaveats, chaosSections } from "shingo/chaos.js";
import { chart } from "shingo/chart.js";
import { unpack } from "shingo/chunk.js";
import { el } from "shingo/dom.js";
import { PerformanceView } from "shingo/performance.js";
import { ReplayView } from "shingo/replay.js";
import { room, saveCsv, sheet } from "shingo/sheet.js";
import { Streets } from "shingo/streets.js";
import { parsed, saveSvg } from "shingo/svg.js";

const data = /** @type {Data} */ (JSON.parse(document.getElementById("data")?.textContent ?? ""));
const main = /** @type {HTMLElement} */ (document.querySelector("main"));

/** @param {Sheet} one */
function tableSection(one) {
  return el("section", room(one), sheet("h2", one));
}

/** @param {Chart} one */
function chartSection(one) {
  return el("section", { class: "chart" }, chart("h2", one, data.baseline));
}

/** @param {Data["pictures"][number]} picture */
function pictureSection({ title, svg, rows }) {
  return el(
    "section",
    {},
    el(
      "div",
      { class: "heading" },
      el("h2", {}, title),
      saveSvg(() => ({ title, draw: (width) => parsed(svg, width) })),
      saveCsv(() => ({ title, rows })),
    ),
    el("img", { alt: title, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
  );
}

document.title = `Shingo: ${data.about}`;
main.append(
  el(
    "header",
    {},
    el("p", { class: "brand" }, "Shingo"),
    el("h1", {}, data.headline),
    el("p", { id: "about", class: "soft" }, data.about),
    data.alarm ? el("p", { class: "alarm", role: "alert" }, `Failed: ${data.alarm}`) : null,
    ...besideHeadline(data.basis),
    data.chaos && chaosCaveats(data.chaos),
  ),
  ...(data.chaos ? chaosSections(data.chaos) : []),
  ...(data.answer ? [answer(data.answer, data.baseline)] : []),
  el("div", { id: "curves", class: "columns" }, ...data.curves.map(chartSection)),
  ...data.findings.map(tableSection),
  ...data.pictures.map(pictureSection),
);

const streets = data.replay && new Streets(await unpack(data.replay.map));
const measures = data.breakdown?.performance
  ? /** @type {PerformanceData} */ (await unpack(data.breakdown.performance))
  : null;
const performanceView = measures?.signals.length
  ? new PerformanceView(measures, data.replay?.caption ?? "The first seed", data.baseline, pick)
  : null;
const breakdown = data.breakdown && new BreakdownView(data.breakdown, streets, pick);
const replay = data.replay && streets && new ReplayView(data, data.replay, streets, show);

/** @param {number} signal */
function show(signal) {
  performanceView?.show(signal);
  breakdown?.mark(signal);
}

/**
 * One junction is chosen for the whole page.
 * @param {number} signal
 */
function pick(signal) {
  if (replay) replay.goTo(signal);
  else show(signal);
}

if (!replay) pick(0);
main.append(
  ...(breakdown ? [breakdown.element] : []),
  ...(performanceView ? [performanceView.element] : []),
  ...(replay?.sections ?? []),
  el(
    "div",
    { class: "columns wide" },
    ...data.charts.map(chartSection),
    ...data.sheets.map(tableSection),
  ),
  ...(data.basis.command ? [toRepeat(data.basis)] : []),
);
replay?.start();
