package shingo.sim.traci;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.ChildProcesses;
import shingo.sim.world.Warning;

/** A {@code sumo} that Shingo started. It ends when this is closed, or Shingo stops. */
final class SumoProcess implements AutoCloseable {
  /** A large scenario's outputs can take this long to write once the run has ended. */
  private static final Duration WRITES_WITHIN = Duration.ofMinutes(30);

  /** For a SUMO that has lost its client, or has been asked to stop. */
  private static final Duration EXITS_WITHIN = Duration.ofSeconds(10);

  private final Path config;
  private final Process process;
  private final InetSocketAddress address;
  private final Thread reader;
  private final SumoMessages messages;
  private volatile @Nullable Connection client;

  SumoProcess(SumoConfig config, long seed) {
    this.config = config.file();
    messages = new SumoMessages(config.file());
    address = new InetSocketAddress(InetAddress.getLoopbackAddress(), freePort());
    List<String> command = SumoCommand.of(config, seed);
    command.addAll(
        List.of("--remote-port", Integer.toString(address.getPort()), "--num-clients", "1"));
    try {
      process =
          ChildProcesses.start(
              new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD),
              this::interrupt);
    } catch (IOException e) {
      throw new RunFailedException(
          "SUMO would not start (" + e.getMessage() + "). Check that `sumo --version` works.", e);
    }
    reader = new Thread(this::readErrors, "sumo-errors");
    reader.setDaemon(true);
    reader.start();
  }

  /** Takes the client, once there is one, so that SUMO can be ended by hanging up. */
  void connected(Connection connection) {
    client = connection;
  }

  /** SUMO heeds no signal while it serves TraCI, but it closes its files when its client leaves. */
  private void interrupt(Process running) {
    Connection connection = client;
    if (connection != null) {
      connection.close();
      exits(running, EXITS_WITHIN);
    }
    running.destroyForcibly();
  }

  private static int freePort() {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new RunFailedException("there is no free port for SUMO (" + e.getMessage() + ").", e);
    }
  }

  private void readErrors() {
    try (var lines = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        messages.read(line);
      }
    } catch (IOException closed) {
      // The process has been ended, and what it said before is kept.
    }
  }

  InetSocketAddress address() {
    return address;
  }

  boolean alive() {
    return process.isAlive();
  }

  /** Why the connection was lost, in SUMO's own words where it had any. */
  RuntimeException failure(String when, String cause) {
    boolean ended = awaitExit(EXITS_WITHIN);
    ChildProcesses.failIfStopping();
    if (!messages.error().isEmpty()) {
      return new BadInputException(
          config, "SUMO refused this scenario " + when + ": " + messages.error());
    }
    return new RunFailedException(
        "SUMO died "
            + when
            + " ("
            + (ended ? "exit status " + process.exitValue() : cause)
            + "). Run `sumo -c "
            + config
            + "` by itself to see why.");
  }

  List<Warning> warnings() {
    return messages.warnings();
  }

  /** Waits until a SUMO that has been told to close has written its outputs. */
  void awaitOutputs() {
    if (!awaitExit(WRITES_WITHIN) || process.exitValue() != 0) {
      throw failure("while writing its outputs", "it did not end");
    }
  }

  private boolean awaitExit(Duration within) {
    boolean ended = exits(process, within);
    try {
      reader.join(ended ? EXITS_WITHIN.toMillis() : 1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ended;
  }

  private static boolean exits(Process process, Duration within) {
    try {
      return process.waitFor(within.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Gives a SUMO whose client has left in the middle of a run the time to close its files. */
  void awaitExit() {
    awaitExit(EXITS_WITHIN);
  }

  @Override
  public void close() {
    process.destroyForcibly();
    awaitExit();
  }
}
