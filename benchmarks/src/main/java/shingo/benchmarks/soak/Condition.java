package shingo.benchmarks.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the agents have to work with in a run, as the flags that say so. */
record Condition(String name, List<String> flags) {
  /** Ideal radios, and today's at four penetration rates, each without and with detectors. */
  static final List<Condition> ALL =
      Stream.concat(
              Stream.of(new Condition("ideal", List.of())),
              Stream.of("1", "0.25", "0.1", "0.02").map(Condition::field))
          .flatMap(condition -> Stream.of(condition, condition.withDetectors()))
          .toList();

  private static Condition field(String share) {
    return new Condition("field-" + share, List.of("--field", "--equipped", share));
  }

  private Condition withDetectors() {
    List<String> more = new ArrayList<>(flags);
    more.add("--detectors");
    return new Condition(name + "+detectors", List.copyOf(more));
  }
}
