package shingo.cli;

import picocli.CommandLine;

@CommandLine.Command(name = "cabinet", hidden = true)
final class CabinetCommand {}
