package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;

/** {@code shingo rsu-corridor} runs the units of a folder on this machine. */
@CommandLine.Command(
    name = "rsu-corridor",
    description = "Start a unit for each NAME.unit.conf in a folder, and show their logs together.",
    footer = "  shingo rsu-corridor units")
final class RsuCorridorCommand implements Callable<Integer> {
  private static final int MAX_UNITS = 32;
  private static final long STOPPING_SECONDS = 25;

  /** A unit's process, and the threads that pass its output on. */
  private record Unit(String name, Process process, List<Thread> readers) {}

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "Made by `shingo rsu-config`.")
  Path folder = Path.of("");

  @Mixin Lifetime lifetime = new Lifetime();

  private final List<Unit> units = new ArrayList<>();

  /** The first unit that has ended by itself. */
  private final CompletableFuture<Unit> ended = new CompletableFuture<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Path> files = files();
    return lifetime.serve(
        () -> {
          Unit early;
          try {
            for (Path file : files) {
              start(file);
            }
            lifetime.await();
            early = ended.getNow(null);
          } finally {
            stop();
          }
          if (early != null && early.process().exitValue() != Main.DONE) {
            String message =
                "the unit "
                    + early.name()
                    + " has ended with status "
                    + early.process().exitValue()
                    + ", so all are stopped. Its log above says why.";
            throw early.process().exitValue() == Main.BAD_INPUT
                ? new BadInputException(message)
                : new RunFailedException(message);
          }
        });
  }

  private List<Path> files() {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> file.toString().endsWith(CorridorFiles.UNIT)).sorted().toList();
    } catch (IOException e) {
      throw new BadInputException(
          folder, "there is no such folder. Make one with `shingo rsu-config`.");
    }
    if (files.isEmpty() || files.size() > MAX_UNITS) {
      throw new BadInputException(
          folder,
          "it has "
              + files.size()
              + " files named NAME"
              + CorridorFiles.UNIT
              + ". Give a folder with 1 to "
              + MAX_UNITS
              + ", as `shingo rsu-config` makes it.");
    }
    return files;
  }

  /** A unit ends when its standard input does, so none outlives this process. */
  private void start(Path file) throws IOException {
    CommandLine line = requireNonNull(command).commandLine();
    String name = String.valueOf(file.getFileName()).replace(CorridorFiles.UNIT, "");
    Process process =
        new ProcessBuilder(UnitJvm.command(List.of("--config=" + file, "--child"))).start();
    var unit =
        new Unit(
            name,
            process,
            List.of(
                passOn(name, process.errorReader(StandardCharsets.UTF_8), line.getErr()),
                passOn(name, process.inputReader(StandardCharsets.UTF_8), line.getOut())));
    units.add(unit);
    var unused =
        process
            .onExit()
            .thenRun(
                () -> {
                  ended.complete(unit);
                  lifetime.stop();
                });
  }

  private static Thread passOn(String name, BufferedReader from, PrintWriter to) {
    var reader =
        new Thread(
            () -> {
              try (from) {
                for (String line = from.readLine(); line != null; line = from.readLine()) {
                  to.println(name + " | " + line);
                }
              } catch (IOException closed) {
                // The unit has been killed.
              }
            },
            "log-of-" + name);
    reader.setDaemon(true);
    reader.start();
    return reader;
  }

  private void stop() throws IOException, InterruptedException {
    for (Unit unit : units) {
      unit.process().getOutputStream().close();
    }
    long untilNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(STOPPING_SECONDS);
    for (Unit unit : units) {
      if (!unit.process().waitFor(untilNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        unit.process().destroyForcibly();
      }
      for (Thread reader : unit.readers()) {
        reader.join(1000);
      }
    }
  }
}
