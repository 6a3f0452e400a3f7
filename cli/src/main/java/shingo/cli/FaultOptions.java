package shingo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.sim.scenario.Faults;

/** Faults for either world, which take the place of a scenario file's own. */
final class FaultOptions {
  @Option(names = "--faults", paramLabel = "FILE", description = "A file of faults = [...].")
  @Nullable Path file;

  @Option(
      names = "--fault",
      paramLabel = "TEXT",
      description = "One more, such as 'kind=crash, from-s=60, until-s=90, at=[r0c0]'.")
  List<String> texts = new ArrayList<>();

  boolean given() {
    return file != null || !texts.isEmpty();
  }

  Flags addTo(Flags flags) {
    return given() ? flags.add(Faults.flag(file, texts)) : flags;
  }
}
