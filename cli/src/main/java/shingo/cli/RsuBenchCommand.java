package shingo.cli;

import picocli.CommandLine;

@CommandLine.Command(name = "rsu-bench", hidden = true)
final class RsuBenchCommand {}
