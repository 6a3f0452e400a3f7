package shingo.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.cluster.FromAgent;
import shingo.road.RoadMap;
import shingo.sim.result.Outage;

/** Which copy of each agent a run listens to, where it is, and when there was none. */
final class AgentRegistry {
  private static final int MAX_OUTAGES = 100_000;
  private static final int NONE = -1;

  private final RoadMap map;
  private final long startMs;
  private final int[] epochs;
  private final @Nullable String[] nodes;
  private final List<Outage> outages = new ArrayList<>();

  /** By signal: its outage that has not yet ended in a plan. */
  private final int[] open;

  AgentRegistry(RoadMap map, long startMs) {
    this.map = map;
    this.startMs = startMs;
    epochs = new int[map.signals().size()];
    nodes = new String[epochs.length];
    open = new int[epochs.length];
    Arrays.fill(epochs, 1);
    Arrays.fill(open, NONE);
  }

  int epoch(int signal) {
    return epochs[signal];
  }

  /** Null while the signal has no agent. */
  @Nullable String node(int signal) {
    return nodes[signal];
  }

  String name(int signal) {
    return map.signal(signal).name();
  }

  int[] absent() {
    return IntStream.range(0, nodes.length).filter(signal -> nodes[signal] == null).toArray();
  }

  /** Whether a message is from the copy that counts. One that was given up may still be talking. */
  boolean current(FromAgent message) {
    return message.signal() >= 0
        && message.signal() < epochs.length
        && message.epoch() == epochs[message.signal()];
  }

  /** The first node to start a copy keeps it. */
  void started(int signal, String node) {
    nodes[signal] = nodes[signal] == null ? node : nodes[signal];
  }

  /** Gives a copy up for good. */
  void lose(int signal, long nowMs) {
    String node = nodes[signal];
    boolean stillOut = open[signal] != NONE && outages.get(open[signal]).backSeconds().isEmpty();
    if (node != null && !stillOut && outages.size() < MAX_OUTAGES) {
      open[signal] = outages.size();
      outages.add(
          new Outage(
              name(signal), node, seconds(nowMs), OptionalDouble.empty(), OptionalDouble.empty()));
    }
    nodes[signal] = null;
    epochs[signal]++;
  }

  void answered(int signal, FromAgent.Answer answer) throws MalformedMessageException {
    if (open[signal] == NONE || answer.request().length == 0) {
      return;
    }
    Outage outage = outages.get(open[signal]);
    var now = OptionalDouble.of(seconds(answer.nowMs()));
    boolean planning =
        Wire.decode(answer.request(), StageRequest.class).wish() instanceof StageRequest.Show;
    outages.set(
        open[signal],
        new Outage(
            outage.signal(),
            outage.node(),
            outage.lostSeconds(),
            outage.backSeconds().isPresent() ? outage.backSeconds() : now,
            planning ? now : OptionalDouble.empty()));
    open[signal] = planning ? NONE : open[signal];
  }

  private double seconds(long nowMs) {
    return (nowMs - startMs) / 1000.0;
  }

  List<Outage> outages() {
    return List.copyOf(outages);
  }
}
