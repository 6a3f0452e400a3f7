package shingo.sim.result;

import java.util.List;

/** The same comparison at several values of one setting. */
public record Sweep(String setting, List<Step> steps) {
  /** The controllers at one value. */
  public record Step(String value, List<Summary> controllers) {}
}
