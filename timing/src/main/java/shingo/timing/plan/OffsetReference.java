package shingo.timing.plan;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The moment of a cycle that an offset is measured to: an event of one or two phases. */
public record OffsetReference(Event event, List<Integer> phases) {
  /** In the order of Synchro's codes. */
  public enum Event {
    LAST_GREEN("the later start of green"),
    FIRST_AMBER("the first start of amber"),
    FIRST_RED("the first start of red"),
    FIRST_GREEN("the first start of green"),
    FIRST_PED_CLEAR("the first end of walk");

    private final String words;

    Event(String words) {
      this.words = words;
    }
  }

  /** From the start of the plan's first barrier. */
  public long intoCycleMs(RingPlan plan) {
    LongStream times =
        plan.phases().stream()
            .filter(phase -> phases.contains(phase.number()))
            .mapToLong(phase -> plan.startMs(phase) + afterStartMs(phase));
    return (event == Event.LAST_GREEN ? times.max() : times.min()).orElse(0);
  }

  private long afterStartMs(Phase phase) {
    return switch (event) {
      case LAST_GREEN, FIRST_GREEN -> 0;
      case FIRST_AMBER -> phase.greenMs();
      case FIRST_RED -> phase.greenMs() + phase.limits().amberMs();
      case FIRST_PED_CLEAR -> phase.greenMs() - phase.limits().pedClearMs();
    };
  }

  public String words() {
    return event.words
        + " of phase "
        + phases.stream().map(String::valueOf).collect(Collectors.joining(" or "));
  }
}
