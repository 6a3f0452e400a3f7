package shingo.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.UnaryOperator;
import shingo.sim.chaos.ChaosFindings;
import shingo.sim.chaos.ChaosFindings.Counts;
import shingo.sim.chaos.ChaosFindings.Failure;
import shingo.sim.chaos.ChaosFindings.Run;
import shingo.sim.chaos.Equipment;
import shingo.sim.chaos.Limits;
import shingo.sim.chaos.Violation;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Conditions;
import shingo.sim.scenario.Detection;
import shingo.sim.scenario.Faults;

/** The findings of chaos runs, under the keys that scripts rely on. */
public final class ChaosJson {
  private ChaosJson() {}

  /** Every reason and warning goes through {@code shown}. */
  public static String of(ChaosReport report, UnaryOperator<String> shown) {
    ChaosFindings findings = report.findings();
    ObjectNode json =
        Json.header(findings.scenario())
            .put("controller", findings.controller())
            .put("seed", findings.runs().get(0).seed())
            .put("runs", findings.runs().size())
            .put("failures", findings.failed().size())
            .put("safety_violations", findings.sum(Counts::safetyViolations))
            .put("agent_failures", findings.sum(Counts::agentFailures))
            .put("faults", report.faults())
            .put("planned_before", findings.sum(Counts::plannedBefore))
            .put("planned_again", findings.sum(Counts::plannedAgain))
            .put("runs_with_groups", report.runsWithGroups())
            .put("fallback_share", Json.rounded(findings.fallbackShare()))
            .put("simulated_s", findings.sum(Counts::seconds))
            .put("wall_s", Json.rounded(findings.wallSeconds()));
    ArrayNode warnings = json.putArray("warnings");
    findings.warnings().forEach(warning -> warnings.add(shown.apply(warning.text())));
    put(json.putObject("limits"), findings.settings().limits());
    ArrayNode failed = json.putArray("failed");
    findings.failed().forEach(failure -> put(failed.addObject(), report, failure, shown));
    ArrayNode runs = json.putArray("by_run");
    ArrayNode injected = json.putArray("injected");
    List<Violation.Check> checks = report.checks();
    for (Run run : findings.runs()) {
      put(runs.addObject(), run, checks);
      new Injected(run.seed(), run.injected(), findings.map()).addTo(injected);
    }
    return json.toString();
  }

  /** One run for the user's own check: as {@code run} gives it, with its equipment and faults. */
  public static String of(RunSpec spec, RunResult result) {
    ObjectNode json = Json.node(result);
    Conditions conditions = spec.scenario().conditions();
    put(
        json,
        new Equipment(
            conditions.equipped(),
            conditions.onBoard().positionErrorM(),
            conditions.detectors() == Detection.ALL));
    new Injected(spec.seed(), conditions.faults(), spec.scenario().map())
        .addTo(json.putArray("injected"));
    return json.toString();
  }

  private static void put(ObjectNode json, Limits limits) {
    Json.put(json, "recovery_time_s", limits.recoverySeconds());
    Json.put(json, "twin_ratio", limits.twinRatio());
    Json.put(json, "own_plan_ratio", limits.ownPlanRatio());
    Json.put(json, "delay_margin_s", limits.marginSeconds());
    Json.put(json, "overruled_share", limits.overruledShare());
  }

  private static void put(
      ObjectNode json, ChaosReport report, Failure failure, UnaryOperator<String> shown) {
    put(json.put("seed", failure.run().seed()), failure.violation(), shown);
    json.put("replay", report.replay(failure)).put("shrunk", failure.shrunk());
    ArrayNode faults = json.putArray("faults");
    failure.faults().forEach(fault -> faults.add(Faults.text(fault, report.findings().map())));
    ArrayNode also = json.putArray("also");
    failure.violations().stream().skip(1).forEach(one -> put(also.addObject(), one, shown));
  }

  private static void put(ObjectNode json, Violation violation, UnaryOperator<String> shown) {
    json.put("check", violation.check().word())
        .put("signal", violation.signal())
        .put("at_s", violation.seconds())
        .put("what", shown.apply(violation.what()));
  }

  private static void put(ObjectNode json, Run run, List<Violation.Check> checks) {
    put(json.put("seed", run.seed()), run.equipment());
    json.put("simulated_s", run.counts().seconds());
    Json.put(json, "fallback_share", run.counts().fallbackShare());
    ChaosFindings.Delays delays = run.delays();
    Json.put(json, "signal_delay_s", delays == null ? Double.NaN : delays.seconds());
    Json.put(json, "twin_signal_delay_s", delays == null ? Double.NaN : delays.twinSeconds());
    Json.put(
        json, "own_plan_signal_delay_s", delays == null ? Double.NaN : delays.ownPlanSeconds());
    ObjectNode verdicts = json.putObject("checks");
    checks.forEach(check -> verdicts.put(check.word(), run.verdict(check)));
  }

  private static void put(ObjectNode json, Equipment equipment) {
    Json.put(json, "equipped", equipment.equipped());
    Json.put(json, "position_error_m", equipment.positionErrorM());
    json.put("detectors", equipment.detectors());
  }
}
