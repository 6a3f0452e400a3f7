package shingo.sim.result;

import java.util.Comparator;
import java.util.List;

/** The same comparison at several values of one setting. */
public record Sweep(String setting, List<Step> steps) {
  public boolean numeric() {
    return steps.stream().allMatch(step -> step.value().matches("-?\\d*\\.?\\d+"));
  }

  /** Numbers in rising order, and other values as they were given. */
  public List<Step> inOrder() {
    return !numeric()
        ? steps
        : steps.stream()
            .sorted(Comparator.comparingDouble(step -> Double.parseDouble(step.value())))
            .toList();
  }

  /** The controllers at one value. */
  public record Step(String value, List<Summary> controllers) {}
}
