/** Says why one junction acted as it did. */

import { clock, el, pen, table } from "shingo/dom.js";
import { key, stamp } from "shingo/marks.js";
import { GREEN, GRID, INK, SOFT } from "shingo/palette.js";

/** @import { Streets } from "shingo/streets.js" */

const HEARD = -1;
const INFERRED = -2;
const NO_RANK = -1;
const HORIZON_SECONDS = 60;
const ROW_PIXELS = 28;
const NAME_PIXELS = 170;

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export class Inspector {
  #verdict = el("p", { id: "verdict" });
  #canvas = el("canvas", {
    role: "img",
    "aria-label": "When each known vehicle is due, and the greens planned for it",
  });
  #words = el("div", { id: "reasons" });
  #details = el(
    "div",
    { class: "reasons" },
    el(
      "div",
      {},
      el("h3", {}, "Who is due at each stop line, and the greens that it plans"),
      this.#canvas,
      key({
        heard: "heard by radio",
        told: "told of by a neighbour",
        inferred: "inferred",
        planned: "planned green",
      }),
    ),
    this.#words,
  );
  element = el("div", {}, this.#verdict, this.#details);
  #streets;

  /** @param {Streets} streets */
  constructor(streets) {
    this.#streets = streets;
  }

  /**
   * @param {number} signal
   * @param {Shown} shown
   * @param {Frame[]} frames the latest last
   */
  show(signal, shown, frames) {
    const frame = frames.at(-1);
    const decision =
      frame?.control[signal] === "NOBODY"
        ? undefined
        : frames.findLast((one) => one.decisions.has(signal))?.decisions.get(signal);
    this.#verdict.textContent = frame ? this.#sentences(signal, shown, frame, decision) : "";
    this.#details.style.visibility = decision ? "" : "hidden";
    this.#details.hidden = !shown.listens || shown.decisionSeconds === 0;
    if (decision) {
      this.#drawTimeline(decision);
      const sent = decision.messages.length ? this.#messages(decision) : this.#forecasts(decision);
      this.#words.replaceChildren(...this.#sources(signal, decision), ...sent);
    }
  }

  /**
   * @param {number} signal
   * @param {Shown} shown
   * @param {Frame} frame
   * @param {Decision | undefined} decision
   */
  #sentences(signal, { controller, listens }, frame, decision) {
    if (!frame.lights[signal]) return "This signal is not seen from here.";
    if (frame.control[signal] === "NOBODY")
      return "No agent answers here. After 3 s of silence the guard runs the fixed plan.";
    if (!listens) return `Under ${controller}, this signal runs a fixed plan, and hears nothing.`;
    const [present, ...later] = decision?.plan ?? [];
    const senders = frame.lost
      .filter(([, to]) => to === signal)
      .map(([from]) => this.#streets.signalName(from));
    const unheard = frame.unheard.get(signal);
    const cycle = frame.cycles.get(signal);
    return [
      decision
        ? `${controller} at ${clock(decision.second)}.`
        : "The decision at this time was not kept.",
      decision &&
        decision.rank !== NO_RANK &&
        `Rank ${decision.rank}: it plans after any neighbour with a lower rank.`,
      cycle &&
        `It keeps a cycle of ${cycle.seconds} s at an offset of ${cycle.offset} s, led by ${this.#streets.signalName(cycle.leader)}.`,
      frame.control[signal] === "FIXED_PLAN" && "It asks for the fixed plan.",
      present &&
        `Plan: stage ${present.stage + 1} now${later.map(({ stage, at }) => `, stage ${stage + 1} in ${at} s`).join("")}.`,
      senders.length > 0 && `Lost letters from ${senders.join(", ")}.`,
      unheard && `Lost ${counted(unheard, "beacon")}.`,
    ]
      .filter(Boolean)
      .join(" ");
  }

  /**
   * @param {number} signal
   * @param {Decision} decision
   */
  #sources(signal, { approaches }) {
    /** @type {Map<number, number>} */
    const counts = new Map([[HEARD, 0]]);
    const known = approaches.flatMap((approach) => approach.known);
    for (const { toldBy } of known) counts.set(toldBy, (counts.get(toldBy) ?? 0) + 1);
    const source = (/** @type {number} */ by) => {
      if (by === HEARD) return "heard by radio";
      if (by === INFERRED) return "without a radio, inferred";
      return by === signal
        ? "bound from another of its own stop lines"
        : `told of by ${this.#streets.signalName(by)}`;
    };
    return [
      el("h3", {}, `It knew of ${counted(known.length, "vehicle")}`),
      el("ul", {}, ...[...counts].map(([by, count]) => el("li", {}, `${count} ${source(by)}`))),
    ];
  }

  /** @param {Decision} decision */
  #messages({ messages }) {
    const rows = messages.map(({ to, count, bytes }) => [
      this.#streets.signalName(to),
      String(count),
      String(bytes),
    ]);
    return [
      el("h3", {}, "The messages that it has sent so far"),
      table([["to", "messages", "bytes"], ...rows]),
    ];
  }

  /** @param {Decision} decision */
  #forecasts({ forecasts }) {
    if (forecasts.length === 0) return [el("h3", {}, "It sent no forecasts")];
    const rows = forecasts.map(({ to, vehicles, first, last }) => [
      this.#streets.signalName(to),
      String(vehicles),
      vehicles === 0
        ? ""
        : last === 0
          ? "on their way"
          : first === last
            ? `in ${last} s`
            : `in ${first} to ${last} s`,
    ]);
    return [
      el("h3", {}, "The forecasts that it sent"),
      table([["to", "vehicles", "leaving here"], ...rows]),
    ];
  }

  /** @param {Decision} decision */
  #drawTimeline({ approaches }) {
    const bottom = ROW_PIXELS * approaches.length;
    this.#canvas.style.height = `${bottom + 22}px`;
    const context = pen(this.#canvas);
    const perSecond = (this.#canvas.clientWidth - NAME_PIXELS - 20) / HORIZON_SECONDS;
    const across = (/** @type {number} */ second) =>
      NAME_PIXELS + perSecond * Math.min(HORIZON_SECONDS, second);
    context.textAlign = "center";
    for (let second = 0; second <= HORIZON_SECONDS; second += 10) {
      Object.assign(context, { fillStyle: GRID }).fillRect(across(second), 0, 1, bottom);
      Object.assign(context, { fillStyle: SOFT }).fillText(
        second ? `+${second} s` : "now",
        across(second),
        bottom + 12,
      );
    }
    context.textAlign = "left";
    approaches.forEach(({ lane, greens, known }, row) => {
      const y = ROW_PIXELS * (row + 0.5);
      Object.assign(context, { fillStyle: GRID }).fillRect(
        0,
        y + ROW_PIXELS / 2,
        across(HORIZON_SECONDS),
        1,
      );
      Object.assign(context, { fillStyle: INK }).fillText(
        this.#streets.laneName(lane),
        0,
        y,
        NAME_PIXELS - 10,
      );
      Object.assign(context, { fillStyle: "#c4eadc", strokeStyle: GREEN, lineWidth: 1 });
      for (const [from, until] of greens) {
        context.fillRect(across(from), y - 10, across(until) - across(from), 20);
        context.strokeRect(across(from), y - 10, across(until) - across(from), 20);
      }
      // Those of a queue are all due at once, so each is drawn just behind the one ahead.
      let x = -Infinity;
      for (const { toldBy, due } of known) {
        x = Math.min(across(HORIZON_SECONDS), Math.max(x + 7, across(due)));
        stamp(context, toldBy === HEARD ? "heard" : toldBy === INFERRED ? "inferred" : "told", {
          x,
          y,
        });
      }
    });
  }
}
