/** The frames of one run: unpacked from the page as they are needed, or kept as they come. */

import { framesOf, unpack } from "shingo/reel.js";

/** Frames further than this from those in use are forgotten. */
const KEPT_SECONDS = 600;

/** The reels this far ahead are unpacked early, so that playing does not stall. */
const AHEAD_SECONDS = 60;

/** A run's frames are a second apart, unless its step is longer or a live page has missed some. */
const GAP_SECONDS = 120;

/** @implements {Film} */
export class StoredFilm {
  version = 0;
  /** @type {Map<Shown["reels"][number], Frame[]>} */
  #unpacked = new Map();

  /** @param {Shown} shown */
  constructor(shown) {
    this.shown = shown;
    this.first = shown.reels[0]?.from ?? 0;
    this.last = shown.reels.at(-1)?.to ?? 0;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  frames(from, to) {
    for (const reel of this.#unpacked.keys()) {
      if (reel.to < from - KEPT_SECONDS || reel.from > to + KEPT_SECONDS)
        this.#unpacked.delete(reel);
    }
    return this.shown.reels
      .filter((reel) => reel.to >= from && reel.from <= to + AHEAD_SECONDS)
      .flatMap((reel) => this.#unpacked.get(reel) ?? this.#fetch(reel))
      .filter((frame) => frame.second >= from && frame.second <= to);
  }

  /** @param {Shown["reels"][number]} reel */
  #fetch(reel) {
    this.#unpacked.set(reel, []);
    Promise.all(reel.layers.map(unpack)).then((layers) => {
      this.#unpacked.set(reel, framesOf(/** @type {Layers} */ (layers)));
      this.version++;
    });
    return [];
  }
}

/** @implements {Film} */
export class LiveFilm {
  version = 0;
  first = 0;
  last = 0;
  /** @type {Frame[]} */
  #frames = [];

  /** @param {Shown} shown */
  constructor(shown) {
    this.shown = shown;
  }

  /** @param {Layers} layers */
  add(layers) {
    const [frame] = framesOf(layers);
    this.#frames = this.frames(frame.second - KEPT_SECONDS, frame.second - 1).concat(frame);
    this.first = this.#frames[0].second;
    this.last = frame.second;
    this.version++;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  frames(from, to) {
    return this.#frames.filter((frame) => frame.second >= from && frame.second <= to);
  }
}

/**
 * The frames of the last while up to a time, the latest last.
 * @param {Film} film
 * @param {number} time
 */
export function recent(film, time) {
  const until = Math.min(time, film.last);
  return film.frames(until - GAP_SECONDS, until);
}
