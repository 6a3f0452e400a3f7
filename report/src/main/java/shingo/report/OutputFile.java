package shingo.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;

/** One file of results, which appears whole or not at all. */
public final class OutputFile {
  private final Path file;
  private final OutputFolder folder;

  /** Refuses a place that cannot be written. Creates nothing yet. */
  public OutputFile(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, "this is a folder. Name a file.");
    }
    this.file = file;
    folder = new OutputFolder(requireNonNull(file.toAbsolutePath().getParent()));
  }

  /** Refuses to write over a file that the result is made from. */
  public OutputFile apartFrom(Collection<Path> inputs) {
    for (Path input : inputs) {
      try {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new BadInputException(
              file, "this is one of the inputs, and would be lost. Choose another name.");
        }
      } catch (IOException e) {
        throw InputFile.unreadable(input, e);
      }
    }
    return this;
  }

  public void write(String text) {
    folder.write(Map.of(file.getFileName().toString(), text));
  }
}
