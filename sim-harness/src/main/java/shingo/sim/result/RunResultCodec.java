package shingo.sim.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import shingo.sim.world.Trip;
import shingo.sim.world.TripLog;
import shingo.sim.world.Warning;

/**
 * A compared run's result as JSON Lines, from which it is read back exactly: one line of figures,
 * and then one for each trip. The names of these records' fields are a stored format.
 */
public final class RunResultCodec {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

  record Head(
      long seed,
      String emissionModel,
      String sumoVersion,
      Map<String, Double> figures,
      @Nullable Double walkDelaySeconds,
      List<Warning> warnings,
      String traceHash,
      int trips,
      byte[] radios,
      List<StoredSignal> signals,
      List<SignalPerformance> performance,
      double[] estimation,
      int[] crossings) {}

  record StoredSignal(
      String name,
      SignalResult.Measures all,
      double fallbackShare,
      SignalResult.@Nullable CommonCycle cycle,
      Map<String, SignalResult.Measures> approaches) {
    static StoredSignal of(SignalResult one) {
      return new StoredSignal(
          one.name(), one.all(), one.fallbackShare(), one.cycle().orElse(null), one.approaches());
    }

    SignalResult result() {
      return new SignalResult(name, all, fallbackShare, Optional.ofNullable(cycle), approaches);
    }
  }

  private RunResultCodec() {}

  /**
   * Leaves out the names of the scenario and the controller, which may be paths.
   *
   * @param wording is applied to each warning
   */
  public static void write(RunResult run, UnaryOperator<String> wording, JsonGenerator out)
      throws IOException {
    if (!run.outages().isEmpty() || !run.delaySources().isEmpty()) {
      throw new IllegalArgumentException("a compared run has no outages and no delay sources");
    }
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Figure figure : Figure.values()) {
      figures.put(figure.key(), run.figures().get(figure));
    }
    JSON.writeValue(
        out,
        new Head(
            run.seed(),
            run.emissionModel(),
            run.sumoVersion(),
            figures,
            run.walkDelaySeconds().isPresent() ? run.walkDelaySeconds().getAsDouble() : null,
            run.warnings().stream()
                .map(
                    one ->
                        new Warning(
                            wording.apply(one.kind()), wording.apply(one.example()), one.count()))
                .toList(),
            run.traceHash(),
            run.trips().size(),
            run.radios().toByteArray(),
            run.signals().stream().map(StoredSignal::of).toList(),
            run.performance(),
            run.estimation().sums(),
            run.crossings()));
    for (Trip trip : run.trips()) {
      JSON.writeValue(out, trip);
    }
  }

  /** Without {@code observed}, the result is that of a run that had no observer. */
  public static RunResult read(JsonParser in, String scenario, String controller, boolean observed)
      throws IOException {
    Head head = next(in, Head.class);
    for (Figure figure : Figure.values()) {
      if (head.figures().get(figure.key()) == null) {
        throw new IOException("it lacks " + figure.key());
      }
    }
    var trips = new TripLog();
    while (trips.size() < head.trips()) {
      trips.add(next(in, Trip.class));
    }
    Double walkDelaySeconds = head.walkDelaySeconds();
    return new RunResult(
        scenario,
        controller,
        head.seed(),
        head.emissionModel(),
        head.sumoVersion(),
        new Figures(figure -> head.figures().getOrDefault(figure.key(), Double.NaN)),
        walkDelaySeconds == null ? OptionalDouble.empty() : OptionalDouble.of(walkDelaySeconds),
        head.warnings(),
        head.traceHash(),
        trips,
        BitSet.valueOf(head.radios()),
        head.signals().stream().map(StoredSignal::result).toList(),
        observed ? head.performance() : List.of(),
        EstimationScore.ofSums(head.estimation()),
        List.of(),
        List.of(),
        head.crossings());
  }

  /** The next line, which must be there. */
  public static <T> T next(JsonParser in, Class<T> type) throws IOException {
    T value = JSON.readValue(in, type);
    if (value == null) {
      throw new IOException("it ends early");
    }
    return value;
  }
}
