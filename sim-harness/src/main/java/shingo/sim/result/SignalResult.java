package shingo.sim.result;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.proto.CycleStatus;
import shingo.road.RoadMap;

/**
 * What the traffic met at one signal.
 *
 * @param cycle at the end of the demand, unless the signal ran free
 * @param approaches by the name of the road that ends at the stop line
 */
public record SignalResult(
    String name,
    Measures all,
    double fallbackShare,
    Optional<CommonCycle> cycle,
    Map<String, Measures> approaches) {

  /** The cycle of a signal's group, the signal's offset in it, and the name of the leader. */
  public record CommonCycle(int seconds, int offsetSeconds, String leader) {
    public static Optional<CommonCycle> of(RoadMap map, @Nullable CycleStatus status) {
      return Optional.ofNullable(status)
          .filter(one -> one.leader() >= 0 && one.leader() < map.signals().size())
          .map(
              one ->
                  new CommonCycle(
                      one.cycleSeconds(), one.offsetSeconds(), map.signal(one.leader()).name()));
    }
  }

  /**
   * Of a signal, or of one of its approaches. Delay and stops are means per vehicle.
   *
   * @param queueP95M the queue that was passed in one second out of twenty while demand lasted
   */
  public record Measures(double vehicles, double delaySeconds, double stops, double queueP95M) {
    static Measures mean(List<Measures> runs) {
      double vehicles = runs.stream().mapToDouble(Measures::vehicles).sum();
      double divisor = vehicles > 0 ? vehicles : 1;
      return new Measures(
          vehicles / runs.size(),
          runs.stream().mapToDouble(one -> one.vehicles * one.delaySeconds).sum() / divisor,
          runs.stream().mapToDouble(one -> one.vehicles * one.stops).sum() / divisor,
          runs.stream().mapToDouble(Measures::queueP95M).sum() / runs.size());
    }
  }

  /** Over several runs of one signal. Offsets have no mean, so the cycle is that of the first. */
  static SignalResult mean(List<SignalResult> runs) {
    Map<String, Measures> approaches = new LinkedHashMap<>();
    for (String road : runs.get(0).approaches.keySet()) {
      approaches.put(road, Measures.mean(runs.stream().map(one -> one.approach(road)).toList()));
    }
    return new SignalResult(
        runs.get(0).name,
        Measures.mean(runs.stream().map(SignalResult::all).toList()),
        runs.stream().mapToDouble(SignalResult::fallbackShare).sum() / runs.size(),
        runs.get(0).cycle,
        approaches);
  }

  public Measures approach(String road) {
    return requireNonNull(approaches.get(road), road);
  }
}
