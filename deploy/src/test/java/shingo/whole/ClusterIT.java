package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.whole.Processes.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.whole.Processes.Started;

/** Clusters of real processes on loopback. */
class ClusterIT {
  private static final Pattern ROW = Pattern.compile("(?m)^(\\S+) +(\\d+) +(http:\\S+)/health");

  private record Member(String address, long pid, String url) {
    String page(String path) throws IOException {
      try (InputStream body =
          URI.create(url + path).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        return new String(body.readAllBytes(), StandardCharsets.UTF_8);
      }
    }
  }

  @TempDir Path folder;

  private static List<Member> members(String table) {
    return ROW.matcher(table)
        .results()
        .limit(3)
        .map(row -> new Member(row.group(1), Long.parseLong(row.group(2)), row.group(3)))
        .toList();
  }

  @Test
  void thePythonExampleOnNodesOfTheRunsOwnHasTheSameTraceAndLeavesNoneBehind() throws IOException {
    // A copy, so that its path tells this test's programs from those of tests that run beside it.
    Path example =
        Files.copy(Path.of("../examples/python/back_pressure.py"), folder.resolve("mine.py"));
    String line = "run grid:1x2 --duration 120 --flow 500 --loss 0.2 --seed 11 --json";
    try (var processes = new Processes(folder)) {
      Started alone = processes.shingo(line, "--controller=exec:python3 " + example);
      Started spread =
          processes.shingo(line + " --nodes 2", "--controller=exec:python3 " + example);
      List<ProcessHandle> nodes =
          patiently()
              .until(
                  () ->
                      spread
                          .process()
                          .children()
                          .filter(one -> one.info().commandLine().orElse("").contains("--child"))
                          .toList(),
                  found -> found.size() == 2);
      assertThat(nodes)
          .allMatch(one -> one.info().commandLine().orElseThrow().contains("SharedArchiveFile="));
      assertThat(spread.json().get("trace_hash")).isEqualTo(alone.json().get("trace_hash"));
      assertThat(nodes).noneMatch(ProcessHandle::isAlive);
      assertThat(ProcessHandle.allProcesses())
          .noneMatch(one -> one.info().commandLine().orElse("").endsWith(example.toString()));
    }
  }

  @Test
  void aGroupThatSpansTwoNodesFindsTheSameWave() throws IOException {
    String line =
        "run " + Path.of("../examples/corridor.conf").toAbsolutePath() + " --duration 500 --json";
    try (var processes = new Processes(folder)) {
      JsonNode alone = processes.shingo(line).json();
      JsonNode spread = processes.shingo(line + " --nodes 2").json();
      assertThat(spread.at("/by_signal/r0c2/leader").isTextual()).isTrue();
      assertThat(spread.get("by_signal")).isEqualTo(alone.get("by_signal"));
      assertThat(spread.get("trace_hash")).isEqualTo(alone.get("trace_hash"));
    }
  }

  /** The first node is the worst to lose: it is the run's only contact, and places the shards. */
  @Test
  void afterKill9OfTheFirstNodeItsJunctionsGetNewAgents() throws IOException {
    try (var processes = new Processes(folder)) {
      Started cluster = processes.shingo("cluster --nodes 3 --port 0 --http-port 0");
      List<Member> members = patiently().until(() -> members(cluster.out()), m -> m.size() == 3);
      Member victim = members.get(0);
      Started run =
          processes.shingo(
              "run grid:2x3 --duration 300 --flow 300 --json --join " + victim.address());
      patiently().until(() -> Processes.metric(victim.page("/metrics"), "shingo_ticks_total") > 20);
      List<String> held = Processes.signals(victim.page("/health"));

      ProcessHandle.of(victim.pid()).orElseThrow().destroyForcibly();

      Processes.assertRecovered(run.json(), victim.address(), held);
      assertThat(run.err()).contains("fall to their fixed plans", "have an agent again");
      assertThat(cluster.out()).contains("(ended)").containsPattern("/health +r\\dc\\d r\\dc\\d");
      List<ProcessHandle> survivors = cluster.process().children().toList();
      assertThat(survivors).hasSize(2);
      cluster.process().destroy();
      cluster.status();
      assertThat(survivors).noneMatch(ProcessHandle::isAlive);
    }
  }
}
