package shingo.sim.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import shingo.files.input.RunFailedException;

/** Files that SUMO needs for one run, in a folder that goes when this is closed. */
public final class TempFolder implements AutoCloseable {
  private final Path folder;
  private final Set<Path> files = new HashSet<>();

  /** The texts are by name. */
  public TempFolder(Map<String, String> texts) {
    try {
      folder = Files.createTempDirectory("shingo");
      folder.toFile().deleteOnExit();
    } catch (IOException e) {
      throw unwritable(e);
    }
    texts.forEach(this::write);
  }

  public void write(String name, String text) {
    try {
      Files.writeString(file(name), text);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static RunFailedException unwritable(IOException e) {
    return new RunFailedException(
        "could not write files for SUMO (" + e.getMessage() + "). Free some space.", e);
  }

  /** One of the texts, or a place for a program to write. */
  public Path file(String name) {
    Path file = folder.resolve(name);
    files.add(file);
    file.toFile().deleteOnExit();
    return file;
  }

  /** What cannot be removed now is tried again at the exit. */
  @Override
  public void close() {
    Stream.concat(files.stream(), Stream.of(folder)).map(Path::toFile).forEach(File::delete);
  }
}
