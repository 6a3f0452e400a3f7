package shingo.sim.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import shingo.road.emission.VehicleClass;
import shingo.sim.world.Warning;

/** One controller's runs over several seeds. */
public record Summary(List<RunResult> runs) {
  /** Groups runs by controller, in the order in which they first appear. */
  public static List<Summary> byController(List<RunResult> runs) {
    return runs.stream()
        .collect(
            Collectors.groupingBy(RunResult::controller, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Summary::new)
        .toList();
  }

  public String controller() {
    return runs.get(0).controller();
  }

  public Figures mean() {
    return new Figures(figure -> StatUtils.mean(values(figure)));
  }

  /** Half the width of each mean's 95 % interval, by Student's t. There is none for one seed. */
  public Optional<Figures> interval() {
    if (runs.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(new Figures(figure -> halfInterval(values(figure))));
  }

  /** Half the width of the 95 % interval of the mean of two or more samples. */
  public static double halfInterval(double[] samples) {
    return new TDistribution(samples.length - 1).inverseCumulativeProbability(0.975)
        * Math.sqrt(StatUtils.variance(samples) / samples.length);
  }

  public Map<VehicleClass.Mode, ClassResult> byClass() {
    return ClassResult.of(runs);
  }

  /** By signal, the means over the runs. */
  public List<SignalResult> bySignal() {
    return IntStream.range(0, runs.get(0).signals().size())
        .mapToObj(
            signal ->
                SignalResult.mean(runs.stream().map(run -> run.signals().get(signal)).toList()))
        .toList();
  }

  public EstimationScore estimation() {
    return EstimationScore.sum(runs.stream().map(RunResult::estimation).toList());
  }

  /** The mean over the runs in which anybody walked. */
  public OptionalDouble walkDelaySeconds() {
    return runs.stream().flatMapToDouble(run -> run.walkDelaySeconds().stream()).average();
  }

  /** Each kind once, counted over all the runs. */
  public List<Warning> warnings() {
    List<Warning> all = new ArrayList<>();
    if (runs.stream().allMatch(run -> run.trips().isEmpty())) {
      all.add(
          Warning.of(
              "There were no vehicles, so the figures say nothing. Check the demand and its times."));
    } else if (runs.size() > 1 && runs.stream().map(RunResult::traceHash).distinct().count() == 1) {
      all.add(Warning.of("Every seed gave the same run, so the intervals say nothing of chance."));
    }
    runs.forEach(run -> all.addAll(OutageWarning.of(run.outages())));
    runs.forEach(run -> all.addAll(run.warnings()));
    return Warning.merged(all.stream());
  }

  /** The hash of the one run, or a digest of those of several. */
  public String traceHash() {
    return runs.size() == 1
        ? runs.get(0).traceHash()
        : TraceHash.combined(runs.stream().map(RunResult::traceHash).toList());
  }

  double[] values(Figure figure) {
    return runs.stream().mapToDouble(run -> run.figures().get(figure)).toArray();
  }
}
