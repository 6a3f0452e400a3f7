package shingo.cli;

import picocli.CommandLine;

@CommandLine.Command(name = "decode", hidden = true)
final class DecodeCommand {}
