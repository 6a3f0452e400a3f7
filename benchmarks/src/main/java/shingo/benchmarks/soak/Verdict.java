package shingo.benchmarks.soak;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import shingo.sim.result.Figure;

/**
 * What went wrong in one run, judged by its exit status and its JSON alone.
 *
 * @param problems a line for each, or none
 */
record Verdict(List<String> problems) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static Verdict of(Invocation run) {
    if (run.status().isEmpty()) {
      return new Verdict(List.of("crash: the run did not end within --timeout."));
    }
    int status = run.status().getAsInt();
    JsonNode result = parsed(run.out());
    JsonNode failures = result.path(Figure.AGENT_FAILURES.key());
    JsonNode violations = result.path(Figure.SAFETY_VIOLATIONS.key());

    List<String> problems = new ArrayList<>();
    if (!failures.isNumber() || !violations.isNumber()) {
      problems.add("crash: status " + status + ", and no result. " + lastWords(run.err()));
    } else if (status != 0 && violations.asInt() == 0) {
      // An unsafe light is the one reason for which a run gives both a result and status 1.
      problems.add("crash: status " + status + ". " + lastWords(run.err()));
    }
    if (failures.asInt() > 0) {
      problems.add("agent failure: agent_failures is " + failures + ". " + firstFailure(result));
    }
    if (violations.asInt() > 0) {
      problems.add("unsafe light: safety_violations is " + violations + ".");
    }
    return new Verdict(problems.stream().map(String::strip).toList());
  }

  boolean passed() {
    return problems.isEmpty();
  }

  private static JsonNode parsed(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException notJson) {
      return MissingNode.getInstance();
    }
  }

  private static String firstFailure(JsonNode result) {
    return result
        .path("warnings")
        .valueStream()
        .map(JsonNode::asText)
        .filter(warning -> warning.startsWith("The agent of "))
        .findFirst()
        .orElse("");
  }

  /** The last line that is no frame of a stack trace. */
  private static String lastWords(String err) {
    return err.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("\t"))
        .reduce("", (earlier, later) -> later);
  }
}
