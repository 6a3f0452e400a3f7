package shingo.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.agent.Controllers;
import shingo.cluster.tls.CertificateAuthority;
import shingo.files.input.RunFailedException;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.plugin.ExecCommand;
import shingo.sim.result.Figure;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/** A cluster of two in this process, over real sockets with mutual TLS. */
@Slow
class NodeTest {
  private static final HostPort ANY_PORT = new HostPort("127.0.0.1", 0);
  private static final String GRID = "grid:2x3";
  private static final String EXAMPLE = "exec:python3 ../examples/python/back_pressure.py";
  private static final Simulator SIMULATOR = new Simulator(2);

  @TempDir static Path folder;
  private static Path tls;
  private static Node first;
  private static Node second;

  @BeforeAll
  static void start() {
    tls = certificates("ours");
    first = node(tls, List.of());
    second = node(tls, List.of(first.address()));
    until(() -> first.members().size() == 2 && second.ready());
  }

  @AfterAll
  static void stop() {
    second.close();
    first.close();
    SIMULATOR.close();
  }

  private static Path certificates(String authority) {
    return CertificateAuthority.issue(folder.resolve(authority), List.of(ANY_PORT.host())).get(0);
  }

  private static NodeSettings settings(Path certificates, List<HostPort> seeds) {
    return new NodeSettings(
        ANY_PORT,
        ANY_PORT.host(),
        seeds,
        certificates,
        ANY_PORT,
        List.of(ExecCommand.parse(EXAMPLE)));
  }

  private static Node node(Path certificates, List<HostPort> seeds) {
    var node = new Node(settings(certificates, seeds), true);
    node.join(seeds);
    return node;
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(2)).until(condition);
  }

  private static RunSpec spec(String grid, List<Flag> flags) {
    return new RunSpec(Scenarios.load(grid, flags, null), Controllers.named("cop"), 11, false);
  }

  private static RunResult onCluster(RunSpec spec, List<Flag> flags, DoubleConsumer eachTick) {
    try (var client =
        new ClusterClient(
            settings(tls, List.of(first.address())), Scenarios.portable(GRID, flags))) {
      return SIMULATOR.run(spec, client, eachTick);
    }
  }

  private static String http(Node node, String request) throws IOException {
    try (var socket = new Socket(node.http().host(), node.http().port())) {
      socket
          .getOutputStream()
          .write((request + " HTTP/1.1\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void underFaultsTheTraceIsThatOfOneProcessAndTheMetricsCountTheWork() throws IOException {
    List<Flag> flags =
        List.of(
            new Flag("test", "demand.duration-s", 60),
            new Flag("test", "demand.flow", 400),
            new Flag("test", "radio.loss", 0.2),
            Faults.flag(
                null,
                List.of(
                    "kind=delay, jitter-ms=400, from-s=70, until-s=90",
                    "kind=corrupt, share=0.1, from-s=60",
                    "kind=crash, from-s=80, until-s=85, at=[r0c1]")));
    RunResult here = SIMULATOR.run(spec(GRID, flags), share -> {});
    RunResult there = onCluster(spec(GRID, flags), flags, share -> {});
    assertThat(there.traceHash()).isEqualTo(here.traceHash());
    assertThat(there.figures().get(Figure.MESSAGES_LOST))
        .isEqualTo(here.figures().get(Figure.MESSAGES_LOST));
    for (Node node : List.of(first, second)) {
      assertThat(http(node, "GET /metrics"))
          .contains("text/plain; version=0.0.4", "shingo_members 2.0", "shingo_ready 1.0")
          .containsPattern("\nshingo_ticks_total [1-9]")
          .containsPattern("\nshingo_letters_lost_total [1-9]")
          .containsPattern("\nshingo_plan_seconds_count [1-9]");
      until(() -> node.signals().isEmpty());
    }
  }

  @Test
  void aNodeJoinsAndLeavesDuringARunAndNoJunctionGoesOut() {
    List<Flag> flags = List.of(new Flag("test", "demand.duration-s", 60));
    var ticks = new Semaphore(5);
    CompletableFuture<RunResult> run =
        CompletableFuture.supplyAsync(
            () -> onCluster(spec(GRID, flags), flags, share -> ticks.acquireUninterruptibly()));

    try {
      until(() -> ticks.availablePermits() == 0 && ticks.hasQueuedThreads());
      try (Node node = node(tls, List.of(second.address()))) {

        until(
            () -> List.of(first, second, node).stream().allMatch(one -> one.signals().size() == 2));

        ticks.release(5);
        until(() -> ticks.availablePermits() == 0 && ticks.hasQueuedThreads());
      }
      until(() -> first.signals().size() + second.signals().size() == 6);
    } finally {
      ticks.release(10_000);
    }
    RunResult result = run.join();
    assertThat(result.outages()).isEmpty();
    assertThat(result.figures().get(Figure.SAFETY_VIOLATIONS)).isZero();
    assertThat(result.figures().get(Figure.UNFINISHED)).isZero();
  }

  /** The stranger trusts our authority, so only our own check of its certificate can refuse it. */
  @Test
  void aNodeWithACertificateOfAnotherAuthorityIsRefused() throws IOException {
    Path theirs = certificates("theirs");
    Files.write(
        theirs.resolve("ca.pem"),
        Files.readAllBytes(tls.resolve("ca.pem")),
        StandardOpenOption.APPEND);
    try (Node stranger = node(theirs, List.of(first.address()));
        Node friend = node(tls, List.of(first.address()))) {
      until(friend::ready);
      await()
          .during(Duration.ofSeconds(1))
          .until(() -> !first.members().contains(stranger.address().toString()));
      assertThat(http(stranger, "GET /health"))
          .startsWith("HTTP/1.1 503")
          .contains("\"ready\":false", "\"members\":[]");
    }
  }

  @Test
  void aNodeStartsOnlyTheProgramsThatItsOperatorHasAllowedAndEndsThemWithTheRun() {
    List<Flag> flags =
        List.of(
            new Flag("test", "demand.duration-s", 20),
            new Flag("test", "control.params.note", "${HOME}"));
    Scenario scenario = Scenarios.load(GRID, flags, null);
    Path proof = folder.resolve("proof");

    for (String other : List.of("exec:touch " + proof, EXAMPLE + " " + proof)) {
      var spec = new RunSpec(scenario, ControllerCatalogue.named(other), 1, false);
      assertThatThrownBy(() -> onCluster(spec, flags, share -> {}))
          .hasMessageContainingAll("has not allowed the controller " + other, "--allow-exec");
    }
    RunResult allowed =
        onCluster(
            new RunSpec(scenario, ControllerCatalogue.named(EXAMPLE), 1, false),
            flags,
            share -> {});

    assertThat(proof).doesNotExist();
    assertThat(allowed.figures().get(Figure.BACKHAUL_MESSAGES)).isPositive();
    until(() -> ProcessHandle.current().children().findAny().isEmpty());
  }

  @Test
  void aNodeThatReadsAnotherMapFailsTheRun() {
    assertThatThrownBy(() -> onCluster(spec("grid:3x2", List.of()), List.of(), share -> {}))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("it has another map than the run");
  }

  @Test
  void healthNamesTheMembersAndOtherRequestsAreTurnedAway() throws IOException {
    String page = http(second, "GET /health?probe=1");
    assertThat(page).startsWith("HTTP/1.1 200");
    JsonNode health = new ObjectMapper().readTree(page.substring(page.indexOf('{')));
    assertThat(health.get("node").asText()).isEqualTo(second.address().toString());
    assertThat(health.get("members"))
        .extracting(JsonNode::asText)
        .contains(first.address().toString(), second.address().toString());
    assertThat(http(second, "HEAD /health")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
    assertThat(http(second, "GET /")).startsWith("HTTP/1.1 404").contains("/metrics");
    assertThat(http(second, "POST /health")).startsWith("HTTP/1.1 405");
  }
}
