package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  @TempDir Path folder;

  @Test
  void aTraceHasEachSignalInEachSecondWithItsEstimatedAndTrueQueues() throws IOException {
    JsonNode result =
        Invocation.of(folder, "run grid:1x2 --duration 300 --json --trace DIR/new/t.jsonl").json();

    List<JsonNode> lines =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(Files.readString(folder.resolve("new/t.jsonl")))
            .readAll();
    assertThat(lines.size() / 2.0).isEqualTo(Math.ceil(result.get("simulated_s").asDouble()));
    assertThat(lines.get(201).get("time_s").asInt()).isEqualTo(100);
    assertThat(lines.get(201).get("signal").asText()).isEqualTo("r0c1");
    assertThat(lines.subList(400, 600))
        .anyMatch(line -> line.get("stage").isNull() && line.get("requested").isInt())
        .anySatisfy(
            line -> {
              JsonNode lane = line.at("/queues/north0-r0c0_0");
              assertThat(lane.path("true_veh").asInt()).isPositive();
              assertThat(lane.get("estimated_veh").asDouble())
                  .isCloseTo(lane.get("true_veh").asDouble(), within(0.1));
            });
    assertThat(result.at("/estimation/queue_error_veh").asDouble(9)).isLessThan(0.5);
  }

  @Test
  void aFixedPlanEstimatesNothing() throws IOException {
    JsonNode result =
        Invocation.of(folder, "run grid:1x1 --duration 60 --controller fixed --json").json();

    assertThat(result.get("estimation")).hasSize(3).allMatch(JsonNode::isNull);
  }
}
