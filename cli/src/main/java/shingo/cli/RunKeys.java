package shingo.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.files.input.InputFile;
import shingo.report.Provenance;
import shingo.report.store.RunKey;
import shingo.sim.harness.RunSpec;
import shingo.sim.scenario.Scenario;
import shingo.sim.traci.SumoCommand;

/**
 * Gathers what a stored run must share with a command for {@code --resume} to keep it.
 *
 * <p>A key also covers the build of Shingo and the release of SUMO, so a resumed experiment differs
 * from an unbroken one only in its wall-clock figures.
 */
final class RunKeys {
  private final ScenarioOptions scenario;
  private final @Nullable Path memory;
  private final Map<Path, String> digests = new HashMap<>();

  RunKeys(ScenarioOptions scenario, @Nullable Path memory) {
    this.scenario = scenario;
    this.memory = memory;
  }

  /**
   * The keys of one point's runs. Files are read now, since they may change while the runs last.
   */
  Function<RunSpec, RunKey> of(Scenario loaded, Flags flags, List<RunSpec> specs) {
    Map<String, Object> settings = scenario.settings(flags);
    List<String> shared = new ArrayList<>(List.of(Version.number(), BuildDigest.OWN));
    if (loaded.source() instanceof Scenario.InSumo) {
      shared.add(SumoCommand.installedVersion());
    }
    shared.addAll(scenario.importing.arguments(true));
    scenario.inputs(loaded).forEach(file -> shared.add(digest(file)));
    if (memory != null) {
      shared.add("memory");
      memories(memory).forEach(file -> shared.add(file.getFileName() + " " + digest(file)));
    }
    // A change to the user's own controller leaves the runs of the others as they are.
    Map<String, List<String>> inputs = new HashMap<>();
    for (RunSpec spec : specs) {
      inputs.computeIfAbsent(
          spec.controller().label(),
          label ->
              Stream.concat(
                      shared.stream(),
                      OutputOptions.controllerFiles(List.of(spec)).stream().map(this::digest))
                  .toList());
    }
    return spec -> RunKey.of(spec, settings, requireNonNull(inputs.get(spec.controller().label())));
  }

  /** A pipe cannot be read twice, so it equals nothing that was read before. */
  private String digest(Path file) {
    return digests.computeIfAbsent(
        file,
        unused ->
            Provenance.digests(List.of(file)).getOrDefault(file, UUID.randomUUID().toString()));
  }

  private static List<Path> memories(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".memory")).sorted().toList();
    } catch (IOException e) {
      throw InputFile.unreadable(folder, e);
    }
  }
}
