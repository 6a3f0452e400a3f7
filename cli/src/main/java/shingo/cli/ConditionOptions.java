package shingo.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for what agents have to work with, in either world. */
final class ConditionOptions {
  @Option(
      names = "--objective",
      paramLabel = "co2|delay",
      description = "What cop minimises (co2).")
  @Nullable String objective;

  @Option(names = "--no-sharing", description = "Agents exchange nothing.")
  boolean noSharing;

  @Option(names = "--no-intent", description = "Beacons carry no next turns.")
  boolean noIntent;

  @Option(
      names = "--equipped",
      paramLabel = "F",
      description = "The share of vehicles with a radio (1).")
  @Nullable String equipped;

  @Option(names = "--detectors", description = "Agents also get stop-line presence detectors.")
  boolean detectors;

  @Option(
      names = "--loss",
      paramLabel = "F",
      description = "The share of messages lost, on radio and backhaul (0).")
  @Nullable String loss;

  @Option(names = "--range", paramLabel = "M", description = "The radio range (200).")
  @Nullable String range;

  @Option(
      names = "--position-error",
      paramLabel = "M",
      description = "The root-mean-square error of beacons' positions (0).")
  @Nullable String positionError;

  @Option(
      names = "--id-life",
      paramLabel = "S",
      description = "How long a vehicle keeps its id (0: the whole trip).")
  @Nullable String idLife;

  @Option(
      names = "--max-red",
      paramLabel = "S",
      description = "The longest red for anybody who is waiting (120).")
  @Nullable String maxRed;

  @Option(
      names = "--without",
      split = ",",
      paramLabel = "PART",
      description =
          "Switch off parts of cop: gaps, spillback, blocking, headways, expected, fairness, overlaps,  forecasts, outlooks.")
  @Nullable List<String> without;

  Flags flags() {
    return new Flags()
        .add("--objective", "control.objective", objective)
        .add("--no-sharing", "control.sharing", noSharing ? false : null)
        .add("--no-intent", "radio.intent", noIntent ? false : null)
        .add("--equipped", "radio.equipped", equipped)
        .add("--detectors", "control.detectors", detectors ? true : null)
        .add("--loss", "radio.loss", loss)
        .add("--range", "radio.range-m", range)
        .add("--position-error", "radio.position-error-m", positionError)
        .add("--id-life", "radio.id-life-s", idLife)
        .add("--max-red", "control.max-red-s", maxRed)
        .add("--without", "control.without", without);
  }
}
