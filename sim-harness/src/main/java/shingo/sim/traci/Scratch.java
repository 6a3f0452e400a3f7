package shingo.sim.traci;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import shingo.sim.world.RunFailedException;

/** Files that SUMO needs for one run, in a folder that goes when this is closed. */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Set<String> names;

  /** The texts are by name. */
  public Scratch(Map<String, String> files) {
    names = files.keySet();
    try {
      folder = Files.createTempDirectory("shingo");
      folder.toFile().deleteOnExit();
      for (Map.Entry<String, String> one : files.entrySet()) {
        file(one.getKey()).toFile().deleteOnExit();
        Files.writeString(file(one.getKey()), one.getValue());
      }
    } catch (IOException e) {
      throw new RunFailedException(
          "could not write files for SUMO (" + e.getMessage() + "). Free some space.", e);
    }
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  /** What cannot be removed now is tried again at the exit. */
  @Override
  public void close() {
    Stream.concat(names.stream().map(this::file), Stream.of(folder))
        .map(Path::toFile)
        .forEach(File::delete);
  }
}
