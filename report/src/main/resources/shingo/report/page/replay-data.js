/** The frames of one run: unpacked from the page as they are needed, or kept as they come. */

import { framesOf, unpack } from "shingo/chunk.js";

/** Frames further than this from those in use are forgotten. */
const KEPT_SECONDS = 600;

/** The chunks this far ahead are unpacked early, so that playing does not stall. */
const AHEAD_SECONDS = 60;

/** A run's frames are a second apart, unless its step is longer or a live page has missed some. */
const GAP_SECONDS = 120;

/** @implements {Replay} */
export class StoredReplay {
  version = 0;
  /** @type {Map<Shown["chunks"][number], Frame[]>} */
  #unpacked = new Map();

  /** @param {Shown} shown */
  constructor(shown) {
    this.shown = shown;
    this.first = shown.chunks[0]?.from ?? 0;
    this.last = shown.chunks.at(-1)?.to ?? 0;
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  frames(from, to) {
    for (const chunk of this.#unpacked.keys()) {
      if (chunk.to < from - KEPT_SECONDS || chunk.from > to + KEPT_SECONDS)
        this.#unpacked.delete(chunk);
    }
    return this.shown.chunks
      .filter((chunk) => chunk.to >= from && chunk.from <= to + AHEAD_SECONDS)
      .flatMap((chunk) => this.#unpacked.get(chunk) ?? this.#fetch(chunk))
      .filter((frame) => frame.second >= from && frame.second <= to);
  }

  /** @param {Shown["chunks"][number]} chunk */
  #fetch(chunk) {
    this.#unpacked.set(chunk, []);
    Promise.all(chunk.layers.map(unpack)).then((layers) => {
      this.#unpacked.set(chunk, framesOf(/** @type {Layers} */ (layers)));
      this.version++;
    });
    return [];
  }
}

/** @implements {Replay} */
export class LiveReplay {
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
    const added = framesOf(layers);
    this.last = added[added.length - 1].second;
    this.#frames = this.frames(this.last - KEPT_SECONDS, added[0].second - 1).concat(added);
    this.first = this.#frames[0].second;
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
 * @param {Replay} replay
 * @param {number} time
 */
export function recent(replay, time) {
  const until = Math.min(time, replay.last);
  return replay.frames(until - GAP_SECONDS, until);
}
