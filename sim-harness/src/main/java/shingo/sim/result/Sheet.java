package shingo.sim.result;

import java.util.List;

/** A table for people, whose first row heads it. */
public record Sheet(String title, List<List<String>> rows) {}
