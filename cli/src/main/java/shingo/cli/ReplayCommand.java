package shingo.cli;

import picocli.CommandLine;

@CommandLine.Command(name = "replay", hidden = true)
final class ReplayCommand {}
