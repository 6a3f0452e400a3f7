/** The clock and the controls of a run that is under way, over its WebSocket. */

import { button, choice, el } from "shingo/dom.js";
import { Scrubber } from "shingo/player.js";

/** @import { LiveReplay } from "shingo/replay-data.js" */
/** @import { Streets } from "shingo/streets.js" */

const FLAT_OUT = 0;

/**
 * What follows the news of the end. The report is kept in the page, since its server has gone.
 * @param {News["report"]} report
 * @param {boolean} ofRun whether a command could have written one
 */
function afterwards(report, ofRun) {
  if (!report) return ofRun ? [" A run that succeeds with --out DIR leaves a report."] : [];
  const href = URL.createObjectURL(new Blob([report.html], { type: "text/html" }));
  const link = el("a", { id: "report", href, target: "_blank" }, "Open the report");
  return [" ", link, `, which is saved as ${report.file}.`];
}

export class Live {
  time = 0;
  /** Whether the page shows the latest frame, and not one that was scrubbed to. */
  #following = true;
  /** @type {Settings | null} */
  #settings = null;
  #hadControls = false;
  #signal = -1;
  #speeds = [1, 2, 5, 10, 30, FLAT_OUT];
  #socket = new WebSocket(`ws://${location.host}/live`);
  #pause = button("Pause", { id: "play", class: "main" }, () => this.toggle());
  #scrubber = new Scrubber((second) => this.seek(second));
  #now = button("Now", { id: "now" }, () => (this.#following = true));
  #speed = choice({ id: "speed" }, [], 0, (place) =>
    this.#send({ set: "speed", value: this.#speeds[place] }),
  );
  #loss = el("input", { type: "range", id: "loss", min: "0", max: "100", step: "5" });
  #lossText = el("span", { id: "loss-text", class: "clock" });
  #status = el("span", { id: "status", role: "status", class: "soft" }, "Connecting");
  #settable = [
    this.#pause,
    el("label", {}, "Speed", this.#speed),
    el("label", {}, "Added loss", this.#loss, this.#lossText),
  ];
  controls = [
    this.#pause,
    this.#scrubber.slider,
    this.#scrubber.clock,
    this.#now,
    ...this.#settable.slice(1),
    this.#status,
  ];
  /** The buttons for the chosen junction. */
  meddling = el("span", { class: "meddling" });
  #replay;
  #streets;

  /**
   * @param {LiveReplay} replay
   * @param {Streets} streets
   */
  constructor(replay, streets) {
    this.#replay = replay;
    this.#streets = streets;
    this.#settable.forEach((control) => (control.hidden = true));
    this.#loss.addEventListener("change", () =>
      this.#send({ set: "loss", value: this.#loss.valueAsNumber / 100 }),
    );
    let ended = false;
    /** @type {News["report"]} */
    let report = null;
    this.#socket.addEventListener("message", (event) => {
      const news = /** @type {News} */ (JSON.parse(event.data));
      if (news.layers.length) replay.add(/** @type {Layers} */ (news.layers));
      ({ ended, report } = news);
      this.#status.textContent = ended ? "Finishing" : news.controls?.paused ? "Paused" : "Running";
      if (JSON.stringify(news.controls) !== JSON.stringify(this.#settings))
        this.#show(news.controls);
    });
    this.#socket.addEventListener("close", () => {
      this.#status.textContent = ended
        ? "It has ended."
        : "The connection has closed. Reload to try again.";
      if (ended) this.#status.append(...afterwards(report, this.#hadControls));
      this.#show(null);
    });
  }

  /** @param {object} command */
  #send(command) {
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(command));
  }

  /** @param {Settings | null} settings */
  #show(settings) {
    this.#settings = settings;
    this.#settable.forEach((control) => (control.hidden = !settings));
    if (settings) {
      this.#hadControls = true;
      this.#pause.textContent = settings.paused ? "Resume" : "Pause";
      if (!this.#speeds.includes(settings.speed)) this.#speeds.unshift(settings.speed);
      this.#speed.replaceChildren(
        ...this.#speeds.map((speed) =>
          el("option", {}, speed === FLAT_OUT ? "fastest" : `${speed}×`),
        ),
      );
      this.#speed.selectedIndex = this.#speeds.indexOf(settings.speed);
      this.#loss.valueAsNumber = 100 * settings.loss;
      this.#lossText.textContent = `${Math.round(100 * settings.loss)} %`;
    }
    this.choose(this.#signal);
  }

  /** @param {number} signal */
  choose(signal) {
    this.#signal = signal;
    const focused = this.meddling.querySelector(":focus")?.id;
    this.meddling.replaceChildren(
      ...(this.#settings && signal >= 0 ? this.#buttons(signal, this.#settings) : []),
    );
    if (focused) document.getElementById(focused)?.focus();
  }

  /**
   * @param {number} signal
   * @param {Settings} settings
   */
  #buttons(signal, { killed, cuts }) {
    const dead = killed.includes(signal);
    const links = this.#streets.signals[signal].neighbours.map((neighbour) => {
      const cut = cuts.some(
        ({ low, high }) =>
          low === Math.min(signal, neighbour) && high === Math.max(signal, neighbour),
      );
      const text = `${cut ? "Mend" : "Cut"} link to ${this.#streets.signalName(neighbour)}`;
      return button(text, { id: `cut-${neighbour}` }, () =>
        this.#send({ set: "cut", signal, neighbour, value: !cut }),
      );
    });
    return [
      button(dead ? "Restart agent" : "Kill agent", { id: "kill" }, () =>
        this.#send({ set: "killed", signal, value: !dead }),
      ),
      ...links,
    ];
  }

  toggle() {
    if (this.#settings) this.#send({ set: "paused", value: !this.#settings.paused });
  }

  /** @param {number} second */
  seek(second) {
    this.time = Math.max(this.#replay.first, Math.min(this.#replay.last, second));
    this.#following = this.time >= this.#replay.last;
  }

  /** @param {number} seconds of real time since the last call */
  pass(seconds) {
    const { first, last } = this.#replay;
    const speed = this.#settings?.speed ?? 1;
    if (this.#following) {
      // It glides towards the latest frame, so that vehicles move smoothly.
      this.time =
        speed === FLAT_OUT
          ? last
          : Math.min(last, Math.max(last - 1 - speed / 4, this.time + seconds * speed));
    }
    this.time = Math.max(first, this.time);
    this.#now.disabled = this.#following;
    this.#scrubber.show(first, this.time, last);
  }
}
