package shingo.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import shingo.sim.result.DelayLedger;
import shingo.sim.result.EstimationScore;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.Outage;
import shingo.sim.result.RunResult;
import shingo.sim.result.SignalResult;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** Results under the keys that scripts rely on. */
public final class Json {
  /** The format of result.json. */
  private static final int VERSION = 1;

  private Json() {}

  public static String of(RunResult run) {
    return node(run).toString();
  }

  /** A run, with the baseline that its headline is reckoned against. */
  public static String of(RunResult run, RunResult baseline) {
    ObjectNode json = node(run);
    var ours = new Summary(List.of(run));
    changes(json, new Comparison(List.of(ours, new Summary(List.of(baseline)))), ours);
    return json.<ObjectNode>set("baseline", node(baseline)).toString();
  }

  private static void changes(ObjectNode json, Comparison comparison, Summary summary) {
    for (Figure figure : Comparison.HEADLINE) {
      comparison
          .change(summary, figure)
          .ifPresent(
              change -> {
                ObjectNode one = json.withObjectProperty("change").putObject(figure.key());
                put(one, "percent", 100 * change.value());
                change.half().ifPresent(half -> put(one, "ci95", 100 * half));
              });
    }
    if (!comparison.isBaseline(summary)) {
      WhoLoses.of(summary, comparison).addTo(json);
    }
  }

  public static ObjectNode node(RunResult run) {
    ObjectNode json =
        header(run.scenario())
            .put("controller", run.controller())
            .put("seed", run.seed())
            .put("emission_model", run.emissionModel());
    sumoVersion(json, run);
    result(json, new Summary(List.of(run)));
    if (!run.delaySources().isEmpty()) {
      ArrayNode sources = json.putArray("delay_sources");
      for (DelayLedger.Source source : run.delaySources()) {
        sources
            .addObject()
            .put("signal", source.signal())
            .put("lane", source.lane())
            .put("cause", source.cause().name().toLowerCase(Locale.ROOT))
            .put("delay_s", rounded(source.delaySeconds()));
      }
    }
    for (Outage outage : run.outages()) {
      ObjectNode one =
          json.withArrayProperty("outages")
              .addObject()
              .put("signal", outage.signal())
              .put("node", outage.node())
              .put("lost_s", outage.lostSeconds());
      outage.backSeconds().ifPresent(seconds -> one.put("back_s", seconds));
      outage.planningSeconds().ifPresent(seconds -> one.put("planning_s", seconds));
    }
    return json;
  }

  public static String of(List<Summary> summaries) {
    ObjectNode json = comparison(summaries);
    controllers(json, summaries);
    return json.toString();
  }

  public static String of(Sweep sweep) {
    ObjectNode json = comparison(sweep.fullest().controllers());
    for (int place = 0; place < sweep.settings().size(); place++) {
      json.put(swept("setting", place), sweep.settings().get(place));
    }
    ArrayNode steps = json.putArray("sweep");
    for (Sweep.Step step : sweep.steps()) {
      ObjectNode one = steps.addObject();
      for (int place = 0; place < step.values().size(); place++) {
        String value = step.values().get(place);
        if (Sweep.isNumber(value)) {
          one.put(swept("value", place), new BigDecimal(value));
        } else {
          one.put(swept("value", place), value);
        }
      }
      step.seeds().forEach(one.putArray("seeds")::add);
      controllers(one, step.controllers());
    }
    return json.toString();
  }

  /** The name of a key or a column, for the first or the second setting of a sweep. */
  static String swept(String name, int place) {
    return place == 0 ? name : "second_" + name;
  }

  private static ObjectNode comparison(List<Summary> summaries) {
    List<RunResult> first = summaries.get(0).runs();
    ObjectNode json =
        header(first.get(0).scenario()).put("emission_model", first.get(0).emissionModel());
    sumoVersion(json, first.get(0));
    ArrayNode seeds = json.putArray("seeds");
    first.forEach(run -> seeds.add(run.seed()));
    return json;
  }

  public static ObjectNode header(String scenario) {
    return versioned().put("scenario", scenario);
  }

  public static ObjectNode versioned() {
    return JsonNodeFactory.instance.objectNode().put("version", VERSION);
  }

  public static void controllers(ObjectNode json, List<Summary> summaries) {
    ObjectNode controllers = json.putObject("controllers");
    for (Summary summary : summaries) {
      ObjectNode result = result(controllers.putObject(summary.controller()), summary);
      changes(result, new Comparison(summaries), summary);
      summary.interval().ifPresent(interval -> put(result.putObject("ci95"), interval));
    }
  }

  private static ObjectNode result(ObjectNode json, Summary summary) {
    put(json, summary.mean()).put("trace_hash", summary.traceHash());
    summary
        .walkDelaySeconds()
        .ifPresentOrElse(
            seconds -> put(json, "walk_delay_s", seconds), () -> json.putNull("walk_delay_s"));
    EstimationScore score = summary.estimation();
    ObjectNode estimation = json.putObject("estimation");
    put(estimation, "queue_error_veh", score.queueErrorVehicles());
    put(estimation, "queue_coverage", score.queueCoverage());
    put(estimation, "flow_error", score.flowErrorShare());
    ObjectNode classes = json.putObject("by_class");
    summary
        .byClass()
        .forEach(
            (mode, result) -> {
              ObjectNode one = classes.putObject(mode.key());
              put(one, "vehicles", result.vehicles());
              put(one, "delay_s", result.delaySeconds());
            });
    ObjectNode signals = json.putObject("by_signal");
    for (SignalResult signal : summary.bySignal()) {
      ObjectNode one = put(signals.putObject(signal.name()), signal.all());
      put(one, "fallback_share", signal.fallbackShare());
      one.put("cycle_s", signal.cycle().map(SignalResult.CommonCycle::seconds).orElse(null));
      one.put("offset_s", signal.cycle().map(SignalResult.CommonCycle::offsetSeconds).orElse(null));
      one.put("leader", signal.cycle().map(SignalResult.CommonCycle::leader).orElse(null));
      ObjectNode approaches = one.putObject("approaches");
      signal.approaches().forEach((road, measures) -> put(approaches.putObject(road), measures));
    }
    ArrayNode warnings = json.putArray("warnings");
    summary.warnings().forEach(warning -> warnings.add(warning.text()));
    return json;
  }

  private static ObjectNode put(ObjectNode json, Figures figures) {
    for (Figure figure : Figure.values()) {
      put(json, figure.key(), figures.get(figure));
    }
    return json;
  }

  private static ObjectNode put(ObjectNode json, SignalResult.Measures measures) {
    put(json, "vehicles", measures.vehicles());
    put(json, "delay_s", measures.delaySeconds());
    put(json, "stops", measures.stops());
    put(json, "queue_p95_m", measures.queueP95M());
    return json;
  }

  /** A whole number is written without a fraction, and what is no number as null. */
  static void put(ObjectNode json, String key, double exact) {
    double value = rounded(exact);
    if (Double.isNaN(exact)) {
      json.putNull(key);
    } else if (value == Math.rint(value)) {
      json.put(key, (long) value);
    } else {
      json.put(key, value);
    }
  }

  public static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }

  private static void sumoVersion(ObjectNode json, RunResult run) {
    if (!run.sumoVersion().isEmpty()) {
      json.put("sumo_version", run.sumoVersion());
    }
  }

  /** A command's own JSON again, so that more can be added to it. */
  public static ObjectNode parse(String result) {
    try {
      return (ObjectNode) new ObjectMapper().readTree(result);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
