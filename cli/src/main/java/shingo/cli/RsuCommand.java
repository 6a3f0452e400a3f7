package shingo.cli;

import picocli.CommandLine;

@CommandLine.Command(name = "rsu", hidden = true)
final class RsuCommand {}
