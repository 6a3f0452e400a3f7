package shingo.cli;

import picocli.CommandLine.Option;
import shingo.files.input.BadInputException;
import shingo.sim.chaos.Limits;

/** The flags for how badly a controller may do in a chaos run. */
final class LimitOptions {
  private static final int LEAST_SECONDS = 60;
  private static final int MAX_SECONDS = 86_400;
  private static final int MAX_RATIO = 1000;

  @Option(
      names = "--recovery-time",
      paramLabel = "S",
      description =
          "The time from the healing in which to meet the next four limits. 0 skips them (${DEFAULT-VALUE}).")
  int recoverySeconds = Limits.USUAL.recoverySeconds();

  @Option(
      names = "--twin-ratio",
      paramLabel = "F",
      description = "The most delay, against the same run without faults (${DEFAULT-VALUE}).")
  double twinRatio = Limits.USUAL.twinRatio();

  @Option(
      names = "--own-plan-ratio",
      paramLabel = "F",
      description = "The most delay without faults, against the map's own plan (${DEFAULT-VALUE}).")
  double ownPlanRatio = Limits.USUAL.ownPlanRatio();

  @Option(
      names = "--delay-margin",
      paramLabel = "S",
      description = "The delay at a signal that is allowed on top of both (${DEFAULT-VALUE}).")
  double marginSeconds = Limits.USUAL.marginSeconds();

  @Option(
      names = "--overruled-share",
      paramLabel = "F",
      description =
          "The share of maximum-red periods in which a guard may overrule (${DEFAULT-VALUE}).")
  double overruledShare = Limits.USUAL.overruledShare();

  Limits limits() {
    if (recoverySeconds != 0
        && (recoverySeconds < LEAST_SECONDS || recoverySeconds > MAX_SECONDS)) {
      throw new BadInputException(
          "--recovery-time is %d. Give 0, or a number from %d to %d."
              .formatted(recoverySeconds, LEAST_SECONDS, MAX_SECONDS));
    }
    return new Limits(
        recoverySeconds,
        FlagChecks.within("--twin-ratio", twinRatio, 0, MAX_RATIO),
        FlagChecks.within("--own-plan-ratio", ownPlanRatio, 0, MAX_RATIO),
        FlagChecks.within("--delay-margin", marginSeconds, 0, MAX_SECONDS),
        FlagChecks.within("--overruled-share", overruledShare, 0, MAX_RATIO));
  }
}
