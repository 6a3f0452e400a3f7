package shingo.roadside.events;

/** Takes events as they happen, from any thread, and never waits. */
public interface Events {
  Events NONE = (code, parameter) -> {};

  void add(EventCode code, int parameter);

  /** An event for each bit of a mask. Its parameter is the bit's place, from 1. */
  default void addEach(EventCode code, long mask) {
    for (long left = mask; left != 0; left &= left - 1) {
      add(code, Long.numberOfTrailingZeros(left) + 1);
    }
  }

  /** The events of the bits that have been set, and of those that have been cleared. */
  default void addChanges(long before, long now, EventCode set, EventCode cleared) {
    addEach(cleared, before & ~now);
    addEach(set, now & ~before);
  }
}
