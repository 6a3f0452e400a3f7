package shingo.roadside;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.roadside.MessageAuthenticator;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;

/**
 * Messages to and from the neighbours, sealed with the shared key. A message is taken once, only
 * near the time that it names, and only if that is after this unit started.
 */
final class AuthenticatedBackhaul {
  private static final long WINDOW_MS = 2000;

  /** A neighbour that has been silent for this long is not waited for, until it is heard again. */
  private static final long SILENCE_MS = 3000;

  /** More than a neighbour sends within the window. */
  private static final int REMEMBERED = 64;

  /** The messages taken from one neighbour, each by its time and exchange. */
  private static final class Taken {
    final NavigableSet<Long> recent = new TreeSet<>();

    /** No message up to this one is taken any more, even if the clock is set back. */
    long floor;

    long lastMs;
    boolean heard;

    Taken(long startMs) {
      floor = startMs * 256 - 1;
      lastMs = startMs;
    }
  }

  private final int self;
  private final MessageAuthenticator authenticator;
  private final Counters counters;
  private final Map<Integer, Taken> taken = new HashMap<>();

  AuthenticatedBackhaul(
      int self, Set<Integer> neighbours, byte[] key, long startMs, Counters counters) {
    this.self = self;
    this.counters = counters;
    authenticator = new MessageAuthenticator(key);
    neighbours.forEach(neighbour -> taken.put(neighbour, new Taken(startMs)));
  }

  Set<Integer> neighbours() {
    return taken.keySet();
  }

  byte[] seal(int neighbour, NeighbourMessage message) {
    return authenticator.seal(neighbour, message);
  }

  /** Whether a message of this tick can be expected from a neighbour. */
  synchronized boolean recentlyHeard(int neighbour, long tickMs) {
    Taken from = taken.get(neighbour);
    return from != null && tickMs - from.lastMs <= SILENCE_MS;
  }

  /** Whether a neighbour has been heard lately. A unit's own start does not count as that. */
  synchronized boolean inTouch(int neighbour, long nowMs) {
    return recentlyHeard(neighbour, nowMs) && requireNonNull(taken.get(neighbour)).heard;
  }

  /** Counts a datagram, and gives its message if it is genuine and new. */
  @Nullable NeighbourMessage open(byte[] datagram, long nowMs) {
    try {
      NeighbourMessage message = authenticator.open(self, datagram).orElse(null);
      Counter verdict = message == null ? Counter.LETTERS_FORGED : checkFreshness(message, nowMs);
      counters.count(verdict);
      return verdict == Counter.LETTERS ? message : null;
    } catch (MalformedMessageException e) {
      counters.count(Counter.LETTERS_MALFORMED);
      return null;
    }
  }

  private synchronized Counter checkFreshness(NeighbourMessage message, long nowMs) {
    Taken from = taken.get(message.from());
    if (from == null) {
      return Counter.LETTERS_FORGED;
    }
    long sequence = message.timeMs() * 256 + (message.exchange() & 0xff);
    if (message.timeMs() < nowMs - WINDOW_MS
        || message.timeMs() > nowMs + WINDOW_MS
        || sequence <= from.floor
        || !from.recent.add(sequence)) {
      return Counter.LETTERS_REPLAYED;
    }
    if (from.recent.size() > REMEMBERED) {
      from.floor = requireNonNull(from.recent.pollFirst());
    }
    from.lastMs = Math.max(from.lastMs, message.timeMs());
    from.heard = true;
    return Counter.LETTERS;
  }
}
