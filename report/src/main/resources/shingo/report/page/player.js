/** The clock of a replay, and its controls. */

import { button, choice, clock, el } from "shingo/dom.js";

const SPEEDS = [1, 2, 5, 10, 30, 60];

/** The bar that both a replay and a live page have. */
export class Scrubber {
  slider = el("input", {
    type: "range",
    id: "time",
    class: "grow",
    step: "1",
    "aria-label": "Time",
  });
  clock = el("span", { id: "clock", class: "clock" });
  #shown = "";

  /** @param {(second: number) => void} seek */
  constructor(seek) {
    this.slider.addEventListener("input", () => seek(this.slider.valueAsNumber));
  }

  /**
   * @param {number} first
   * @param {number} time
   * @param {number} last
   */
  show(first, time, last) {
    const shown = [first, Math.floor(time), last].join();
    if (shown === this.#shown && this.slider.valueAsNumber === Math.floor(time)) return;
    this.#shown = shown;
    Object.assign(this.slider, {
      min: String(first),
      max: String(last),
      value: String(Math.floor(time)),
    });
    this.slider.setAttribute("aria-valuetext", clock(time));
    this.clock.textContent = `${clock(time)} / ${clock(last)}`;
  }
}

export class Player {
  #playing = false;
  #speed = 5;
  #play = button("Play", { id: "play", class: "main" }, () => this.toggle());
  #scrubber = new Scrubber((second) => this.seek(second));
  #last;

  /**
   * @param {Replay[]} replays
   * @param {number} start
   */
  constructor(replays, start) {
    this.#last = Math.max(...replays.map((replay) => replay.last));
    this.time = Math.min(start, Math.floor(this.#last / 2));
    const speeds = choice(
      { id: "speed" },
      SPEEDS.map((speed) => `${speed}×`),
      SPEEDS.indexOf(this.#speed),
      (place) => (this.#speed = SPEEDS[place]),
    );
    this.controls = [
      this.#play,
      this.#scrubber.slider,
      this.#scrubber.clock,
      el("label", {}, "Speed", speeds),
    ];
  }

  toggle() {
    this.#playing = !this.#playing;
    this.#play.textContent = this.#playing ? "Pause" : "Play";
    if (this.#playing && this.time >= this.#last) this.time = 0;
  }

  /** @param {number} second */
  seek(second) {
    this.time = Math.max(0, Math.min(this.#last, second));
  }

  /** @param {number} seconds of real time since the last call */
  pass(seconds) {
    if (this.#playing) {
      this.seek(this.time + seconds * this.#speed);
      if (this.time >= this.#last) this.toggle();
    }
    this.#scrubber.show(0, this.time, this.#last);
  }
}
