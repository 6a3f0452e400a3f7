package shingo.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.Violation;
import shingo.sim.result.Figure;
import shingo.sim.world.Warning;

/**
 * The findings of chaos runs, each failure with the command that replays it.
 *
 * @param command the words of that command, before its seed and its faults
 */
public record ChaosReport(ChaosFindings findings, List<String> command) {
  public String json() {
    ObjectNode json =
        Json.header(findings.scenario())
            .put("controller", findings.controller())
            .put("seed", findings.firstSeed())
            .put("runs", findings.runs())
            .put("failures", findings.failures())
            .put("safety_violations", findings.safetyViolations())
            .put("agent_failures", findings.agentFailures())
            .put("faults", findings.faults())
            .put("planned_before", findings.plannedBefore())
            .put("planned_again", findings.plannedAgain())
            .put("runs_with_groups", findings.runsWithGroups())
            .put("fallback_share", Json.rounded(findings.fallbackShare()))
            .put("simulated_s", findings.simulatedSeconds())
            .put("wall_s", Json.rounded(findings.wallSeconds()));
    findings.warnings().stream().map(Warning::text).forEach(json.putArray("warnings")::add);
    ArrayNode failed = json.putArray("failed");
    for (ChaosFindings.Failure failure : findings.failed()) {
      Violation violation = failure.violation();
      ObjectNode one =
          failed
              .addObject()
              .put("seed", failure.seed())
              .put("check", name(violation))
              .put("signal", violation.signal())
              .put("at_s", violation.seconds())
              .put("what", violation.what())
              .put("replay", replay(failure));
      failure.faults().forEach(one.putArray("faults")::add);
    }
    return json.toString();
  }

  public String heading() {
    return findings.scenario()
        + ", "
        + findings.controller()
        + ", from seed "
        + findings.firstSeed();
  }

  public Table counts() {
    return new Table(1)
        .row("runs", "" + findings.runs())
        .row("failures", "" + findings.failures())
        .row("safety violations", "" + findings.safetyViolations())
        .row(Figure.AGENT_FAILURES.label(), "" + findings.agentFailures())
        .row("faults", "" + findings.faults())
        .row("agents that planned before the faults", "" + findings.plannedBefore())
        .row("and again within 10 s of the healing", "" + findings.plannedAgain())
        .row("runs with a common cycle before the faults", "" + findings.runsWithGroups())
        .row(Figure.FALLBACK_SHARE.label(), Figure.FALLBACK_SHARE.format(findings.fallbackShare()))
        .row("simulated (s)", "" + findings.simulatedSeconds())
        .row("wall clock (s)", "" + Math.round(findings.wallSeconds()));
  }

  public Table failures() {
    Table table = new Table(3).row("seed", "what failed", "to replay it");
    findings
        .failed()
        .forEach(
            failure -> table.row("" + failure.seed(), words(failure.violation()), replay(failure)));
    return table;
  }

  private static String words(Violation violation) {
    return String.format(
        Locale.ROOT,
        "the %s check at %s after %d s: %s",
        name(violation),
        violation.signal(),
        violation.seconds(),
        violation.what());
  }

  public String table() {
    var text = new StringBuilder(heading() + "\n\n" + counts());
    for (ChaosFindings.Failure failure : findings.failed()) {
      text.append('\n')
          .append(
              new Table(1)
                  .row("Seed " + failure.seed() + " fails " + words(failure.violation()) + ".")
                  .row(
                      "It takes "
                          + failure.faults().size()
                          + " of its "
                          + failure.faultsDrawn()
                          + " faults. To replay it:")
                  .row("  " + replay(failure)));
    }
    return text.toString();
  }

  private static String name(Violation violation) {
    return violation.check().name().toLowerCase(Locale.ROOT);
  }

  private String replay(ChaosFindings.Failure failure) {
    List<String> words = new ArrayList<>(command);
    words.addAll(List.of("--runs", "1", "--seed", Long.toString(failure.seed())));
    failure.faults().forEach(fault -> words.addAll(List.of("--fault", fault)));
    return words.stream().map(ChaosReport::quoted).collect(Collectors.joining(" "));
  }

  /** One word to a POSIX shell, whatever it holds. */
  public static String quoted(String word) {
    return word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
