package shingo.files.settings;

/** A setting given on the command line, which overrides the scenario's. */
public record Flag(String name, String setting, Object value) {}
