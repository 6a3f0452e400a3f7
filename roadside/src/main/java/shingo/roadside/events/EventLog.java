package shingo.roadside.events;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import shingo.files.input.BadInputException;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;

/**
 * Appends events to a CSV file, once a second and on a thread of its own. The file is opened for
 * each write, so it may be moved away at any time, and a disk that was full is written to again.
 */
public final class EventLog implements Events, AutoCloseable {
  private static final String HEADER = "TimeStamp,DeviceId,EventId,Parameter";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.S", Locale.ROOT);
  private static final int MAX_WAITING = 1 << 16;
  private static final long CLOSING_SECONDS = 10;

  private record Event(long timeMs, EventCode code, int parameter) {}

  private final Path place;
  private final boolean daily;
  private final int device;
  private final LongSupplier clock;
  private final Counters counters;
  private final Consumer<String> log;
  private final BlockingQueue<Event> waiting = new LinkedBlockingQueue<>(MAX_WAITING);
  private final ScheduledExecutorService writer;
  private boolean failing;

  /** In a folder, each day has a file. A file that exists must be an event log. */
  public EventLog(
      Path place, int device, LongSupplier clock, Counters counters, Consumer<String> log) {
    this.place = place;
    this.device = device;
    this.clock = clock;
    this.counters = counters;
    this.log = log;
    daily = Files.isDirectory(place);
    requireUsable(file(clock.getAsLong()));
    writer =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              var thread = new Thread(task, "event-log");
              thread.setDaemon(true);
              return thread;
            });
    var unused = writer.scheduleWithFixedDelay(this::write, 1, 1, TimeUnit.SECONDS);
  }

  private static void requireUsable(Path file) {
    try {
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          String start = new String(in.readNBytes(2 * HEADER.length()), StandardCharsets.UTF_8);
          if (!start.isEmpty() && !start.replace("\uFEFF", "").startsWith(HEADER)) {
            throw new BadInputException(
                file, "it exists already, and is no event log. Name another file.");
          }
        }
      }
      append(file, "");
    } catch (IOException e) {
      throw new BadInputException(
          file, "it cannot be written. Name a file in a folder that exists and can be written to.");
    }
  }

  private static LocalDateTime local(long timeMs) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(timeMs), ZoneId.systemDefault());
  }

  private Path file(long timeMs) {
    return daily ? place.resolve(device + "-" + local(timeMs).toLocalDate() + ".csv") : place;
  }

  @Override
  public void add(EventCode code, int parameter) {
    if (!waiting.offer(new Event(clock.getAsLong(), code, parameter))) {
      counters.count(Counter.EVENTS_LOST);
    }
  }

  private void write() {
    List<Event> events = new ArrayList<>();
    waiting.drainTo(events);
    events.stream()
        .collect(
            Collectors.groupingBy(
                event -> file(event.timeMs()), LinkedHashMap::new, Collectors.toList()))
        .forEach(this::write);
  }

  private void write(Path file, List<Event> events) {
    try {
      append(file, events.stream().map(this::line).collect(Collectors.joining()));
      events.forEach(event -> counters.count(Counter.EVENTS));
      if (failing) {
        log.accept("The event log " + file + " is written again.");
      }
      failing = false;
    } catch (IOException e) {
      events.forEach(event -> counters.count(Counter.EVENTS_LOST));
      if (!failing) {
        log.accept(
            "The event log "
                + file
                + " cannot be written ("
                + e.getMessage()
                + "). Events are lost until it can.");
      }
      failing = true;
    }
  }

  private String line(Event event) {
    return STAMP.format(local(event.timeMs()))
        + ","
        + device
        + ","
        + event.code().number()
        + ","
        + event.parameter()
        + "\n";
  }

  /** A line that a power failure has cut off is ended, so that it spoils no other. */
  private static void append(Path file, String lines) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      long size = channel.size();
      ByteBuffer last = ByteBuffer.allocate(1);
      String start =
          size == 0
              ? HEADER + "\n"
              : channel.read(last, size - 1) == 1 && last.get(0) != '\n' ? "\n" : "";
      channel.position(size);
      for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(start + lines);
          bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
    }
  }

  @Override
  public void close() {
    writer.execute(this::write);
    writer.shutdown();
    try {
      boolean unused = writer.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
