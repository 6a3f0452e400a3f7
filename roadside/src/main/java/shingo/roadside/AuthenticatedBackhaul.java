package shingo.agent.roadside;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import shingo.agent.roadside.tally.Counter;
import shingo.agent.roadside.tally.Tally;
import shingo.proto.Letter;
import shingo.proto.MalformedMessageException;
import shingo.proto.roadside.Seal;

/**
 * Letters to and from the neighbours, sealed with the shared key. A letter is taken once, only near
 * the time that it names, and only if that is after this unit started.
 */
final class Backhaul {
  private static final long WINDOW_MS = 2000;

  /** A neighbour that has been silent for this long is not waited for, until it is heard again. */
  private static final long SILENCE_MS = 3000;

  /** More than a neighbour sends within the window. */
  private static final int REMEMBERED = 64;

  /** The letters taken from one neighbour, each by its time and exchange. */
  private static final class Taken {
    final NavigableSet<Long> recent = new TreeSet<>();

    /** No letter up to this one is taken any more, even if the clock is set back. */
    long floor;

    long lastMs;

    Taken(long startMs) {
      floor = startMs * 256 - 1;
      lastMs = startMs;
    }
  }

  private final int self;
  private final Seal seal;
  private final Tally tally;
  private final Map<Integer, Taken> taken = new HashMap<>();

  Backhaul(int self, Set<Integer> neighbours, byte[] key, long startMs, Tally tally) {
    this.self = self;
    this.tally = tally;
    seal = new Seal(key);
    neighbours.forEach(neighbour -> taken.put(neighbour, new Taken(startMs)));
  }

  byte[] seal(int neighbour, Letter letter) {
    return seal.seal(neighbour, letter);
  }

  /** Whether a letter of this tick can be expected from a neighbour. */
  synchronized boolean awake(int neighbour, long tickMs) {
    Taken from = taken.get(neighbour);
    return from != null && tickMs - from.lastMs <= SILENCE_MS;
  }

  /** Counts a datagram, and gives its letter if it is genuine and new. */
  @Nullable Letter open(byte[] datagram, long nowMs) {
    try {
      Letter letter = seal.open(self, datagram).orElse(null);
      Counter verdict = letter == null ? Counter.LETTERS_FORGED : judge(letter, nowMs);
      tally.count(verdict);
      return verdict == Counter.LETTERS ? letter : null;
    } catch (MalformedMessageException e) {
      tally.count(Counter.LETTERS_MALFORMED);
      return null;
    }
  }

  private synchronized Counter judge(Letter letter, long nowMs) {
    Taken from = taken.get(letter.from());
    if (from == null) {
      return Counter.LETTERS_FORGED;
    }
    long sequence = letter.timeMs() * 256 + (letter.exchange() & 0xff);
    if (letter.timeMs() < nowMs - WINDOW_MS
        || letter.timeMs() > nowMs + WINDOW_MS
        || sequence <= from.floor
        || !from.recent.add(sequence)) {
      return Counter.LETTERS_REPLAYED;
    }
    if (from.recent.size() > REMEMBERED) {
      from.floor = requireNonNull(from.recent.pollFirst());
    }
    from.lastMs = Math.max(from.lastMs, letter.timeMs());
    return Counter.LETTERS;
  }
}
