package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.whole.Processes.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.agent.Controllers;
import shingo.cluster.ClusterClient;
import shingo.cluster.NodeSettings;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.result.Figure;
import shingo.sim.result.Outage;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenarios;
import shingo.whole.Processes.Started;

/** Three real nodes, of which two are killed in turn and started again on their ports. */
class RestartIT {
  private static final Pattern LISTENS = Pattern.compile("Node \\S+:(\\d+)\\. Health: (\\S+)");
  private static final String GRID = "grid:2x3";
  private static final List<Flag> DEMAND =
      List.of(new Flag("test", "demand.flow", 300), new Flag("test", "demand.duration-s", 500));

  /**
   * The run keeps to four ticks a second until this is counted down, and then goes as fast as it
   * can.
   */
  private final CountDownLatch done = new CountDownLatch(1);

  @TempDir Path folder;

  private record Node(Started started, int port, String url) {
    String address() {
      return "127.0.0.1:" + port;
    }

    /** Empty while the node is not ready. */
    List<String> health(String key) {
      try (InputStream body =
          URI.create(url).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        return new ObjectMapper()
            .readTree(body)
            .get(key)
            .valueStream()
            .map(JsonNode::asText)
            .toList();
      } catch (IOException e) {
        return List.of();
      }
    }

    List<String> awaitAgents() {
      return patiently().until(() -> health("signals"), signals -> signals.size() == 2);
    }
  }

  private static Node listening(Started node) {
    MatchResult where =
        patiently()
            .until(() -> LISTENS.matcher(node.out()).results().toList(), all -> !all.isEmpty())
            .get(0);
    return new Node(node, Integer.parseInt(where.group(1)), where.group(2));
  }

  private static Started start(Processes processes, int port, Node seed) throws IOException {
    return processes.shingo("node --http-port 0 --port " + port + " --seeds " + seed.address());
  }

  private RunResult run(Node contact) {
    NodeSettings settings =
        NodeSettings.read(
            null,
            Map.of(),
            List.of(
                new Flag("test", "port", 0),
                new Flag("test", "seeds", List.of(contact.address()))));
    try (var simulator = new Simulator(1);
        var client = new ClusterClient(settings, Scenarios.portable(GRID, DEMAND))) {
      var spec =
          new RunSpec(Scenarios.load(GRID, DEMAND, null), Controllers.named("cop"), 1, false);
      return simulator.run(spec, client, share -> pace());
    }
  }

  private void pace() {
    try {
      boolean unused = done.await(250, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Kills a node once no agent is moving, and gives the junctions that it held. */
  private static List<String> kill(Node victim, Node one, Node other) {
    patiently()
        .until(
            () ->
                victim.health("signals").size()
                        + one.health("signals").size()
                        + other.health("signals").size()
                    == 6);
    List<String> held = victim.awaitAgents();
    victim.started().process().destroyForcibly().onExit().join();
    return held.stream().map(signal -> signal + " on " + victim.address()).toList();
  }

  @Test
  void aRestartCostsEachJunctionOneShortOutageWhetherOrNotTheDeadNodeWasRemoved()
      throws IOException {
    try (var processes = new Processes(folder)) {
      Node founder = listening(processes.shingo("node --http-port 0 --port 0"));
      List<Started> joining = List.of(start(processes, 0, founder), start(processes, 0, founder));
      Node second = listening(joining.get(0));
      Node third = listening(joining.get(1));
      patiently()
          .until(() -> second.health("members").size() + third.health("members").size() == 6);
      CompletableFuture<RunResult> run = CompletableFuture.supplyAsync(() -> run(founder));
      List<String> lost = new ArrayList<>();
      try {
        awaitTicks(founder);
        // The founder holds the sharding coordinator, so it is the worst to lose.
        lost.addAll(kill(founder, second, third));
        Node early = listening(start(processes, founder.port(), second));
        early.awaitAgents();

        awaitTicks(early);
        lost.addAll(kill(third, second, early));
        patiently().until(() -> second.health("members").size() == 2);
        Node late = listening(start(processes, third.port(), second));
        late.awaitAgents();

        assertThat(founder.started().err()).contains("has founded a cluster of its own");
        assertThat(early.started().err() + late.started().err())
            .doesNotContain("founded", "compression");
      } finally {
        done.countDown();
      }

      RunResult result = run.join();
      assertThat(result.figures().get(Figure.SAFETY_VIOLATIONS)).isZero();
      assertThat(result.outages())
          .extracting(outage -> outage.signal() + " on " + outage.node())
          .containsExactlyInAnyOrderElementsOf(lost);
      assertThat(result.outages())
          .extracting(Outage::planningSeconds)
          .allMatch(OptionalDouble::isPresent);
    }
  }

  private static void awaitTicks(Node node) {
    patiently()
        .until(
            () -> {
              try (InputStream body =
                  URI.create(node.url().replace("/health", "/metrics"))
                      .toURL()
                      .openConnection(Proxy.NO_PROXY)
                      .getInputStream()) {
                return Processes.metric(
                        new String(body.readAllBytes(), StandardCharsets.UTF_8),
                        "shingo_ticks_total")
                    > 4;
              }
            });
  }
}
