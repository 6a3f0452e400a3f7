/** Curves with their intervals, in uPlot. */

import uPlot from "uplot";
import { el } from "shingo/dom.js";
import { GRID, SOFT, look } from "shingo/palette.js";

/** Curves with more points than this are drawn without them. */
const MARKED_POINTS = 30;

/**
 * @param {string} label
 * @returns {uPlot.Axis}
 */
export function axis(label) {
  const font = "12px system-ui, sans-serif";
  const rule = { stroke: GRID, width: 1 };
  return {
    label: label || undefined,
    labelSize: 20,
    font,
    labelFont: font,
    stroke: SOFT,
    grid: rule,
    ticks: rule,
  };
}

/**
 * Makes a plot that keeps the width of its box.
 * @param {HTMLElement} box
 * @param {Omit<uPlot.Options, "width">} options
 * @param {uPlot.AlignedData} data
 */
export function plot(box, options, data) {
  const made = new uPlot({ ...options, width: 300 }, data, box);
  new ResizeObserver(
    () => box.clientWidth > 0 && made.setSize({ width: box.clientWidth, height: options.height }),
  ).observe(box);
  return made;
}

/**
 * @param {uPlot} on
 * @param {Chart} chart
 * @param {string[]} colours
 */
function whiskers(on, { x, curves }, colours) {
  const { ctx } = on;
  const tick = 4 * devicePixelRatio;
  ctx.save();
  ctx.setLineDash([]);
  ctx.lineWidth = devicePixelRatio;
  curves.forEach(({ y, half }, place) => {
    ctx.beginPath();
    half.forEach((width, i) => {
      const across = on.valToPos(x[i], "x", true);
      const ends = [Math.max(0, y[i] - width), y[i] + width].map((value) =>
        on.valToPos(value, "y", true),
      );
      ctx.moveTo(across, ends[0]);
      ctx.lineTo(across, ends[1]);
      for (const end of ends) {
        ctx.moveTo(across - tick, end);
        ctx.lineTo(across + tick, end);
      }
    });
    ctx.strokeStyle = colours[place];
    if (on.series[place + 1].show) ctx.stroke();
  });
  ctx.restore();
}

/**
 * @param {Chart} chart
 * @param {string | null} baseline
 */
export function chart(chart, baseline) {
  const { x, names, curves } = chart;
  const looks = curves.map((curve, place) => look(place, curve.name === baseline));
  const top = Math.max(
    ...curves.flatMap(({ y, half }) => y.map((value, i) => value + (half[i] ?? 0))),
    1e-3,
  );
  const marked = x.length <= MARKED_POINTS;
  const margin = marked ? (x[x.length - 1] - x[0] || 10) / 20 : 0;
  const named = { splits: () => x, values: () => names };
  const box = el("div", { role: "img", "aria-label": `${chart.title}: ${chart.yLabel}` });
  plot(
    box,
    {
      height: 280,
      scales: {
        x: { time: false, range: [x[0] - margin, x[x.length - 1] + margin] },
        y: { range: [0, 1.05 * top] },
      },
      axes: [
        { ...axis(chart.xLabel), size: 32, ...(names.length ? named : {}) },
        axis(chart.yLabel),
      ],
      cursor: { drag: { x: false } },
      series: [
        { label: "at", value: (_, value) => (value === null ? "–" : (names[value] ?? value)) },
        ...curves.map((curve, place) => ({
          label: curve.name,
          stroke: looks[place].colour,
          dash: looks[place].dash,
          width: 2,
          points: { show: marked, size: 7 },
          value: (/** @type {uPlot} */ _, /** @type {number | null} */ value) =>
            value?.toFixed(value < 10 ? 2 : 1) ?? "–",
        })),
      ],
      hooks: {
        draw: [
          (on) =>
            whiskers(
              on,
              chart,
              looks.map((one) => one.colour),
            ),
        ],
      },
    },
    [x, ...curves.map((curve) => curve.y)],
  );
  return el("section", { class: "chart" }, el("h2", {}, chart.title), box);
}
