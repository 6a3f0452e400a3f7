package shingo.benchmarks.soak;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the scenarios that a name stands for. */
final class Maps {
  private Maps() {}

  /**
   * A folder stands for the SUMO scenarios in it and in its own folders, and all else for itself.
   */
  static List<String> named(String name) throws IOException {
    if (name.startsWith("grid:") || Files.isRegularFile(Path.of(name))) {
      return List.of(name);
    }
    if (!Files.isDirectory(Path.of(name))) {
      throw new IOException(name + ": there is no such file or folder. Name the maps to run.");
    }
    try (Stream<Path> files = Files.walk(Path.of(name), 2, FileVisitOption.FOLLOW_LINKS)) {
      List<String> maps =
          files.map(Path::toString).filter(file -> file.endsWith(".sumocfg")).sorted().toList();
      if (maps.isEmpty()) {
        throw new IOException(name + ": this folder holds no .sumocfg file.");
      }
      return maps;
    }
  }
}
