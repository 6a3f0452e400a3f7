package shingo.roadside.status;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import shingo.proto.AgentFailure;
import shingo.proto.CycleStatus;
import shingo.roadside.RecordingReplay;
import shingo.roadside.RoadsideUnit;
import shingo.roadside.UnitHealth;
import shingo.roadside.cabinet.SignalState;
import shingo.roadside.counters.Counter;
import shingo.roadside.junction.Junction;
import shingo.roadside.shadow.ShadowReport;

/**
 * What units and replays report, under the keys that scripts rely on.
 *
 * <p>A unit's {@code plan_p99_ms} covers every tick's work, with a plan or without.
 */
public final class UnitReports {
  private static final int VERSION = 1;
  private static final String FIRST_FAILURE = "first_agent_failure";
  private static final String SHADOW = "shadow";
  private static final String STACK_TRACE = "stack_trace";
  private static final Set<String> ONLY_FOR_SCRIPTS = Set.of("version", STACK_TRACE);

  private UnitReports() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode().put("version", VERSION);
  }

  public static ObjectNode of(String signal, RoadsideUnit unit) {
    ObjectNode json = object().put("signal", signal);
    for (Counter counter : Counter.values()) {
      json.put(counter.key(), unit.count(counter));
    }
    unit.firstAgentFailure()
        .ifPresent(
            failure ->
                json.putObject(FIRST_FAILURE)
                    .put("time_ms", failure.nowMs())
                    .put("cause", failure.cause())
                    .put(STACK_TRACE, failure.stackTrace()));
    unit.shadowReport().ifPresent(shadow -> json.set(SHADOW, ShadowJson.of(shadow)));
    return json.put("plan_p99_ms", unit.planP99Ms());
  }

  /** The page of health. */
  public static ObjectNode health(
      Junction junction, UnitHealth health, Optional<ShadowReport> shadow) {
    ObjectNode json = object().put("signal", junction.name()).put("ready", health.ready());
    health.problems().forEach(json.putArray("problems")::add);
    SignalState state = health.state();
    CycleStatus cycle = health.cycle();
    json.put("lights", state == null ? null : state.lights().letters())
        .put("control", state == null ? null : FrameJson.word(state.control()))
        .put("commanding", health.commanding())
        .put("radio_heard", health.radioHeard());
    ArrayNode heard = json.putArray("neighbours");
    ArrayNode silent = json.putArray("silent");
    health.neighbours().forEach((name, inTouch) -> (inTouch ? heard : silent).add(name));
    json.put("rank", health.rank());
    health.announced().forEach(json.putObject("announced")::put);
    json.put(
            "leader",
            cycle == null
                    || cycle.leader() < 0
                    || cycle.leader() >= junction.site().map().signals().size()
                ? null
                : junction.site().map().signal(cycle.leader()).name())
        .put("cycle_s", cycle == null ? null : Integer.valueOf(cycle.cycleSeconds()))
        .put("offset_s", cycle == null ? null : Integer.valueOf(cycle.offsetSeconds()));
    shadow.ifPresent(report -> json.set(SHADOW, ShadowJson.of(report)));
    return json;
  }

  /** The first failure of the agent, from what its unit has reported. */
  public static Optional<AgentFailure> firstAgentFailure(JsonNode unit) {
    return Optional.ofNullable(unit.get(FIRST_FAILURE))
        .map(
            failure ->
                new AgentFailure(
                    failure.path("time_ms").asLong(),
                    failure.path("cause").asText(),
                    failure.path(STACK_TRACE).asText()));
  }

  public static ObjectNode of(RecordingReplay.Result replay, String version) {
    OptionalLong first = replay.firstDifferenceMs();
    return object()
        .put("ticks", replay.ticks())
        .put("decisions", replay.decisions())
        .put("differing", replay.differing())
        .put("agent_failures", replay.agentFailures())
        .put("first_difference_ms", first.isPresent() ? Long.valueOf(first.getAsLong()) : null)
        .put("cut_off", replay.cutOff())
        .put("release", replay.release().isEmpty() ? null : replay.release())
        .put("older_release", replay.olderThan(version));
  }

  /** For people: the same values on a line, and then a line for each group. Zeros are left out. */
  public static String text(JsonNode json) {
    List<String> values = new ArrayList<>();
    var groups = new StringBuilder();
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      JsonNode value = field.getValue();
      if (field.getKey().equals(SHADOW)) {
        groups.append(ShadowJson.text(value));
      } else if (value.isObject()) {
        groups.append(field.getKey()).append(": ").append(text(value));
      } else if (!ONLY_FOR_SCRIPTS.contains(field.getKey()) && !value.asText().equals("0")) {
        values.add(field.getKey() + " " + value.asText().replaceAll("\\p{Cc}", ""));
      }
    }
    return String.join(", ", values) + "\n" + groups;
  }
}
