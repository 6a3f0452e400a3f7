package shingo.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shingo.proto.StageRequest;
import shingo.proto.cluster.FromAgent;
import shingo.road.RoadMap;
import shingo.sim.result.Outage;

/**
 * Keeps the times in which a signal had no agent for the result, and tells of them as they come.
 */
final class OutageLog {
  private static final Logger LOG = LoggerFactory.getLogger(OutageLog.class);
  private static final int MAX_OUTAGES = 100_000;
  private static final int NAMES_SHOWN = 12;
  private static final int NONE = -1;

  private final RoadMap map;
  private final long startMs;
  private final List<Outage> outages = new ArrayList<>();
  private final List<Integer> newlyLost = new ArrayList<>();
  private final List<Integer> newlyBack = new ArrayList<>();

  /** By signal: its outage that has not yet ended in a plan. */
  private final int[] open;

  OutageLog(RoadMap map, long startMs) {
    this.map = map;
    this.startMs = startMs;
    open = new int[map.signals().size()];
    Arrays.fill(open, NONE);
  }

  void lost(int signal, String node, long nowMs) {
    boolean stillOut = open[signal] != NONE && outages.get(open[signal]).backSeconds().isEmpty();
    if (!stillOut && outages.size() < MAX_OUTAGES) {
      open[signal] = outages.size();
      newlyLost.add(signal);
      outages.add(
          new Outage(
              name(signal), node, seconds(nowMs), OptionalDouble.empty(), OptionalDouble.empty()));
    }
  }

  void answered(int signal, FromAgent.Answer answer) {
    StageRequest request = answer.request();
    if (open[signal] == NONE || request == null) {
      return;
    }
    Outage outage = outages.get(open[signal]);
    var now = OptionalDouble.of(seconds(answer.nowMs()));
    boolean planning = request.wish() instanceof StageRequest.Show;
    if (outage.backSeconds().isEmpty()) {
      newlyBack.add(signal);
    }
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

  /** Logs the signals that have lost their agent since the last call. */
  void reportLost(long nowMs) {
    if (!newlyLost.isEmpty()) {
      LOG.warn(
          "At {} s these have no agent, and fall to their fixed plans unless one starts soon: {}",
          Math.round(seconds(nowMs)),
          names(newlyLost));
      newlyLost.clear();
    }
  }

  /** Logs all that has changed, at the end of a tick. */
  void report(long nowMs) {
    reportLost(nowMs);
    if (!newlyBack.isEmpty()) {
      LOG.info(
          "At {} s these have an agent again: {}", Math.round(seconds(nowMs)), names(newlyBack));
      newlyBack.clear();
    }
  }

  String name(int signal) {
    return map.signal(signal).name();
  }

  String names(List<Integer> signals) {
    return signals.stream()
            .sorted()
            .limit(NAMES_SHOWN)
            .map(this::name)
            .collect(Collectors.joining(", "))
        + (signals.size() > NAMES_SHOWN ? " and " + (signals.size() - NAMES_SHOWN) + " more" : "");
  }

  double seconds(long nowMs) {
    return (nowMs - startMs) / 1000.0;
  }

  List<Outage> outages() {
    return List.copyOf(outages);
  }
}
