package shingo.agent.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.site.WaveSettings;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.route.MultiLegRouter;
import shingo.road.route.MultiLegRouter.Reach;
import shingo.road.route.RoadGraph;
import shingo.road.signal.Signal;

/** Finds the quickest way through named signals, with few turns. */
public final class CorridorTracer {
  /** Of two ways round a block, the one with fewer signals is taken. */
  private static final double SIGNAL_SECONDS = 2;

  private final RoadGraph graph;
  private final RoadMap map;
  private final RoadGraph.Search search;
  private final Map<String, Signal> byName = new HashMap<>();

  public CorridorTracer(RoadGraph graph) {
    this.graph = graph;
    map = graph.map();
    search =
        graph.by(
            turn ->
                graph.penaltySeconds(turn, RoadGraph.Penalties.USUAL)
                    + graph.freeSeconds(map.toRoad(turn))
                    + (turn.signalled() ? SIGNAL_SECONDS : 0));
    map.signals().forEach(signal -> byName.put(signal.name(), signal));
  }

  /**
   * Traces a corridor or a loop.
   *
   * @param refusal makes the exception for words that go on from "which..."
   */
  public Wave trace(
      List<String> names, boolean closed, Function<String, RuntimeException> refusal) {
    List<Signal> signals = new ArrayList<>();
    for (String name : names) {
      Signal signal = byName.get(name);
      if (signal == null) {
        throw refusal.apply(
            "names "
                + name
                + ", and the map has no such signal. It has, for one, "
                + map.signal(0).name()
                + ".");
      }
      signals.add(signal);
    }
    if (closed && signals.size() > 1 && names.get(0).equals(names.get(names.size() - 1))) {
      signals.remove(signals.size() - 1);
    }
    if (signals.size() < 2
        || signals.stream().map(Signal::id).distinct().count() < signals.size()) {
      throw refusal.apply(
          "does not name two signals or more, each once. Write them in driving order, as a,b,c.");
    }
    var legs =
        new MultiLegRouter(search, leg -> leg.length >= 2 && graph.turns(leg).get(0).signalled());
    Optional<Reach> best =
        approaches(signals.get(0))
            .boxed()
            .flatMap(first -> through(legs, first, signals, closed))
            .min(Reach.BY_COST);
    if (best.isEmpty()) {
      throw refusal.apply(
          "has no road through "
              + String.join(",", names)
              + " in that order. Check the one-way streets.");
    }
    List<Movement> turns = new ArrayList<>(graph.turns(best.get().roads()));
    if (!closed) {
      turns.add(
          graph.turnsFrom(best.get().last()).stream()
              .filter(Movement::signalled)
              .min(
                  Comparator.comparingDouble(
                      turn -> graph.penaltySeconds(turn, RoadGraph.Penalties.USUAL)))
              .orElseThrow());
    }
    return new Wave(closed, turns);
  }

  /** The fewest of a wave's signals from which it is traced again. */
  List<String> definingSignals(Wave wave) {
    List<String> all = wave.signals(map);
    List<String> corners = new ArrayList<>();
    List<Wave.Pass> passes = wave.passes(map, WaveSettings.USUAL);
    for (int i = 0; i < all.size(); i++) {
      if (passes.get(i).movement().turn() != Turn.STRAIGHT
          || (!wave.closed() && (i == 0 || i == all.size() - 1))) {
        corners.add(all.get(i));
      }
    }
    return corners.size() >= 2
            && corners.get(0).equals(all.get(0))
            && trace(corners, wave.closed(), IllegalStateException::new).signals(map).equals(all)
        ? corners
        : all;
  }

  private IntStream approaches(Signal signal) {
    return map.ofSignal(signal.id()).stream()
        .mapToInt(map::fromRoad)
        .distinct()
        .filter(road -> graph.turnsFrom(road).stream().anyMatch(Movement::signalled));
  }

  private Stream<Reach> through(
      MultiLegRouter legs, int first, List<Signal> signals, boolean closed) {
    List<Reach> reached = List.of(Reach.from(first));
    for (Signal signal : signals.subList(1, signals.size())) {
      reached = legs.onTo(reached, approaches(signal));
    }
    return (closed ? legs.onTo(reached, IntStream.of(first)) : reached).stream();
  }
}
