/** Curves and dots over two axes, with their intervals. */

import { clock, short, typeset } from "shingo/dom.js";
import { GRID, SOFT, look, lookInFamily } from "shingo/palette.js";
import { LETTER_PIXELS, drawing, figure, svg } from "shingo/svg.js";

/** Curves with more points than this are drawn without them. */
const MARKED_POINTS = 30;

const PLOT_HEIGHT = 220;
const [LEFT, RIGHT, BELOW, KEY_ROW] = [58, 20, 42, 18];

/** Curves with intervals are set this far apart where there is room, so that whiskers stay clear. */
const APART_PIXELS = 9;

/** A dot is a stroke with round ends. Firefox prints one of no length as a streak. */
const DOT = "h0.1";

const CLOCK_STEPS = [30, 60, 120, 300, 600, 900, 1800, 3600];

/**
 * Round values that span a range, about so many of them.
 * @param {number} from
 * @param {number} to
 * @param {number} count
 * @param {number[]} preferred the steps to take, if one is large enough
 */
function ticks(from, to, count, preferred = []) {
  const least = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(least));
  const steps = [...preferred, power, 2 * power, 5 * power];
  const step = steps.find((one) => one >= least) ?? 10 * power;
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => +((first + i) * step).toPrecision(10));
}

/**
 * The key, in as many rows as it needs.
 * @param {(Curve & { colour: string, dash: number[] })[]} curves
 * @param {number} width
 */
function key(curves, width) {
  let [x, y] = [LEFT, KEY_ROW / 2];
  const parts = curves.flatMap((curve) => {
    const name = short(curve.name, 32);
    const length = 44 + LETTER_PIXELS * name.length;
    if (x > LEFT && x + length > width) [x, y] = [LEFT, y + KEY_ROW];
    const mark = svg("path", {
      d: curve.dots ? `M${x + 18} ${y}${DOT}` : `M${x} ${y}h24`,
      ...stroke(curve),
    });
    const label = svg("text", { x: x + 29, y: y + 4 }, name);
    x += length;
    return [mark, label];
  });
  return { parts, height: y + KEY_ROW };
}

/** @param {Curve & { colour: string, dash: number[] }} curve */
function stroke({ colour, dash, dots, width }) {
  return {
    fill: "none",
    stroke: colour,
    "stroke-width": width ?? (dots ? 3.5 : 2),
    "stroke-dasharray": dash.join(" ") || "none",
    "stroke-linecap": dots ? "round" : "butt",
  };
}

/**
 * The ends of the upright axis. It starts at 0, unless a value lies below that.
 * @param {Pick<Chart, "curves" | "top">} chart
 */
function span({ curves, top }) {
  const signed = top === undefined && curves.some(({ y }) => y.some((value) => value < 0));
  let [lowest, highest] = [0, 1e-3];
  for (const { y, half } of curves)
    y.forEach((value, i) => {
      const reach = half[i] ?? 0;
      if (value + reach > highest) highest = value + reach;
      if (signed && value - reach < lowest) lowest = value - reach;
    });
  const room = 0.05 * (highest - lowest);
  return [signed ? lowest - room : 0, top ?? highest + room];
}

/**
 * @param {Chart} chart
 * @param {string | null} baseline
 * @param {number} width
 */
export function drawChart({ x, names, xLabel, yLabel, ...chart }, baseline, width) {
  const curves = chart.curves.map((curve, place) => ({
    ...(curve.family ? lookInFamily(curve.family) : look(place, curve.name === baseline)),
    ...(curve.colour ? { dash: [] } : {}),
    ...curve,
  }));
  const [floor, top] = span(chart);
  const marked = x.length <= MARKED_POINTS && !chart.clock;
  const margin = marked || x[0] === x[x.length - 1] ? (x[x.length - 1] - x[0] || 10) / 20 : 0;
  const [from, to] = [x[0] - margin, x[x.length - 1] + margin];
  const legend = key(curves, width);
  const bottom = legend.height + PLOT_HEIGHT;
  const whiskered = curves.some(({ half }) => half.some((reach) => reach > 0));
  const nearest = x.slice(1).reduce((least, value, i) => Math.min(least, value - x[i]), to - from);
  const plotWidth = width - LEFT - RIGHT;
  const apart = whiskered
    ? Math.min(APART_PIXELS, (0.7 * plotWidth * nearest) / (to - from) / curves.length)
    : 0;
  const inset = (apart * (curves.length - 1)) / 2;
  const across = (/** @type {number} */ value) =>
    +(LEFT + inset + ((value - from) / (to - from)) * (plotWidth - 2 * inset)).toFixed(1);
  const up = (/** @type {number} */ value) =>
    +(
      bottom -
      ((Math.min(top, Math.max(floor, value)) - floor) / (top - floor)) * PLOT_HEIGHT
    ).toFixed(1);
  const text = (/** @type {number} */ value) =>
    chart.clock ? clock(value) : (names[value] ?? String(value));

  const room = Math.max(4, Math.floor((width - LEFT - RIGHT) / x.length / LETTER_PIXELS));
  const grid = [
    ...(names.length ? x : ticks(from, to, width / 80, chart.clock ? CLOCK_STEPS : [])).flatMap(
      (value) => [
        svg("path", { d: `M${across(value)} ${legend.height}V${bottom + 4}`, stroke: GRID }),
        svg(
          "text",
          { x: across(value), y: bottom + 17 },
          names.length && text(value).length > room
            ? `${text(value).slice(0, room - 1)}…`
            : text(value),
        ),
      ],
    ),
    ...ticks(floor, top, 6).flatMap((value) => [
      svg("path", {
        d: `M${LEFT - 4} ${up(value)}H${width - RIGHT}`,
        stroke: value === 0 && floor < 0 ? SOFT : GRID,
      }),
      svg("text", { x: LEFT - 7, y: up(value) + 4, "text-anchor": "end" }, typeset(String(value))),
    ]),
    svg("text", { x: (LEFT + width - RIGHT) / 2, y: bottom + 36 }, xLabel),
    svg("text", { transform: `translate(13 ${bottom - PLOT_HEIGHT / 2}) rotate(-90)` }, yLabel),
  ];

  const lines = curves.flatMap((curve, place) => {
    const { y, half, dots, colour } = curve;
    const xs = curve.x ?? x;
    const at = (/** @type {number} */ i) => +(across(xs[i]) + place * apart - inset).toFixed(2);
    // A value that is not a number breaks the line.
    const steps = y.map((value, i) =>
      Number.isNaN(value)
        ? ""
        : `${dots || !(y[i - 1] > -Infinity) ? "M" : "L"}${at(i)} ${up(value)}${dots ? DOT : ""}`,
    );
    const cap = +(0.35 * apart).toFixed(2);
    const whiskers = half.map((reach, i) =>
      reach > 0
        ? svg("path", {
            class: "interval",
            d: `M${at(i)} ${up(y[i] - reach)}m${-cap} 0h${2 * cap}h${-cap}V${up(y[i] + reach)}h${-cap}h${2 * cap}`,
            fill: "none",
            stroke: colour,
          })
        : null,
    );
    const points = (marked ? y : []).map((value, i) =>
      svg(
        "circle",
        { cx: at(i), cy: up(value), r: 3.5, fill: colour },
        svg(
          "title",
          {},
          `${curve.name} at ${text(xs[i])}: ${value.toFixed(Math.abs(value) < 10 ? 2 : 1)}`,
        ),
      ),
    );
    return [svg("path", { d: steps.join(""), ...stroke(curve) }), ...whiskers, ...points];
  });
  return drawing(width, bottom + BELOW, [
    ...legend.parts,
    svg("g", { fill: SOFT, "text-anchor": "middle" }, ...grid),
    ...lines,
  ]);
}

/**
 * A chart's figures, with a row for each point. Where a curve is broken, its lines are numbered.
 * @param {Chart} chart
 */
export function chartRows({ x, names, xLabel, yLabel, curves, clock: timed }) {
  const whiskered = curves.some(({ half }) => half.some((reach) => reach > 0));
  const broken = curves.some(({ y }) => y.some(Number.isNaN));
  const number = (/** @type {number} */ value) => String(+value.toFixed(3));
  const rows = curves.flatMap(({ name, y, half, x: own }) => {
    let line = 1;
    return y.flatMap((value, i) => {
      if (Number.isNaN(value)) {
        line++;
        return [];
      }
      const place = (own ?? x)[i];
      return [
        [
          name,
          ...(broken ? [String(line)] : []),
          names[place] ?? String(+place.toPrecision(12)),
          number(value),
          ...(whiskered ? [half[i] > 0 ? number(half[i]) : ""] : []),
        ],
      ];
    });
  });
  const head = ["curve", ...(broken ? ["line"] : []), timed ? "time (s)" : xLabel, yLabel];
  return [whiskered ? [...head, "ci95"] : head, ...rows];
}

/**
 * @param {"h2" | "h3"} level
 * @param {Chart} data
 * @param {string | null} baseline
 */
export function chart(level, data, baseline) {
  return figure(
    level,
    data.title,
    (width) => drawChart(data, baseline, width),
    () => chartRows(data),
  );
}
