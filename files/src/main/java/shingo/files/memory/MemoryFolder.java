package shingo.files.memory;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import shingo.files.input.BadInputException;

/** A memory with one file for each signal. A file is replaced whole or not at all. */
public final class MemoryFolder implements AgentMemory {
  private static final int MOST_NAME_LETTERS = 40;

  /**
   * A save takes a moment, so a temporary file of this age has been left by one that was killed.
   */
  private static final Duration STRAY_AGE = Duration.ofMinutes(1);

  private final Path folder;
  private final boolean saves;
  private final boolean wasEmpty;
  private final Consumer<String> onWarning;
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  /** The signals whose files could not be read, and may be whole. They are never overwritten. */
  private final Set<String> kept = ConcurrentHashMap.newKeySet();

  private MemoryFolder(Path folder, boolean saves, Consumer<String> onWarning) {
    this.folder = folder;
    this.saves = saves;
    this.onWarning = onWarning;
    wasEmpty = holdsNoMemory(folder);
  }

  /** Makes the folder if it is missing. Each warning is passed on once. */
  public static MemoryFolder open(Path folder, Consumer<String> onWarning) {
    refuseEmpty(folder);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(folder, "this cannot be made a folder. Give --memory another.");
    }
    clearStrayFiles(folder);
    return new MemoryFolder(folder, true, onWarning);
  }

  private static boolean holdsNoMemory(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.memory")) {
      return !files.iterator().hasNext();
    } catch (IOException | DirectoryIteratorException e) {
      return true;
    }
  }

  /** An unset variable in a script would otherwise fill the working folder. */
  private static void refuseEmpty(Path folder) {
    if (folder.toString().isBlank()) {
      throw new BadInputException("--memory is empty. Name a folder.");
    }
  }

  private static void clearStrayFiles(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.memory.*.new")) {
      for (Path file : files) {
        if (Files.getLastModifiedTime(file).toInstant().plus(STRAY_AGE).isBefore(Instant.now())) {
          Files.deleteIfExists(file);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // Another process has just moved one into place. What is left does no harm.
    }
  }

  /** Changes nothing in the folder, so that every run starts from the same state. */
  public static MemoryFolder readOnly(Path folder) {
    refuseEmpty(folder);
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder, "there is no such folder. Fill it first, with `shingo run --memory`.");
    }
    return new MemoryFolder(folder, false, warning -> {});
  }

  /** A signal's name may hold anything, so the file has its plain letters and a digest. */
  private Path file(String signal) {
    String plain = signal.replaceAll("[^A-Za-z0-9_]", "_");
    return folder.resolve(
        plain.substring(0, Math.min(MOST_NAME_LETTERS, plain.length()))
            + "-"
            + UUID.nameUUIDFromBytes(signal.getBytes(UTF_8)).toString().substring(0, 8)
            + ".memory");
  }

  @Override
  public Map<String, double[]> load(String signal) {
    Path file = file(signal);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MemoryFormat.MOST_BYTES + 1);
      if (bytes.length > MemoryFormat.MOST_BYTES) {
        throw new IllegalArgumentException("it is larger than the limit of 4 MiB");
      }
      String text = new String(bytes, UTF_8);
      if (!MemoryFormat.newer(text)) {
        return MemoryFormat.read(text);
      }
      kept.add(signal);
      warn(file, "a later release wrote this file. It is left as it is, and not used.");
    } catch (NoSuchFileException e) {
      warn(
          folder,
          wasEmpty
              ? "this folder holds nothing for this map yet, so the agents start without a memory."
              : "this folder belongs to another map, or lacks some signals of this one. Those start without a memory.");
    } catch (IOException e) {
      kept.add(signal);
      warn(file, "this file cannot be read. It is left as it is, and not used.");
    } catch (IllegalArgumentException e) {
      setAside(signal, file, String.valueOf(e.getMessage()));
    }
    return Map.of();
  }

  @Override
  public void fitsNothing(String signal) {
    kept.add(signal);
    warn(
        file(signal),
        "this file belongs to another map: it names no lane of this signal. It is left as it is, and not used.");
  }

  private void setAside(String signal, Path file, String cause) {
    String outcome = "It is not used.";
    Path aside = file.resolveSibling(file.getFileName() + ".damaged");
    for (int copy = 2; Files.exists(aside); copy++) {
      aside = file.resolveSibling(file.getFileName() + ".damaged-" + copy);
    }
    try {
      if (saves) {
        Files.move(file, aside);
        outcome = "It is now " + aside.getFileName() + ", and the agent learns afresh.";
      }
    } catch (IOException e) {
      kept.add(signal);
    }
    warn(file, "this file is damaged: " + cause + ". " + outcome);
  }

  @Override
  public void save(String signal, Map<String, double[]> learned) {
    if (!saves || kept.contains(signal)) {
      return;
    }
    Path file = file(signal);
    byte[] bytes = MemoryFormat.write(learned).getBytes(UTF_8);
    if (bytes.length > MemoryFormat.MOST_BYTES) {
      warn(file, "nothing more is saved, since the file would pass the limit of 4 MiB.");
      return;
    }
    Path fresh = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".new");
    try {
      try {
        Files.write(fresh, bytes);
        Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(fresh);
      }
    } catch (IOException e) {
      warn(file, "this file cannot be written. Check the folder's rights and free space.");
    }
  }

  private void warn(Path file, String text) {
    String warning = "memory " + file.toAbsolutePath().normalize().getFileName() + ": " + text;
    if (warnings.add(warning)) {
      onWarning.accept(warning);
    }
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
