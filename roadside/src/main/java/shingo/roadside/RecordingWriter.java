package shingo.roadside;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.files.input.BadInputException;
import shingo.proto.roadside.RecordedEvent;
import shingo.proto.roadside.RecordingCodec;

/**
 * Writes a recording on its own thread, and forces it to the disk each second. If the disk fails or
 * falls behind, the recording ends there, whole, and the unit goes on.
 */
public final class RecordingWriter implements AutoCloseable {
  private static final long MAX_WAITING_BYTES = 8 << 20;
  private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z.rec'").withZone(ZoneOffset.UTC);

  private final Path file;
  private final FileChannel channel;
  private final Consumer<String> log;
  private final BlockingQueue<byte[]> waiting = new LinkedBlockingQueue<>();
  private final AtomicLong waitingBytes = new AtomicLong();
  private final Thread thread = new Thread(this::run, "recorder");
  private volatile boolean ended;

  /** Starts a new file. In a folder, it is named for the time. No file is ever overwritten. */
  public RecordingWriter(Path place, RecordedEvent.Start start, Consumer<String> log) {
    file = Files.isDirectory(place) ? place.resolve(NAME.format(Instant.now())) : place;
    this.log = log;
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(file, "it exists already. Name a new file, or a folder.");
    } catch (IOException e) {
      throw new BadInputException(
          file, "it cannot be made. Name a file in a folder that exists and can be written to.");
    }
    queue(RecordingCodec.header());
    add(start);
    thread.setDaemon(true);
    thread.start();
  }

  void add(RecordedEvent record) {
    if (!ended) {
      queue(RecordingCodec.encode(record));
    }
  }

  private void queue(byte[] bytes) {
    if (waitingBytes.addAndGet(bytes.length) > MAX_WAITING_BYTES) {
      end("the disk is too slow");
    } else {
      waiting.add(bytes);
    }
  }

  private void end(@Nullable String cause) {
    ended = true;
    log.accept("The recording " + file + " ends here: " + cause + ".");
  }

  private void run() {
    try (channel) {
      long syncedNanos = System.nanoTime();
      while (!ended || !waiting.isEmpty()) {
        byte[] bytes = waiting.poll(100, TimeUnit.MILLISECONDS);
        if (bytes != null) {
          for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
            channel.write(buffer);
          }
          waitingBytes.addAndGet(-bytes.length);
        }
        if (System.nanoTime() - syncedNanos > SYNC_NANOS) {
          channel.force(false);
          syncedNanos = System.nanoTime();
        }
      }
      channel.force(false);
    } catch (IOException | InterruptedException e) {
      end(e.getMessage());
    }
  }

  @Override
  public void close() {
    ended = true;
    Threads.join(thread);
  }
}
