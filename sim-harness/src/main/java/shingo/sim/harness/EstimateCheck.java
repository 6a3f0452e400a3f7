package shingo.sim.harness;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.proto.LaneEstimate;
import shingo.proto.StageRequest;
import shingo.proto.cluster.FromAgent;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;
import shingo.sim.observer.SignalTrace;
import shingo.sim.result.EstimationScore;
import shingo.sim.result.TrueLanes;

/** Holds what the agents say of their lanes against the world, for the result and the trace. */
final class EstimateCheck {
  private final RoadMap map;
  private final TrueLanes truth;
  private final @Nullable Consumer<SignalTrace> trace;
  private final EstimationScore score = new EstimationScore();

  EstimateCheck(RoadMap map, TrueLanes truth, @Nullable Consumer<SignalTrace> trace) {
    this.map = map;
    this.truth = truth;
    this.trace = trace;
  }

  EstimationScore score() {
    return score;
  }

  void score(List<LaneEstimate> estimates, Lights before, Lights after) {
    if (!before.equals(after)) {
      score.observe(map, estimates, truth, before, after);
    }
  }

  void trace(
      long timeMs,
      SignalRules rules,
      Lights lights,
      @Nullable StageRequest request,
      FromAgent.Answer answer) {
    if (trace != null) {
      trace.accept(
          new SignalTrace(
              timeMs,
              rules.signal().name(),
              lights,
              rules.showable().stream().map(Stage::lights).toList().indexOf(lights),
              request == null ? null : request.wish(),
              map.ofSignal(rules.signal().id()).stream()
                  .mapToInt(Movement::fromLane)
                  .distinct()
                  .sorted()
                  .mapToObj(lane -> lane(lane, answer.estimates()))
                  .toList(),
              answer.notes()));
    }
  }

  private SignalTrace.Lane lane(int lane, List<LaneEstimate> estimates) {
    return new SignalTrace.Lane(
        map.lane(lane).name(),
        estimates.stream().filter(one -> one.lane() == lane).findFirst().orElse(null),
        truth.queue(lane),
        truth.flowPerSecond(lane));
  }
}
