package shingo.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.cluster.NodeMonitor.Host;
import shingo.proto.cluster.ToAgent;
import shingo.road.RoadMap;

/**
 * Which copy of each agent a run listens to, and where it is. It starts a copy for a signal that
 * has none, or whose agent has to move. The old copy works on until the new one has started, and
 * they change places between two ticks, so a move costs no outage.
 */
final class AgentRegistry {
  private static final long REPEAT_START_MS = 500;

  /**
   * An agent that is lost again within this time waits, each time twice as long, for its restart.
   */
  private static final long RELAPSE_MS = 60_000;

  private static final long FIRST_BACK_OFF_MS = 500;
  private static final long LONGEST_BACK_OFF_MS = 16_000;

  /** One start of a signal's agent. A later one has a higher epoch. */
  record Copy(int signal, Host host, int epoch) {}

  /** One signal's copies. */
  private static final class Entry {
    @Nullable Copy current;
    @Nullable Copy next;
    boolean nextStarted;
    int epoch;
    long startSentMs;
    long lostMs = Long.MIN_VALUE / 2;
    long backOffMs;
  }

  private final ToAgent.Start start;
  private final BiConsumer<Copy, ToAgent.Body> send;
  private final double[] places;
  private final List<Entry> entries;

  AgentRegistry(RoadMap map, ToAgent.Start start, BiConsumer<Copy, ToAgent.Body> send) {
    this.start = start;
    this.send = send;
    places = Placement.places(map);
    entries = map.signals().stream().map(unused -> new Entry()).toList();
  }

  /** Null while the signal has no agent. */
  @Nullable Copy current(int signal) {
    return entries.get(signal).current;
  }

  int[] absent() {
    return IntStream.range(0, entries.size()).filter(signal -> current(signal) == null).toArray();
  }

  /**
   * Starts the copies that are needed, and repeats the starts that have had no answer.
   *
   * @param ready the hosts that can be given agents
   * @param rebalance whether agents may also move to even out the load
   */
  void place(List<Host> ready, boolean rebalance, long wallMs) {
    boolean uneven = rebalance && uneven(ready);
    for (int signal = 0; signal < entries.size(); signal++) {
      Entry entry = entries.get(signal);
      if (entry.next != null && !ready.contains(entry.next.host())) {
        dropNext(entry);
      }
      if (entry.next == null && !ready.isEmpty()) {
        Host target = ready.get(Placement.node(places[signal], ready.size()));
        Copy current = entry.current;
        if (current == null
            ? wallMs >= entry.lostMs + entry.backOffMs
            : !ready.contains(current.host()) || (uneven && !current.host().equals(target))) {
          entry.next = new Copy(signal, target, ++entry.epoch);
          entry.startSentMs = wallMs - REPEAT_START_MS;
        }
      }
      if (entry.next != null
          && !entry.nextStarted
          && wallMs - entry.startSentMs >= REPEAT_START_MS) {
        entry.startSentMs = wallMs;
        send.accept(entry.next, start);
      }
    }
  }

  private boolean uneven(List<Host> ready) {
    int[] held = new int[ready.size()];
    for (Entry entry : entries) {
      int host = entry.current == null ? -1 : ready.indexOf(entry.current.host());
      if (host < 0 || entry.next != null) {
        return false;
      }
      held[host]++;
    }
    return Placement.uneven(held);
  }

  private void dropNext(Entry entry) {
    stop(entry.next);
    entry.next = null;
    entry.nextStarted = false;
  }

  /** Notes whether a copy that is not yet in use is running. */
  void running(int signal, int epoch, boolean running) {
    Entry entry = entries.get(signal);
    if (entry.next != null && entry.next.epoch() == epoch) {
      entry.nextStarted = running;
    }
  }

  /**
   * Puts the copies that have started into use, and gives the signals that moved. Between ticks.
   */
  List<Integer> handOver() {
    List<Integer> moved = new ArrayList<>();
    // Those that move go together, as one event.
    boolean allStarted = entries.stream().allMatch(one -> one.next == null || one.nextStarted);
    for (Entry entry : entries) {
      if (entry.nextStarted && (allStarted || entry.current == null)) {
        if (entry.current != null) {
          moved.add(entry.current.signal());
          stop(entry.current);
        }
        entry.current = entry.next;
        entry.next = null;
        entry.nextStarted = false;
      }
    }
    return moved;
  }

  /** Gives the present copy up for good. */
  void lose(int signal, long wallMs) {
    Entry entry = entries.get(signal);
    stop(entry.current);
    entry.current = null;
    entry.backOffMs =
        wallMs - entry.lostMs > RELAPSE_MS
            ? 0
            : Math.min(LONGEST_BACK_OFF_MS, Math.max(FIRST_BACK_OFF_MS, 2 * entry.backOffMs));
    entry.lostMs = wallMs;
  }

  /** Keeps the agents of a paused run from ending for want of messages. */
  void keepAlive() {
    for (Entry entry : entries) {
      if (entry.current != null) {
        send.accept(entry.current, start);
      }
    }
  }

  /** Any copy that this misses ends by itself after two idle minutes. */
  void stopAll() {
    for (Entry entry : entries) {
      stop(entry.current);
      stop(entry.next);
    }
  }

  private void stop(@Nullable Copy copy) {
    if (copy != null) {
      send.accept(copy, new ToAgent.Stop());
    }
  }
}
