package shingo.roadside.counters;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** A number for each {@link Counter}. Safe between threads. */
public final class Counters {
  private final Map<Counter, AtomicLong> counts = new EnumMap<>(Counter.class);

  public Counters() {
    for (Counter counter : Counter.values()) {
      counts.put(counter, new AtomicLong());
    }
  }

  public void count(Counter counter) {
    requireNonNull(counts.get(counter)).incrementAndGet();
  }

  public long get(Counter counter) {
    return requireNonNull(counts.get(counter)).get();
  }
}
