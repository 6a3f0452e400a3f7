/** Trajectories along a corridor, over the red and green of its stop lines. */

import uPlot from "uplot";
import { chartRows, drawChart } from "shingo/chart.js";
import { clock, el, short } from "shingo/dom.js";
import { kindOf } from "shingo/marks.js";
import { AMBER, BLUE, GREEN, GRID, GROUP, RED, SOFT } from "shingo/palette.js";
import { saveCsv } from "shingo/sheet.js";
import { saveSvg } from "shingo/svg.js";

/** @import { Streets } from "shingo/streets.js" */

export const WINDOW_SECONDS = 300;

const TOWN_MPS = 14;

/** The colour and the thickness of each kind of light. */
const BANDS = {
  red: { colour: RED, pixels: 7 },
  amber: { colour: AMBER, pixels: 4 },
  green: { colour: GREEN, pixels: 2 },
  yielding: { colour: GREEN, pixels: 2 },
};

/**
 * @param {string} label
 * @returns {uPlot.Axis}
 */
function axis(label) {
  const font = "12px system-ui, sans-serif";
  const rule = { stroke: GRID, width: 1 };
  return { label, labelSize: 20, font, labelFont: font, stroke: SOFT, grid: rule, ticks: rule };
}

/**
 * Makes a plot that keeps the width of its box.
 * @param {HTMLElement} box
 * @param {Omit<uPlot.Options, "width">} options
 * @param {uPlot.AlignedData} data
 */
function plot(box, options, data) {
  const made = new uPlot({ ...options, width: 300 }, data, box);
  new ResizeObserver(
    () => box.clientWidth > 0 && made.setSize({ width: box.clientWidth, height: options.height }),
  ).observe(box);
  return made;
}

export class TimeSpace {
  #title = el("h3");
  #playhead = el("div", { class: "playhead" });
  #box = el("div", { role: "img", "aria-label": "Time–space diagram" });
  #save = saveSvg(() => {
    const chart = this.#asChart();
    return { title: chart.title, draw: (width) => drawChart(chart, null, width) };
  });
  #saveFigures = saveCsv(() => {
    const chart = this.#asChart();
    return { title: chart.title, rows: chartRows(chart) };
  });
  element = el(
    "div",
    {},
    el("div", { class: "heading" }, this.#title, this.#save, this.#saveFigures),
    this.#box,
  );
  /** @type {Frame[]} */
  #frames = [];
  #from = 0;
  #drawn = "";
  #streets;
  #corridor;
  #plot;

  /**
   * @param {Streets} streets
   * @param {(second: number) => void} seek
   */
  constructor(streets, seek) {
    this.#streets = streets;
    this.#corridor = streets.corridors[0];
    const stops = () => this.#corridor.stops;
    this.#plot = plot(
      this.#box,
      {
        height: 380,
        legend: { show: false },
        cursor: { show: false },
        scales: {
          x: { time: false, range: () => [this.#from, this.#from + WINDOW_SECONDS] },
          y: { range: () => [0, this.#corridor.lengthM] },
        },
        axes: [
          {
            ...axis("time (min:s)"),
            size: 32,
            incrs: [30, 60, 150],
            values: (_, seconds) => seconds.map(clock),
          },
          axis("distance (m)"),
          {
            ...axis(""),
            scale: "y",
            side: 1,
            size: 108,
            label: undefined,
            grid: { show: false },
            splits: () =>
              stops()
                .filter((stop, i) => stop.signal !== stops()[i - 1]?.signal)
                .map(({ atM }) => atM),
            values: (_, splits) =>
              splits.map((atM) =>
                short(
                  streets.signals[stops().find((stop) => stop.atM === atM)?.signal ?? 0].name,
                  11,
                ),
              ),
          },
        ],
        series: [{}, { paths: () => null, points: { show: false } }],
        hooks: { draw: [(on) => this.#draw(on)] },
      },
      [[0], [0]],
    );
    this.#plot.over.append(this.#playhead);
    this.#plot.over.addEventListener("click", (event) =>
      seek(this.#plot.posToVal(event.offsetX, "x")),
    );
  }

  /**
   * @param {Replay} replay
   * @param {Corridor} corridor
   * @param {number} from the first second in view
   * @param {number} time
   */
  show(replay, corridor, from, time) {
    this.#playhead.style.left = `${(100 * (time - from)) / WINDOW_SECONDS}%`;
    const wanted = [replay.shown.controller, replay.version, corridor.roads, from].join();
    if (wanted !== this.#drawn) {
      this.#drawn = wanted;
      this.#frames = replay.frames(from, from + WINDOW_SECONDS);
      this.#corridor = corridor;
      this.#from = from;
      this.#title.textContent = replay.shown.controller;
      this.#plot.setData([[from], [0]]);
    }
  }

  /** @param {uPlot} on */
  #draw(on) {
    const { ctx, bbox } = on;
    const pixel = (/** @type {number} */ second, /** @type {number} */ metres) =>
      /** @type {const} */ ([on.valToPos(second, "x", true), on.valToPos(metres, "y", true)]);
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    this.#frames.forEach((frame, i) => {
      for (const { signal, head, atM } of this.#corridor.stops) {
        const { colour, pixels } = BANDS[kindOf(frame.lights[signal][head])];
        const [x, y] = pixel(frame.second, atM);
        const [until] = pixel(this.#frames[i + 1]?.second ?? frame.second + 1, atM);
        ctx.fillStyle = colour;
        ctx.fillRect(
          x,
          y - (pixels * devicePixelRatio) / 2,
          until - x + 0.5,
          pixels * devicePixelRatio,
        );
      }
    });
    ctx.beginPath();
    for (const [start, ...rest] of this.#waves()) {
      ctx.moveTo(...pixel(...start));
      for (const point of rest) ctx.lineTo(...pixel(...point));
    }
    Object.assign(ctx, { strokeStyle: GROUP, lineWidth: 9 * devicePixelRatio }).stroke();
    ctx.beginPath();
    for (const [start, ...rest] of this.#trajectories()) {
      ctx.moveTo(...pixel(...start));
      for (const point of rest) ctx.lineTo(...pixel(...point));
    }
    Object.assign(ctx, {
      strokeStyle: BLUE,
      lineWidth: devicePixelRatio,
      globalAlpha: 0.8,
    }).stroke();
    ctx.restore();
  }

  /**
   * What is in view, for saving. The view itself is a canvas, which keeps up with playing.
   * @returns {Chart}
   */
  #asChart() {
    /**
     * @param {number[][][]} lines
     * @param {Omit<Curve, "x" | "y" | "half">} look
     */
    const curve = (lines, look) => {
      const points = lines.flatMap((line) => [...line, [0, NaN]]);
      return { ...look, x: points.map(([x]) => x), y: points.map(([, y]) => y), half: [] };
    };
    const bands = Object.entries(BANDS).map(([name, { colour, pixels }]) => {
      const seconds = this.#frames.slice(0, -1).flatMap(({ second, lights }) =>
        this.#corridor.stops
          .filter(({ signal, head }) => kindOf(lights[signal][head]) === name)
          .map(({ atM }) => [
            [second, atM],
            [second + 1, atM],
          ]),
      );
      return curve(seconds, { name, colour, width: pixels });
    });
    const waves = this.#waves();
    return {
      title: `Time and space under ${this.#title.textContent}`,
      xLabel: "time (min:s)",
      yLabel: "distance (m)",
      x: [this.#from, this.#from + WINDOW_SECONDS],
      names: [],
      clock: true,
      top: this.#corridor.lengthM,
      curves: [
        ...bands,
        ...(waves.length > 0 ? [curve(waves, { name: "wave", colour: GROUP, width: 9 })] : []),
        curve(this.#trajectories(), { name: "vehicles", colour: BLUE, width: 1 }),
      ],
    };
  }

  /**
   * Where two stop lines in a row keep a common cycle: from each start of green at the first to the
   * one that its traffic comes nearest to at the second. The lines come into step with the
   * trajectories as a green wave forms.
   */
  #waves() {
    const { stops } = this.#corridor;
    const starts = stops.map(({ signal, head }) =>
      this.#frames.filter(
        ({ lights }, i) =>
          i > 0 &&
          kindOf(lights[signal][head]) === "green" &&
          kindOf(this.#frames[i - 1].lights[signal][head]) !== "green",
      ),
    );
    /** @type {[number, number][][]} */
    const lines = [];
    stops.slice(1).forEach((to, i) => {
      for (const { second, cycles } of starts[i]) {
        const leader = cycles.get(stops[i].signal)?.leader;
        const due = second + (to.atM - stops[i].atM) / TOWN_MPS;
        const half = (cycles.get(to.signal)?.seconds ?? 0) / 2;
        const next = starts[i + 1].find((frame) => Math.abs(frame.second - due) <= half);
        if (next && leader !== undefined && cycles.get(to.signal)?.leader === leader) {
          lines.push([
            [second, stops[i].atM],
            [next.second, to.atM],
          ]);
        }
      }
    });
    return lines;
  }

  /** The seconds and metres of each unbroken passage along the corridor. */
  #trajectories() {
    const starts = new Map(
      this.#corridor.roads.map((road, i) => [road, this.#corridor.startsM[i]]),
    );
    /** @type {[number, number][][]} */
    const lines = [];
    /** @type {Map<number, [number, number][]>} */
    let open = new Map();
    for (const { second, vehicles } of this.#frames) {
      const before = open;
      open = new Map();
      for (const [id, vehicle] of vehicles) {
        const startM = starts.get(vehicle.road);
        if (startM !== undefined) {
          const line = before.get(id) ?? [];
          if (line.length === 0) lines.push(line);
          line.push([second, startM + this.#streets.along(vehicle.road, vehicle)]);
          open.set(id, line);
        }
      }
    }
    return lines;
  }
}
