package shingo.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.sim.plugin.ControllerCatalogue;
import shingo.sim.process.JavaCommand;

/**
 * Nodes on this machine, each a process of its own. A node ends when its standard input does, so
 * none outlives this process, however that ends.
 *
 * <p>The nodes get this process's JAVA_OPTS and its class archive. With no core to spare they use
 * only the JVM's quick compiler, so {@code plan_p99_ms} is higher there.
 */
public final class LocalCluster implements AutoCloseable {
  private static final int MAX_NODES = 32;
  private static final Duration STARTING = Duration.ofMinutes(3);
  private static final Duration ENDING = Duration.ofSeconds(10);
  private static final int POLL_MS = 100;
  private static final int HTTP_TIMEOUT_MS = 2000;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One of the nodes. */
  public record Member(Process process, HostPort address, HostPort http) {
    /** The signals whose agents it holds. Empty if it is not ready, or does not say. */
    public Optional<List<String>> signals() {
      try {
        var connection =
            (HttpURLConnection)
                URI.create("http://" + http + "/health").toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(HTTP_TIMEOUT_MS);
        connection.setReadTimeout(HTTP_TIMEOUT_MS);
        try (InputStream body = connection.getInputStream()) {
          return Optional.of(
              JSON.readTree(body).path("signals").valueStream().map(JsonNode::asText).toList());
        }
      } catch (IOException e) {
        return Optional.empty();
      }
    }
  }

  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private final List<Member> members = new ArrayList<>();

  /**
   * Starts the nodes, and waits until all are ready.
   *
   * @param command the main class and the words that make it {@link #serve} as a node
   * @param port the first node's, and the others count on from it; 0 for any that are free
   */
  public LocalCluster(List<String> command, int nodes, int port, int httpPort) {
    if (nodes < 1 || nodes > MAX_NODES) {
      throw new BadInputException(
          "--nodes is " + nodes + ". Give a number from 1 to " + MAX_NODES + ".");
    }
    requireFree("--port", port, nodes);
    requireFree("--http-port", httpPort, nodes);
    if (port != 0 && httpPort != 0 && Math.abs(port - httpPort) < nodes) {
      throw new BadInputException(
          "--port and --http-port overlap. Give two that are at least " + nodes + " apart.");
    }
    try {
      for (int node = 0; node < nodes; node++) {
        processes.add(
            start(
                command, nodes, port == 0 ? 0 : port + node, httpPort == 0 ? 0 : httpPort + node));
      }
      for (Process process : processes) {
        members.add(introduce(process));
      }
      awaitReady();
    } catch (IOException | InterruptedException e) {
      close();
      throw new RunFailedException("the nodes could not be started (" + e + ").", e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Each node would find out by itself, and each would say so. */
  private static void requireFree(String flag, int first, int nodes) {
    int most = HostPort.MAX_PORT - nodes + 1;
    if (first < 0 || first > most) {
      throw new BadInputException(
          flag + " is " + first + ". Give a number from 0 to " + most + ".");
    }
    for (int node = 0; node < nodes && first != 0; node++) {
      Remoting.requireFree(new HostPort("127.0.0.1", first + node), flag);
    }
  }

  private static Process start(List<String> command, int nodes, int port, int httpPort)
      throws IOException {
    List<String> options = new ArrayList<>(List.of("-XX:+UseSerialGC"));
    if (nodes >= Runtime.getRuntime().availableProcessors()) {
      // With no core to spare, the optimising compilers of all these JVMs crowd out the run itself.
      options.add("-XX:TieredStopAtLevel=1");
    }
    Arrays.stream(System.getenv().getOrDefault("JAVA_OPTS", "").split("\\s+"))
        .filter(word -> !word.isEmpty())
        .forEach(options::add);
    List<String> words = JavaCommand.of(options, command);
    words.addAll(List.of("--port", "" + port, "--http-port", "" + httpPort));
    var builder = new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("SHINGO_") && !name.equals(ControllerCatalogue.VARIABLE));
    return builder.start();
  }

  /** Reads where a node listens, and tells it the first one. The JVM may have its say before. */
  private Member introduce(Process process) throws IOException, InterruptedException {
    BufferedReader out = process.inputReader(StandardCharsets.UTF_8);
    for (String line = out.readLine(); line != null; line = out.readLine()) {
      List<HostPort> addresses =
          Arrays.stream(line.split(" ")).flatMap(word -> HostPort.parse(word).stream()).toList();
      if (addresses.size() == 2) {
        var member = new Member(process, addresses.get(0), addresses.get(1));
        HostPort seed = members.isEmpty() ? member.address() : members.get(0).address();
        process.getOutputStream().write((seed + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        return member;
      }
    }
    throw new RunFailedException(
        "a node ended as it started, with status " + process.waitFor() + ".");
  }

  /** The node's side of that. It returns when the starting process has gone, or has had enough. */
  public static void serve(Node node, InputStream in, PrintWriter out) throws IOException {
    out.println(node.address() + " " + node.http());
    out.flush();
    var lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      node.join(HostPort.parse(line).stream().toList());
    }
    node.endControllers();
  }

  private void awaitReady() throws InterruptedException {
    long untilNanos = System.nanoTime() + STARTING.toNanos();
    for (Member member : members) {
      while (member.signals().isEmpty()) {
        if (member.process().waitFor(POLL_MS, TimeUnit.MILLISECONDS)
            || System.nanoTime() > untilNanos) {
          throw new RunFailedException("node " + member.address() + " did not join the others.");
        }
      }
    }
  }

  public List<Member> members() {
    return List.copyOf(members);
  }

  /**
   * Ends every node. They hold nothing that outlasts a run, so none leaves its cluster in order.
   * Only a controller's program is given time, in which to save its work.
   */
  @Override
  public void close() {
    List<ProcessHandle> programs = processes.stream().flatMap(Process::descendants).toList();
    long untilNanos = System.nanoTime() + ENDING.toNanos();
    try {
      for (Process process : programs.isEmpty() ? List.<Process>of() : processes) {
        process.getOutputStream().close();
        process.waitFor(untilNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (IOException e) {
      // That node has ended already.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    processes.forEach(Process::destroyForcibly);
    programs.forEach(ProcessHandle::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
  }
}
