package shingo.studies.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.proto.MalformedMessageException;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.udp.UdpPort;

/** One {@code shingo rsu}, and the port on which its broadcasts are heard. */
final class UnitProcess implements AutoCloseable {
  static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private static final long PATIENCE_SECONDS = 120;
  private static final int BAD_INPUT = 2;
  private static final Pattern LISTENS = Pattern.compile("listens on 127\\.0\\.0\\.1:(\\d+)\\.$");

  /** A SPaT, and when it came. */
  record Heard(Spat.Intersection spat, long nanos) {}

  private final String name;
  private final BlockingQueue<Heard> spats = new ArrayBlockingQueue<>(1 << 16);
  private final UdpPort port;
  private final Process process;
  private final CompletableFuture<InetSocketAddress> address = new CompletableFuture<>();
  private final Thread logReader = new Thread(this::readLog, "unit-log");
  private volatile String lastLine = "";

  /** Starts a unit. It ends when this process does, because its standard input closes. */
  UnitProcess(List<String> command, String signal, List<String> more) throws IOException {
    name = signal;
    port = new UdpPort("bench", ANY_PORT, UdpPort.MAX_BYTES, this::hear, () -> {});
    List<String> all = new ArrayList<>(command);
    all.addAll(more);
    all.addAll(
        List.of(
            "--signal=" + signal,
            "--listen=" + UdpPort.text(ANY_PORT),
            "--send=" + UdpPort.text(port.address()),
            "--json"));
    try {
      process = new ProcessBuilder(all).start();
    } catch (IOException e) {
      port.close();
      throw e;
    }
    logReader.setDaemon(true);
    logReader.start();
  }

  private void hear(byte[] datagram) {
    long nanos = System.nanoTime();
    try {
      if (MessageFrameCodec.decode(datagram) instanceof Spat spat) {
        boolean unused = spats.offer(new Heard(spat.intersections().get(0), nanos));
      }
    } catch (MalformedMessageException e) {
      lastLine = "it sent a malformed message: " + e.getMessage();
    }
  }

  private void readLog() {
    try (BufferedReader log = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        lastLine = line;
        Matcher listens = LISTENS.matcher(line);
        if (listens.find()) {
          address.complete(
              new InetSocketAddress(ANY_PORT.getAddress(), Integer.parseInt(listens.group(1))));
        }
      }
    } catch (IOException e) {
      lastLine = e.toString();
    }
  }

  /** Where it listens, once it does. */
  InetSocketAddress address() throws InterruptedException {
    return await(
        () -> {
          Thread.sleep(address.isDone() ? 0 : 10);
          return address.getNow(null);
        });
  }

  void send(byte[] datagram) throws InterruptedException {
    port.send(address.isDone() ? address.join() : address(), datagram);
  }

  Heard nextSpat() throws InterruptedException {
    return await(() -> spats.poll(200, TimeUnit.MILLISECONDS));
  }

  /** The SPaTs that have come and have not been taken. */
  List<Heard> drain() {
    List<Heard> heard = new ArrayList<>();
    spats.drainTo(heard);
    return heard;
  }

  private interface Attempt<T> {
    @Nullable T make() throws InterruptedException;
  }

  private <T> T await(Attempt<T> attempt) throws InterruptedException {
    long untilNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      T result = attempt.make();
      if (result != null) {
        return result;
      }
      if (!process.isAlive() || System.nanoTime() - untilNanos > 0) {
        throw failure();
      }
    }
  }

  private RuntimeException failure() throws InterruptedException {
    logReader.join(1000);
    if (!process.isAlive() && process.exitValue() == BAD_INPUT) {
      return new BadInputException(lastLine.replaceFirst("^shingo: ", ""));
    }
    return new RunFailedException(
        "the unit of signal "
            + name
            + (process.isAlive() ? " went silent" : " ended with status " + process.exitValue())
            + ". Its last words: "
            + lastLine);
  }

  /** Stops the unit, and gives what it counted. */
  JsonNode stop() throws IOException, InterruptedException {
    process.getOutputStream().close();
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
      throw failure();
    }
    return new ObjectMapper().readTree(process.getInputStream());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    port.close();
  }
}
