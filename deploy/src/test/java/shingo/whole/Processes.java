package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.core.ConditionFactory;

/** The processes of one test, each with its output in files. Closing it ends them all. */
final class Processes implements AutoCloseable {
  private static final String SHINGO = Path.of("../shingo").toAbsolutePath().normalize().toString();
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One of them. */
  record Started(Process process, Path outFile, Path errFile) {
    String out() throws IOException {
      return Files.readString(outFile);
    }

    String err() throws IOException {
      return Files.readString(errFile);
    }

    /** The first group of the pattern, once it is on standard error. */
    String said(String pattern) {
      return patiently()
          .until(
              () -> Pattern.compile(pattern).matcher(err()).results().findFirst(),
              Optional::isPresent)
          .orElseThrow()
          .group(1);
    }

    int status() {
      patiently().until(() -> !process.isAlive());
      return process.exitValue();
    }

    /** What it printed, once it has ended well. */
    String succeeded() throws IOException {
      assertThat(status()).as(err()).isZero();
      return out();
    }

    JsonNode json() throws IOException {
      return JSON.readTree(succeeded());
    }
  }

  private final Path folder;
  private final List<Process> all = new ArrayList<>();

  Processes(Path folder) {
    this.folder = folder;
  }

  static ConditionFactory patiently() {
    return await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .atMost(Duration.ofMinutes(6));
  }

  Started start(List<String> command) throws IOException {
    Path out = folder.resolve(all.size() + ".out");
    Path err = folder.resolve(all.size() + ".err");
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // Several JVMs share the cores, and none lives long enough to gain from full optimisation.
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    all.add(builder.start());
    return new Started(all.get(all.size() - 1), out, err);
  }

  /** The further words may hold spaces. */
  Started shingo(String line, String... words) throws IOException {
    return shingo(List.of(), line, words);
  }

  /** Starts Shingo behind a command that runs another, such as {@code nsenter}. */
  Started shingo(List<String> wrapper, String line, String... words) throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(SHINGO);
    command.addAll(List.of(line.split(" ", -1)));
    command.addAll(List.of(words));
    return start(command);
  }

  /** A figure on a page of metrics, or 0 if it is not there. */
  static double metric(String page, String name) {
    Matcher line = Pattern.compile("(?m)^" + name + " (\\S+)").matcher(page);
    return line.find() ? Double.parseDouble(line.group(1)) : 0;
  }

  /** The signals on a page of health. */
  static List<String> signals(String page) throws IOException {
    JsonNode health = JSON.readTree(page.substring(page.indexOf('{')));
    return health.get("signals").valueStream().map(JsonNode::asText).toList();
  }

  /** The run was safe, and the agents that this node held were replaced by ones that planned. */
  static void assertRecovered(JsonNode result, String node, List<String> held) {
    assertThat(result.get("safety_violations").asInt()).isZero();
    assertThat(result.get("collisions").asInt()).isZero();
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("warnings"))
        .anyMatch(text -> text.asText().startsWith("The cluster lost"));
    assertThat(result.path("outages"))
        .filteredOn(outage -> outage.get("node").asText().equals(node))
        .allMatch(outage -> outage.has("planning_s"))
        .extracting(outage -> outage.get("signal").asText())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(held);
  }

  @Override
  public void close() {
    all.stream().flatMap(Process::descendants).toList().forEach(ProcessHandle::destroyForcibly);
    all.forEach(Process::destroyForcibly);
    all.forEach(process -> process.onExit().join());
  }
}
