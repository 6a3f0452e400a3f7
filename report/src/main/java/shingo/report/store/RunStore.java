package shingo.report.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.RunFailedException;
import shingo.report.OutputFolder;
import shingo.report.page.Replay;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.RunResult;
import shingo.sim.result.RunResultCodec;

/**
 * A folder with a file for each run, named after its {@link RunKey}. So a damaged file costs only
 * its own run, and runs under other settings are neither used nor lost.
 *
 * <p>A file is gzipped JSON Lines: the version and the key, the replay if there is one, and then
 * what {@link RunResultCodec} writes.
 */
public final class RunStore {
  private static final int VERSION = 1;
  private static final String ENDING = ".jsonl.gz";
  private static final int BUFFER_BYTES = 1 << 16;
  private static final ObjectMapper JSON = new ObjectMapper();

  record Header(int version, String key, boolean replay) {}

  private final Path folder;
  private final UnaryOperator<String> wording;

  /**
   * Refuses a place that cannot be written. Creates nothing yet.
   *
   * @param wording makes a warning fit to be passed on
   */
  public RunStore(Path folder, UnaryOperator<String> wording) {
    OutputFolder.requireWritable(folder);
    this.folder = folder;
    this.wording = wording;
  }

  private Path file(RunKey key) {
    return folder.resolve(key.digest() + ENDING);
  }

  /** Whether it holds no run at all, under any key. */
  public boolean isEmpty() {
    String[] names = folder.toFile().list((unused, name) -> name.endsWith(ENDING));
    return names == null || names.length == 0;
  }

  /** The file appears whole or not at all. Runs may be saved side by side. */
  public void save(RunKey key, RunSpec spec, RunResult run) {
    Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      Files.createDirectories(folder);
      try (OutputStream bytes = Files.newOutputStream(draft);
          JsonGenerator out = JSON.createGenerator(new GZIPOutputStream(bytes, BUFFER_BYTES))) {
        out.setRootValueSeparator(new SerializedString("\n"));
        Replay replay = replay(spec);
        out.writeObject(new Header(VERSION, key.digest(), replay != null));
        if (replay != null) {
          out.writeObject(replay.saved());
        }
        RunResultCodec.write(run, wording, out);
      }
      Files.move(draft, file(key), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new RunFailedException(
          folder
              + ": could not write a run ("
              + e.getMessage()
              + "). Free some space, and go on with --resume.",
          e);
    }
  }

  /** The stored result, unless the run must be made. A replay that watches the run is filled. */
  public Optional<RunResult> load(RunKey key, RunSpec spec, Consumer<String> onWarning) {
    Replay replay = replay(spec);
    try (InputStream bytes = Files.newInputStream(file(key));
        JsonParser in = JSON.createParser(new GZIPInputStream(bytes, BUFFER_BYTES))) {
      JsonNode header = RunResultCodec.next(in, JsonNode.class);
      if (header.path("version").asInt() != VERSION
          || !header.path("key").asText().equals(key.digest())) {
        onWarning.accept(
            file(key)
                + ": this file is of another format or another run, so its run is made again.");
        return Optional.empty();
      }
      Replay.Saved saved =
          header.path("replay").asBoolean() ? RunResultCodec.next(in, Replay.Saved.class) : null;
      if (replay != null && saved == null) {
        return Optional.empty();
      }
      RunResult run =
          RunResultCodec.read(
              in, spec.scenario().name(), spec.controller().label(), replay != null);
      // Only at its end does gzip check its sum.
      if (in.nextToken() != null) {
        throw new IOException("it goes on after its last trip");
      }
      if (replay != null && saved != null) {
        replay.restore(saved);
      }
      return Optional.of(run);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      onWarning.accept(
          file(key) + ": this file is damaged or cut short, so its run is made again.");
      return Optional.empty();
    }
  }

  private static @Nullable Replay replay(RunSpec spec) {
    return spec.observer() instanceof Replay replay ? replay : null;
  }
}
