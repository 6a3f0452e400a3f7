package shingo.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;

/** A folder for results. Its files appear whole or not at all. */
public final class OutputFolder {
  private final Path folder;

  /**
   * Refuses a place that cannot be written, so that no run is made in vain. Creates nothing yet.
   */
  public OutputFolder(Path folder) {
    this.folder = folder;
    requireWritable(folder);
  }

  /** Refuses a folder that cannot be made, or written in. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          folder,
          "cannot be written, because "
              + existing
              + (Files.isDirectory(existing) ? " is read-only" : " is a file")
              + ". Choose another folder.");
    }
  }

  /** A file's text, which may be too long to hold. */
  public interface Text {
    void writeTo(Writer out) throws IOException;

    static Text of(String whole) {
      return out -> out.write(whole);
    }
  }

  public void write(Map<String, String> files) {
    Map<String, Text> texts = new LinkedHashMap<>();
    files.forEach((name, text) -> texts.put(name, Text.of(text)));
    writeAll(texts);
  }

  /** Writes every text under a temporary name first, and only then gives each its own. */
  public void writeAll(Map<String, Text> files) {
    Map<String, Path> drafts = new LinkedHashMap<>();
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, Text> file : files.entrySet()) {
        Path draft =
            folder.resolve("." + file.getKey() + "." + ProcessHandle.current().pid() + ".tmp");
        drafts.put(file.getKey(), draft);
        draft.toFile().deleteOnExit();
        try (Writer out = Files.newBufferedWriter(draft)) {
          file.getValue().writeTo(out);
        }
      }
      for (Map.Entry<String, Path> draft : drafts.entrySet()) {
        Files.move(
            draft.getValue(), folder.resolve(draft.getKey()), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new RunFailedException(
          folder
              + ": could not write the files ("
              + e.getMessage()
              + "). Free some space, or choose another folder.",
          e);
    }
  }
}
