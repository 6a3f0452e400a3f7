/** One junction's performance measures: arrivals on green, split failures, coordination and queues. */

import { chart } from "shingo/chart.js";
import { groups } from "shingo/chunk.js";
import { choice, el } from "shingo/dom.js";
import { GREEN, INK, RED } from "shingo/palette.js";
import { room, sheet } from "shingo/sheet.js";

/**
 * The Purdue coordination diagram. A cycle runs from the start of one red to the start of the next.
 * @param {string} title
 * @param {MovementGroup} group
 * @param {number} seconds the length of the longest run
 * @returns {Chart}
 */
function coordination(title, { arrivalTenths, greens }, seconds) {
  const cycles = groups(greens, 3).map(([green, , red], i, all) => ({
    from: all[i - 1]?.[2] ?? 0,
    green,
    red,
  }));
  const arrivals = arrivalTenths.map((tenths) => tenths / 10).sort((one, other) => one - other);
  let passed = 0;
  const inCycle = arrivals.map((time) => {
    while (cycles[passed]?.red <= time) passed++;
    return time - (cycles[passed - 1]?.red ?? 0);
  });
  const x = cycles.flatMap(({ from, red }) => [from, red]);
  const line = (/** @type {"green" | "red"} */ event) =>
    cycles.flatMap((cycle) => Array(2).fill(cycle[event] - cycle.from));
  return {
    title,
    xLabel: "time (min:s)",
    yLabel: "time since red began (s)",
    x: [0, seconds],
    names: [],
    clock: true,
    curves: [
      { name: "green begins", x, y: line("green"), half: [], colour: GREEN, width: 1.5 },
      { name: "red begins", x, y: line("red"), half: [], colour: RED, dash: [3, 2], width: 1.5 },
      { name: "arrival", x: arrivals, y: inCycle, half: [], colour: INK, dots: true, width: 2.5 },
    ],
  };
}

export class PerformanceView {
  #body = el("div");
  #diagrams = el("div", { id: "coordination", class: "columns wide" });
  #data;
  #baseline;
  #junctions;

  /**
   * @param {PerformanceData} data
   * @param {string} caption
   * @param {string | null} baseline
   * @param {(signal: number) => void} pick
   */
  constructor(data, caption, baseline, pick) {
    this.#data = data;
    this.#baseline = baseline;
    this.#junctions = choice({ id: "measured" }, data.signals, 0, pick);
    this.element = el(
      "section",
      { id: "performance" },
      el(
        "div",
        { class: "controls" },
        el("h2", {}, "Signal performance"),
        el("label", {}, "Junction", this.#junctions),
        el("span", { class: "soft" }, `${caption}. Or click one on a map.`),
      ),
      this.#body,
    );
  }

  /** @param {number} signal */
  show(signal) {
    const { signals, groups: names, runs, queueSeconds } = this.#data;
    this.#junctions.selectedIndex = signal;
    const own = runs.map(({ controller, signals }) => ({ controller, ...signals[signal] }));
    const arrivals = (/** @type {number} */ group) => own[0].groups[group].arrivalTenths.length;
    const used = names[signal]
      .map((_, group) => group)
      .filter((group) => arrivals(group) > 0)
      .sort((one, other) => arrivals(other) - arrivals(one));
    const longest = Math.max(1, ...own.map(({ queuesM }) => queuesM.length));
    const queues = {
      title: `Longest queue at ${signals[signal]}`,
      xLabel: "time (min:s)",
      yLabel: `longest in ${queueSeconds} s (m)`,
      x: Array.from({ length: longest }, (_, i) => (i + 0.5) * queueSeconds),
      names: [],
      clock: true,
      curves: own.map(({ controller, queuesM }) => ({ name: controller, y: queuesM, half: [] })),
    };
    const head = [
      "movement",
      "arrivals",
      ...own.map(({ controller }) => `${controller} on green (%)`),
      ...own.map(({ controller }) => `${controller} split failures`),
    ];
    const rows = used.map((group) => [
      names[signal][group],
      String(arrivals(group)),
      ...own.map(({ groups: { [group]: one } }) =>
        ((100 * one.arrivalsOnGreen) / Math.max(1, one.arrivalTenths.length)).toFixed(0),
      ),
      ...own.map(
        ({ groups: { [group]: one } }) => `${one.splitFailures} of ${one.greens.length / 3}`,
      ),
    ]);
    const diagram = (/** @type {number} */ place) => {
      const charts = own.map(({ controller, groups }) =>
        coordination(
          `Purdue coordination diagram, ${controller}: ${names[signal][used[place]]}`,
          groups[used[place]],
          longest * queueSeconds,
        ),
      );
      // One scale for all, or a long cycle would look like a short one.
      const top = charts
        .flatMap(({ curves }) => curves.flatMap(({ y }) => y))
        .reduce((most, value) => Math.max(most, value), 1);
      this.#diagrams.replaceChildren(
        ...charts.map((one) => chart("h3", { ...one, top: 1.05 * top }, null)),
      );
    };
    const movements = choice(
      { id: "movement" },
      used.map((group) => names[signal][group]),
      0,
      diagram,
    );
    this.#body.replaceChildren(
      el(
        "div",
        { class: "columns wide" },
        el(
          "div",
          { id: "movements", ...room({ rows: [head, ...rows] }) },
          sheet("h3", {
            title: `Arrivals on green and split failures at ${signals[signal]}`,
            rows: [head, ...rows],
          }),
        ),
        chart("h3", queues, this.#baseline),
      ),
      ...(used.length
        ? [
            el(
              "div",
              { class: "controls" },
              el("label", {}, "Movement", movements),
              el(
                "span",
                { class: "soft" },
                "Dots above the green line arrived on green or amber. Dots below it met a red light.",
              ),
            ),
            this.#diagrams,
          ]
        : []),
    );
    if (used.length) diagram(0);
  }
}
