package shingo.sim.result;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import shingo.sim.world.Trip;
import shingo.sim.world.Warning;

/**
 * Everything measured of one run.
 *
 * @param sumoVersion empty for the built-in world
 * @param walkDelaySeconds the mean time lost on a walk, if anybody walked
 * @param radios the places in {@code trips} of the vehicles that had a radio
 * @param performance by signal; empty unless the run had an observer
 * @param delaySources empty unless the run was asked to explain its delay
 * @param outages empty unless agents were lost from a cluster
 * @param crossings by movement: the vehicles that crossed its stop line while the demand lasted
 */
public record RunResult(
    String scenario,
    String controller,
    long seed,
    String emissionModel,
    String sumoVersion,
    Figures figures,
    OptionalDouble walkDelaySeconds,
    List<Warning> warnings,
    String traceHash,
    List<Trip> trips,
    BitSet radios,
    List<SignalResult> signals,
    List<SignalPerformance> performance,
    EstimationScore estimation,
    List<DelayLedger.Source> delaySources,
    List<Outage> outages,
    int[] crossings) {

  /** The places of those trips whose vehicles, by their numbers, have a radio. */
  public static BitSet radios(List<Trip> trips, IntPredicate hasRadio) {
    var radios = new BitSet();
    for (int place = 0; place < trips.size(); place++) {
      radios.set(place, hasRadio.test(trips.get(place).number()));
    }
    return radios;
  }

  /** The same under another controller's name. */
  public RunResult named(String other) {
    return with(other, warnings);
  }

  /** The same with more warnings. */
  public RunResult warnedOf(List<String> texts) {
    return with(
        controller, Stream.concat(warnings.stream(), texts.stream().map(Warning::of)).toList());
  }

  private RunResult with(String other, List<Warning> allWarnings) {
    return new RunResult(
        scenario,
        other,
        seed,
        emissionModel,
        sumoVersion,
        figures,
        walkDelaySeconds,
        allWarnings,
        traceHash,
        trips,
        radios,
        signals,
        performance,
        estimation,
        delaySources,
        outages,
        crossings);
  }
}
