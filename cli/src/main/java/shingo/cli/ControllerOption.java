package shingo.cli;

import picocli.CommandLine.Option;
import shingo.agent.control.ControllerKind;

/** The one controller of a run, or of a unit. */
final class ControllerOption {
  @Option(
      names = "--controller",
      paramLabel = "NAME",
      completionCandidates = ControllerNames.class,
      description =
          "One of ${COMPLETION-CANDIDATES}, a plug-in's, or 'exec:COMMAND'. LABEL=NAME renames it in results (${DEFAULT-VALUE}).")
  String name;

  ControllerOption(String usual) {
    name = usual;
  }

  ControllerKind kind() {
    return ControllerNames.kind(name);
  }
}
