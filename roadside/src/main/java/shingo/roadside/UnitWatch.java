package shingo.roadside;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.proto.Insight;
import shingo.roadside.cabinet.Cabinet;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.radio.RadioOutput;
import shingo.roadside.udp.UdpPort;

/** Watches a unit's connections, for its log and for whoever asks after its health. */
final class UnitWatch {
  private static final long RADIO_SILENCE_MS = 10_000;

  /** Updates come ten times a second. */
  private static final long STALLED_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** The last update. */
  private record Seen(@Nullable SignalState state, long timeMs, long nanos, boolean radioHeard) {}

  private final Map<String, Integer> neighbours = new TreeMap<>();
  private final boolean neighboursTalk;
  private final @Nullable AuthenticatedBackhaul backhaul;
  private final Cabinet cabinet;
  private final RadioOutput radios;
  private final AgentThread agent;
  private final Counters counters;
  private final SilenceLog silences;
  private volatile @Nullable Seen seen;
  private long datagrams = -1;
  private long datagramMs;

  UnitWatch(
      UnitConfig config,
      @Nullable AuthenticatedBackhaul backhaul,
      Cabinet cabinet,
      RadioOutput radios,
      AgentThread agent,
      Counters counters,
      Consumer<String> log) {
    this.backhaul = backhaul;
    this.cabinet = cabinet;
    this.radios = radios;
    this.agent = agent;
    this.counters = counters;
    silences = new SilenceLog(log);
    if (backhaul != null) {
      backhaul
          .neighbours()
          .forEach(id -> neighbours.put(config.junction().site().map().signal(id).name(), id));
    }
    // Other controllers send what they like, and may well send nothing.
    neighboursTalk =
        config.settings().sharing()
            && config.controller().needs() == ControllerKind.Needs.VEHICLES_AND_NEIGHBOURS;
  }

  void updated(@Nullable SignalState state, long timeMs, long steadyMs) {
    if (counters.get(Counter.DATAGRAMS) != datagrams) {
      datagrams = counters.get(Counter.DATAGRAMS);
      datagramMs = steadyMs;
    }
    boolean radioHeard = steadyMs - datagramMs < RADIO_SILENCE_MS;
    silences.update("The radio", radioHeard);
    if (backhaul != null && neighboursTalk) {
      neighbours.forEach(
          (name, id) ->
              silences.update("The neighbour " + name, backhaul.recentlyHeard(id, timeMs)));
    }
    seen = new Seen(state, timeMs, System.nanoTime(), radioHeard && datagrams > 0);
  }

  UnitHealth health() {
    Seen last = seen;
    List<String> problems = new ArrayList<>();
    if (last == null || System.nanoTime() - last.nanos() > STALLED_NANOS) {
      problems.add(last == null ? "it is starting" : "its updates have stalled");
    } else if (last.state() == null) {
      problems.add(
          cabinet.answering() ? "the cabinet's lights are not known" : "the cabinet is silent");
    }
    radios
        .failing()
        .forEach(
            radio -> problems.add("the radio at " + UdpPort.text(radio) + " takes no message"));
    if (!agent.running()) {
      problems.add("its agent has failed");
    }
    Map<String, Boolean> heard = new TreeMap<>();
    neighbours.forEach(
        (name, id) ->
            heard.put(
                name, last != null && backhaul != null && backhaul.inTouch(id, last.timeMs())));
    Insight insight = agent.insight();
    Map<String, Integer> announced = new TreeMap<>();
    neighbours.forEach((name, id) -> announced.put(name, toldBy(id, insight)));
    return new UnitHealth(
        problems,
        last == null ? null : last.state(),
        cabinet.obeys(),
        last != null && last.radioHeard(),
        heard,
        insight == null || insight.rank() == Insight.NO_RANK
            ? null
            : Integer.valueOf(insight.rank()),
        announced,
        agent.cycle());
  }

  private static int toldBy(int neighbour, @Nullable Insight insight) {
    return insight == null
        ? 0
        : (int)
            insight.approaches().stream()
                .flatMap(approach -> approach.vehicles().stream())
                .filter(vehicle -> vehicle.toldBy() == neighbour)
                .count();
  }
}
