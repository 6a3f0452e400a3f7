package shingo.sim.link;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Messages that have missed their tick. Like any queue on a link, it drops what does not fit. */
public final class DelayedMessages<T> {
  private record Held<T>(long dueMs, boolean overtaken, T message) {}

  private final int capacity;
  private List<Held<T>> held = new ArrayList<>();

  public DelayedMessages(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Holds every copy of a message that was sent at this time, until a later tick. Says whether any
   * copy fitted.
   */
  public boolean hold(T message, DeliveryOutcome delivery, long nowMs) {

    int before = held.size();
    long dueMs = nowMs + Math.max(1, delivery.lateMs());
    for (int copy = 0; copy < delivery.copies() && held.size() < capacity; copy++) {
      held.add(new Held<>(dueMs, delivery.overtaken(), message));
    }
    return held.size() > before;
  }

  /** Delivers what is due before a tick's own messages, in the order in which it was sent. */
  public void deliverAhead(long nowMs, Consumer<T> receiver) {
    deliver(nowMs, false, receiver);
  }

  /** Delivers what a tick's own messages have overtaken. */
  public void deliverBehind(long nowMs, Consumer<T> receiver) {
    deliver(nowMs, true, receiver);
  }

  private void deliver(long nowMs, boolean overtaken, Consumer<T> receiver) {
    if (held.isEmpty()) {
      return;
    }
    List<Held<T>> before = held;
    held = new ArrayList<>();
    for (Held<T> one : before) {
      if (one.overtaken() == overtaken && one.dueMs() <= nowMs) {
        receiver.accept(one.message());
      } else {
        held.add(one);
      }
    }
  }
}
