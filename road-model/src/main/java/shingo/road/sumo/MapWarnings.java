package shingo.road.sumo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import shingo.road.RoadMap;
import shingo.road.signal.FlashingGreen;
import shingo.road.signal.Light;
import shingo.road.signal.OwnControl;
import shingo.road.signal.Program;
import shingo.road.signal.ShortStages;
import shingo.road.signal.Signal;

/** What a user should know about the signals of a map before trusting a result on it. */
public final class MapWarnings {
  /** The reason for which signals without a program are left to SUMO. */
  public static final String RAIL = "it is a rail signal or a level crossing";

  private MapWarnings() {}

  public static List<String> of(RoadMap map) {
    List<String> warnings = new ArrayList<>();
    for (Signal signal : map.signals()) {
      String name = "signal \"" + signal.name() + "\"";
      OwnControl control = signal.control();
      if (control.leftAlone() != null) {
        warnings.add(name + " is left alone: " + control.leftAlone() + ".");
        continue;
      }
      control.schedule().programs().stream()
          .filter(program -> !control.alike().containsKey(program))
          .forEach(
              program ->
                  warnings.add(
                      "%s is left alone while its program \"%s\" is due, which has other stages."
                          .formatted(name, program)));
      if (lacksAmber(signal)) {
        warnings.add(
            name
                + " goes from green straight to red. Its own plan runs as it is, but an agent adds"
                + " an amber, which costs time.");
      }
      shortStages(signal).ifPresent(text -> warnings.add(name + text));
    }
    map.railSignals()
        .forEach(name -> warnings.add("signal \"" + name + "\" is left alone: " + RAIL + "."));
    return warnings;
  }

  /** One warning for all the programs that an agent may take the signal from. */
  private static Optional<String> shortStages(Signal signal) {
    List<String> found =
        signal.control().programs().stream()
            .flatMap(program -> ShortStages.of(program).stream())
            .map(stage -> stage.lights() + " for " + seconds(stage.shownMs()))
            .distinct()
            .toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(
            " shows %s of under %s: %s. Hardly a vehicle starts in that time, so check the plan."
                .formatted(
                    found.size() == 1 ? "a stage" : "stages",
                    seconds(ShortStages.SHORT_MS),
                    String.join(", ", found)));
  }

  private static String seconds(long ms) {
    return BigDecimal.valueOf(ms, 3).stripTrailingZeros().toPlainString() + " s";
  }

  private static boolean lacksAmber(Signal signal) {
    Program program = FlashingGreen.steadied(signal.program());
    return IntStream.range(0, signal.heads())
        .filter(head -> signal.approaches()[head] >= 0)
        .anyMatch(
            head ->
                IntStream.range(0, program.steps().size())
                    .anyMatch(
                        step ->
                            program.step(step).lights().green(head)
                                && program.step(step + 1).lights().at(head) == Light.RED));
  }
}
