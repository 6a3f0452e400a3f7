package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command on a thread of the tests' own JVM, whose code is warm. Closing it ends the command. */
public final class InProcess implements AutoCloseable {
  private static final long PATIENCE_MINUTES = 6;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Integer> status;
  private Thread thread;

  public InProcess(List<String> words) {
    status =
        CompletableFuture.supplyAsync(
            () ->
                Main.run(new PrintWriter(out), new PrintWriter(err), words.toArray(String[]::new)),
            work -> {
              thread = new Thread(work, "shingo-in-process");
              thread.start();
            });
  }

  /** DIR in the line stands for the folder. */
  public InProcess(Path folder, String line) {
    this(
        Stream.of(line.split(" ", -1))
            .map(word -> word.replace("DIR", folder.toString()))
            .toList());
  }

  public String err() {
    return err.toString();
  }

  /** The first group of the pattern, once it is on standard error. */
  public String said(String pattern) {
    return await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> Pattern.compile(pattern).matcher(err()).results().findFirst(),
            Optional::isPresent)
        .orElseThrow()
        .group(1);
  }

  /** What it printed, once it has ended well. */
  public String succeeded() {
    int ended = status.orTimeout(PATIENCE_MINUTES, TimeUnit.MINUTES).join();
    assertThat(ended).as(err()).isZero();
    return out.toString();
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(succeeded());
  }

  @Override
  public void close() {
    thread.interrupt();
    status.orTimeout(PATIENCE_MINUTES, TimeUnit.MINUTES).join();
  }
}
