package shingo.sim.result;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The same comparison at several values of one setting, or at each pair of values of two.
 *
 * @param steps only those that were reached, if the sweep was interrupted
 */
public record Sweep(List<String> settings, List<Step> steps) {
  /** The controllers at one value of each setting. They all have the same seeds. */
  public record Step(List<String> values, List<Summary> controllers) {
    /** That of the first setting. */
    public String value() {
      return values.get(0);
    }

    public List<RunResult> runs() {
      return controllers.stream().flatMap(one -> one.runs().stream()).toList();
    }

    public List<Long> seeds() {
      return controllers.get(0).runs().stream().map(RunResult::seed).toList();
    }
  }

  public static boolean isNumber(String value) {
    return value.matches("-?\\d*\\.?\\d+");
  }

  /** The first setting, which lies along the axis of the curves. */
  public String setting() {
    return settings.get(0);
  }

  /** Whether the first setting's values are numbers. */
  public boolean numeric() {
    return steps.stream().allMatch(step -> isNumber(step.value()));
  }

  /** By the first setting: numbers in rising order, and other values as they were given. */
  public List<Step> inOrder() {
    return !numeric()
        ? steps
        : steps.stream()
            .sorted(Comparator.comparingDouble(step -> Double.parseDouble(step.value())))
            .toList();
  }

  /** The steps at each value of the second setting, or just this sweep if there is none. */
  public List<Sweep> family() {
    return steps.stream()
        .collect(
            Collectors.groupingBy(step -> name(step, 1), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(own -> new Sweep(settings, own))
        .toList();
  }

  /**
   * Of one of a {@link #family}: such as "radio.equipped = 0.5", or empty if it is the only one.
   */
  public String member() {
    return name(steps.get(0), 1);
  }

  /** Such as "radio.loss = 0.5, radio.equipped = 1". */
  public String name(Step step) {
    return name(step, 0);
  }

  private String name(Step step, int from) {
    return IntStream.range(from, settings.size())
        .mapToObj(place -> settings.get(place) + " = " + step.values().get(place))
        .collect(Collectors.joining(", "));
  }

  public List<RunResult> runs() {
    return steps.stream().flatMap(step -> step.runs().stream()).toList();
  }

  /** A step that has every seed that was reached. */
  public Step fullest() {
    return steps.stream().max(Comparator.comparingInt(step -> step.seeds().size())).orElseThrow();
  }
}
