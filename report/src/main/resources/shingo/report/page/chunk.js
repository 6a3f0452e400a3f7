/** Reads what Chunk.java writes. */

export const PER_M = 4;

/**
 * @template T
 * @param {string} text JSON, gzipped and in Base64
 * @returns {Promise<T>}
 */
export function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
}

/**
 * @param {number[]} numbers
 * @param {number} size
 */
export function groups(numbers, size) {
  return Array.from({ length: numbers.length / size }, (_, i) =>
    numbers.slice(i * size, (i + 1) * size),
  );
}

/** @param {number[]} differences */
function sums(differences) {
  let sum = 0;
  return differences.map((difference) => (sum += difference));
}

/**
 * @param {Frame[]} frames
 * @param {number[][]} track
 */
function addTrack(frames, [[vehicle, first, length], ...columns]) {
  const [east, north, heading, standing, road] = columns.map(sums);
  const [x, y] = [east, north].map(sums);
  x.forEach((_, i) =>
    frames[first + i].vehicles.set(vehicle, {
      x: x[i] / PER_M,
      y: y[i] / PER_M,
      headingRad: (heading[i] * Math.PI) / 90,
      lengthM: length / PER_M,
      standing: standing[i] === 1,
      road: road[i],
    }),
  );
}

/**
 * @param {Frame[]} frames
 * @param {PackedDecision} decision
 */
function addDecision(frames, [place, signal, rank, plan, approaches, forecasts, messages]) {
  const { second, decisions } = frames[place];
  const after = (/** @type {number} */ time) => Math.max(0, time - second);
  decisions.set(signal, {
    second,
    rank,
    plan: groups(plan, 2).map(([stage, at]) => ({ stage, at: after(at) })),
    approaches: approaches.map(([lane, greens, known]) => ({
      lane,
      greens: groups(greens.map(after), 2),
      known: groups(known, 2).map(([toldBy, due]) => ({ toldBy, due: after(due) })),
    })),
    forecasts: groups(forecasts, 4).map(([to, vehicles, first, last]) => ({
      to,
      vehicles,
      first: after(first),
      last: after(last),
    })),
    messages: groups(messages, 3).map(([to, count, bytes]) => ({ to, count, bytes })),
  });
}

/**
 * @param {Layers} layers
 * @returns {Frame[]}
 */
export function framesOf([base, ...others]) {
  /** @type {Frame[]} */
  const frames = base.seconds.map((second, place) => ({
    second,
    driving: base.driving[place],
    standing: base.standing[place],
    lights: [],
    control: [],
    lost: [],
    unheard: new Map(),
    cycles: new Map(),
    vehicles: new Map(),
    decisions: new Map(),
  }));
  for (const changes of base.changes) {
    changes.forEach(([from, lights, control], i) => {
      for (const frame of frames.slice(from, changes[i + 1]?.[0])) {
        frame.lights.push(lights);
        frame.control.push(control);
      }
    });
  }
  for (const [place, from, to] of groups(base.lost, 3)) frames[place].lost.push([from, to]);
  for (const [place, signal, count] of groups(base.unheard, 3))
    frames[place].unheard.set(signal, count);
  for (const [place, signal, leader, seconds, offset, ...joined] of base.cycles) {
    for (const frame of frames.slice(place)) {
      if (seconds) frame.cycles.set(signal, { leader, seconds, offset, joined });
      else frame.cycles.delete(signal);
    }
  }
  for (const layer of others) {
    layer.tracks?.forEach((track) => addTrack(frames, track));
    layer.decisions?.forEach((decision) => addDecision(frames, decision));
  }
  return frames;
}
