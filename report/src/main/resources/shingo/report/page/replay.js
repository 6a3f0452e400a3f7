/** Puts the maps, the inspector and the diagrams together, and keeps them at one time. */

import { Camera, ZOOM_STEP } from "shingo/camera.js";
import { button, choice, clock, el } from "shingo/dom.js";
import { LiveReplay, StoredReplay, recent } from "shingo/replay-data.js";
import { Inspector } from "shingo/inspector.js";
import { Live } from "shingo/live.js";
import { MapView } from "shingo/map.js";
import { key } from "shingo/marks.js";
import { Player } from "shingo/player.js";
import { distance } from "shingo/streets.js";
import { TimeSpace, WINDOW_SECONDS } from "shingo/time-space.js";

/** @import { Streets } from "shingo/streets.js" */

const MARGIN_M = 90;
const PICK_PIXELS = 30;

/** A scene that has stood still for so long is looked at only this often, to spare the processor. */
const IDLE_MS = 80;

/**
 * One of the two sides.
 * @typedef {object} Pane
 * @property {Replay | undefined} replay
 * @property {HTMLElement} element
 * @property {HTMLElement} name
 * @property {HTMLElement} counts
 * @property {MapView} map
 * @property {TimeSpace | undefined} diagram
 */

/** @param {Replay} replay */
function thinning({ shown: { controller, listens, oneVehicleIn, decisionSeconds, whole }, last }) {
  const kept = [
    oneVehicleIn > 1 && `1 vehicle in ${oneVehicleIn}`,
    listens &&
      decisionSeconds !== 1 &&
      (decisionSeconds ? `decisions every ${decisionSeconds} s` : "no decisions"),
    !whole && `only the time up to ${clock(last)}`,
  ].filter(Boolean);
  return kept.length
    ? `The replay of ${controller} is thinned, to keep this file small: it has ${kept.join(", ")}.`
    : "";
}

export class ReplayView {
  /** @type {Pane[]} */
  #panes = [];
  /** @type {HTMLElement[]} */
  #choices = [];
  /** The side whose junction is inspected. */
  #inspected = 0;
  #signal = -1;
  #corridor = 0;
  #drawn = "";
  #explained = "";
  #streets;
  #replays;
  #camera;
  #player;
  #inspector;
  #junctions;
  #chosen;

  /**
   * @param {Data} data
   * @param {ReplaySection} section
   * @param {Streets} streets
   * @param {(signal: number) => void} chosen is told of each junction that is chosen
   */
  constructor({ live, baseline }, { caption, replays, startSecond, focus }, streets, chosen) {
    this.#streets = streets;
    this.#chosen = chosen;
    const liveReplay = live ? new LiveReplay(replays[0]) : null;
    /** @type {Replay[]} */
    this.#replays = liveReplay ? [liveReplay] : replays.map((shown) => new StoredReplay(shown));
    this.#player = liveReplay
      ? new Live(liveReplay, streets)
      : new Player(this.#replays, startSecond);
    const sights = (focus === null ? streets.signals : [streets.signals[focus]]).map(
      ({ at }) => at,
    );
    this.#camera = new Camera(
      sights.length ? sights : streets.lanes.flatMap(({ points }) => points),
      MARGIN_M,
    );
    this.#inspector = new Inspector(streets);
    this.#junctions = choice(
      { id: "junction" },
      streets.signals.map(({ name }) => name),
      0,
      (signal) => this.goTo(signal),
    );
    this.#addPane(replays.findIndex(({ controller }) => controller !== baseline));
    // A chaos page has no baseline, and its second replay is the twin.
    const beside = replays.findIndex(({ controller }) => controller === baseline);
    if (replays.length > 1) this.#addPane(beside < 0 ? 1 : beside);
    this.sections = [
      this.#mapSection(caption),
      ...(streets.corridors.length ? [this.#diagramSection()] : []),
    ];
    this.#choose(focus ?? this.#nearest(this.#camera.middle, Infinity));
  }

  /** @param {number} first the place of its first replay */
  #addPane(first) {
    const side = this.#panes.length;
    const names = this.#replays
      .map((replay) => replay.shown.controller)
      .concat(side ? ["nothing"] : []);
    const replays = choice(
      { id: `replay-${side}`, "aria-label": `Controller on the ${side ? "right" : "left"}` },
      names,
      first,
      (place) => {
        pane.replay = this.#replays[place];
        this.#inspected = pane.replay ? side : 0;
        pane.element.hidden = !pane.replay;
        if (pane.diagram) pane.diagram.element.hidden = !pane.replay;
      },
    );
    const map = new MapView(this.#streets, this.#camera);
    const counts = el("span", { id: `counts-${side}`, class: "soft" });
    const name = el("strong");
    /** @type {Pane} */
    const pane = {
      replay: this.#replays[first],
      element: el(
        "div",
        { class: "pane" },
        el("div", { class: "controls" }, name, counts),
        map.canvas,
      ),
      name,
      counts,
      map,
      diagram: this.#streets.corridors.length
        ? new TimeSpace(this.#streets, (second) => this.#player.seek(second))
        : undefined,
    };
    this.#choices.push(el("label", {}, side ? "beside" : "Show", replays));
    this.#camera.steerFrom(map.canvas, (place, byKey) => {
      const signal = this.#nearest(place, byKey ? Infinity : PICK_PIXELS / this.#camera.scale + 20);
      if (signal >= 0) {
        this.#inspected = side;
        this.#choose(signal);
      }
    });
    map.canvas.addEventListener("keydown", (event) => {
      if (event.key === " ") {
        event.preventDefault();
        this.#player.toggle();
      }
    });
    this.#panes.push(pane);
  }

  /** @param {string} caption */
  #mapSection(caption) {
    const notes = this.#replays.map(thinning).filter(Boolean);
    return el(
      "section",
      { id: "replay" },
      el(
        "div",
        { class: "controls" },
        el("h2", {}, this.#player instanceof Live ? "The street" : "Replay"),
        el("span", { class: "soft grow" }, caption),
        ...(this.#replays.length > 1 ? this.#choices : []),
        button("+", { id: "zoom-in", "aria-label": "Zoom in" }, () => this.#camera.zoom(ZOOM_STEP)),
        button("−", { "aria-label": "Zoom out" }, () => this.#camera.zoom(1 / ZOOM_STEP)),
        button("Fit", { id: "fit" }, () => this.#camera.home()),
      ),
      notes.length
        ? el(
            "p",
            { id: "thinned", class: "soft" },
            `${notes.join(" ")} All figures are of the whole run.`,
          )
        : null,
      el("div", { class: "controls" }, ...this.#player.controls),
      this.#player instanceof Live && this.#streets.signals.length
        ? el("div", { class: "controls" }, this.#junctionChoice(), this.#player.meddling)
        : null,
      el("div", { class: "columns" }, ...this.#panes.map((pane) => pane.element)),
      key({
        green: "green",
        yielding: "green, must yield",
        amber: "amber",
        red: "red",
        moving: "moving",
        queue: "queue",
        lostLetter: "letter lost",
        lostBeacons: "beacons lost",
        fixedPlan: "fell back to the fixed plan",
        noAgent: "agent is dead",
        group: "signals on a common cycle",
        leader: "their leader",
      }),
      this.#streets.signals.length ? this.#inspection() : null,
    );
  }

  #junctionChoice() {
    return el("label", {}, "Junction", this.#junctions);
  }

  /** A live page has the choice of junction above the map, with the buttons that act on it. */
  #inspection() {
    const hint = el(
      "span",
      { class: "soft" },
      "Click a junction. Arcs on the map are its forecasts.",
    );
    const controls = el(
      "div",
      { class: "controls" },
      el("h2", {}, "Why it acted"),
      this.#player instanceof Live ? null : this.#junctionChoice(),
      hint,
    );
    return el("div", { class: "inspector" }, controls, this.#inspector.element);
  }

  #diagramSection() {
    const names = this.#streets.corridors.map((corridor) => this.#streets.corridorName(corridor));
    return el(
      "section",
      { id: "time-space" },
      el(
        "div",
        { class: "controls" },
        el("h2", {}, "Time and space"),
        el(
          "label",
          {},
          "Corridor",
          choice({ id: "corridor" }, names, 0, (place) => (this.#corridor = place)),
        ),
        el(
          "span",
          { class: "soft" },
          "Shaded on the map. Each line is a vehicle, and is flat where it stands.",
        ),
      ),
      el("div", { class: "columns" }, ...this.#panes.map((pane) => pane.diagram?.element ?? null)),
      key({
        redBand: "red",
        amberBand: "amber",
        greenBand: "green",
        group: "wave of a common cycle",
      }),
    );
  }

  /**
   * @param {Point} place
   * @param {number} withinM
   */
  #nearest(place, withinM) {
    let nearest = -1;
    this.#streets.signals.forEach(({ at, byRoad }, signal) => {
      const awayM = Math.min(
        distance(place, at),
        ...byRoad.map((line) => distance(place, line.at)),
      );
      if (awayM < withinM) [nearest, withinM] = [signal, awayM];
    });
    return nearest;
  }

  /** @param {number} signal */
  #choose(signal) {
    this.#signal = this.#junctions.selectedIndex = signal;
    if (this.#player instanceof Live) this.#player.choose(signal);
    if (signal >= 0) this.#chosen(signal);
  }

  /**
   * Chooses a junction, and brings it into view.
   * @param {number} signal
   */
  goTo(signal) {
    this.#choose(signal);
    this.#camera.centre(this.#streets.signals[signal].at);
  }

  /** Starts to draw, once the sections are in the page. */
  start() {
    let lastMs = performance.now();
    let changedMs = lastMs;
    const step = (/** @type {number} */ nowMs) => {
      // A tab that was hidden takes up where it left off.
      this.#player.pass(Math.min(0.5, Math.max(0, nowMs - lastMs) / 1000));
      lastMs = nowMs;
      const before = this.#drawn;
      this.#draw(this.#player.time);
      if (this.#drawn !== before) changedMs = nowMs;
      if (nowMs - changedMs < IDLE_MS) requestAnimationFrame(step);
      else setTimeout(() => requestAnimationFrame(step), IDLE_MS);
    };
    requestAnimationFrame(step);
  }

  /** @param {number} time */
  #draw(time) {
    const { canvas } = this.#panes[0].map;
    this.#camera.fit(canvas);
    const replays = this.#panes.map(({ replay }) => [replay?.shown.controller, replay?.version]);
    const subject = [
      replays,
      this.#signal,
      this.#inspected,
      canvas.clientWidth,
      Math.floor(time),
    ].join();
    const scene = [
      subject,
      time,
      this.#corridor,
      this.#camera.x,
      this.#camera.y,
      this.#camera.scale,
    ].join();
    if (scene !== this.#drawn)
      this.#panes.forEach((pane) => pane.replay && this.#drawPane(pane, pane.replay, time));
    const { replay } = this.#panes[this.#inspected];
    if (subject !== this.#explained && replay && this.#signal >= 0)
      this.#inspector.show(this.#signal, replay.shown, recent(replay, time));
    [this.#drawn, this.#explained] = [scene, subject];
  }

  /**
   * @param {Pane} pane
   * @param {Replay} replay
   * @param {number} time
   */
  #drawPane({ map, name, counts, diagram }, replay, time) {
    const frame = recent(replay, time).at(-1);
    const next = frame && replay.frames(frame.second + 1, frame.second + 5)[0];
    const corridor = this.#streets.corridors[this.#corridor];
    const { controller, listens, whole } = replay.shown;
    map.draw({ frame, next, time, listens, signal: this.#signal, corridor });
    name.textContent = controller;
    counts.textContent = frame ? `${frame.driving} vehicles, ${frame.standing} standing` : "";
    if (time > replay.last + 1)
      counts.textContent = `${whole ? "This run" : "This replay"} ended at ${clock(replay.last)}.`;
    const from =
      this.#player instanceof Live
        ? Math.max(replay.first, Math.min(Math.floor(time), replay.last - WINDOW_SECONDS))
        : time - (time % WINDOW_SECONDS);
    diagram?.show(replay, corridor, Math.round(from), time);
  }
}
