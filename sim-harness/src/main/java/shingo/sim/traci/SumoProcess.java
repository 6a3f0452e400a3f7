package shingo.sim.traci;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import shingo.road.input.BadInputException;
import shingo.road.input.RunFailedException;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.ChildProcesses;

/** A {@code sumo} that Shingo started. It ends when this is closed, or Shingo stops. */
final class SumoProcess implements AutoCloseable {
  private static final int KEPT_LINES = 6;

  private final Path config;
  private final Process process;
  private final InetSocketAddress address;
  private final Thread reader;
  private final List<String> errors = new CopyOnWriteArrayList<>();

  SumoProcess(SumoConfig config, long seed) {
    this.config = config.file();
    address = new InetSocketAddress(InetAddress.getLoopbackAddress(), freePort());
    List<String> command = SumoCommand.of(config, seed);
    command.addAll(List.of("--remote-port", Integer.toString(address.getPort())));
    try {
      process =
          ChildProcesses.start(
              new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD),
              Process::destroyForcibly);
    } catch (IOException e) {
      throw new RunFailedException(
          "SUMO would not start (" + e.getMessage() + "). Check that `sumo --version` works.", e);
    }
    reader = new Thread(this::readErrors, "sumo-errors");
    reader.setDaemon(true);
    reader.start();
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
        if ((line.startsWith("Error") || !errors.isEmpty())
            && !line.isBlank()
            && !line.startsWith("Quitting")
            && errors.size() < KEPT_LINES) {
          errors.add(line.replaceFirst("^Error: ", "").strip());
        }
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
    boolean ended = awaitExit();
    ChildProcesses.failIfStopping();
    if (!errors.isEmpty()) {
      return new BadInputException(
          config, "SUMO refused this scenario " + when + ": " + String.join(" ", errors));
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

  /** Gives SUMO time to write its outputs and exit. */
  boolean awaitExit() {
    try {
      boolean ended = process.waitFor(10, TimeUnit.SECONDS);
      reader.join(1000);
      return ended;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
    awaitExit();
  }
}
