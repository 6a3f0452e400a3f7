package shingo.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for what agents have to work with, in either world. */
final class ConditionOptions {
  private static final String FIELD_ERROR_M = "3";

  @Mixin AgentOptions agent = new AgentOptions();

  @Option(
      names = "--field",
      description =
          "Today's radios and cabinets: --no-intent --position-error 3 --without overlaps.")
  boolean field;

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
      names = "--no-actuated-detectors",
      description = "Agents do not get the detectors of a map's actuated plans.")
  boolean noActuatedDetectors;

  @Option(
      names = "--loss",
      paramLabel = "F",
      description = "The share of messages lost, on radio and backhaul (0).")
  @Nullable String loss;

  @Option(
      names = "--radio-model",
      paramLabel = "NAME",
      description = "ideal, dsrc or c-v2x. The last two lose more with distance and load (ideal).")
  @Nullable String radioModel;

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
      names = "--advice",
      paramLabel = "F",
      description = "The share of vehicles with a radio that follow speed advice (0).")
  @Nullable String advice;

  @Option(
      names = "--emissions",
      paramLabel = "MODEL",
      description = "What agents plan by: int-panis, hbefa3 or hbefa4 (that of the vehicles).")
  @Nullable String emissions;

  Flags flags() {
    return agent
        .flags(field)
        .add("--no-intent", "radio.intent", (noIntent || field) ? false : null)
        .add("--equipped", "radio.equipped", equipped)
        .add("--detectors", "control.detectors", detectors ? true : null)
        .add(
            "--no-actuated-detectors",
            "control.actuated-detectors",
            noActuatedDetectors ? false : null)
        .add("--emissions", "control.emissions", "auto".equals(emissions) ? null : emissions)
        .add("--loss", "radio.loss", loss)
        .add("--radio-model", "radio.model", radioModel)
        .add("--range", "radio.range-m", range)
        .add(
            "--position-error",
            "radio.position-error-m",
            positionError == null && field ? FIELD_ERROR_M : positionError)
        .add("--id-life", "radio.id-life-s", idLife)
        .add("--advice", "radio.advice", advice);
  }
}
