package shingo.proto;

import java.util.List;

/** An agent's broadcast to vehicles: each head's light, and when it will change. */
public record SignalTiming(
    int signal, long timeMs, String lights, int[] minEndMs, int[] likelyChangeMs, List<Slot> slots)
    implements Message {
  /**
   * When a vehicle that follows advice is expected to cross, and how many have to wait before it.
   */
  public record Slot(int vehicle, int passMs, int ahead) {}

  public SignalTiming(
      int signal, long timeMs, String lights, int[] minEndMs, int[] likelyChangeMs) {
    this(signal, timeMs, lights, minEndMs, likelyChangeMs, List.of());
  }

  /** The likely change of a head that the plan leaves as it is. */
  public static final int UNKNOWN = -1;

  /** Timing is made once a second. A vehicle does not act on any that is older than this. */
  public static final long FRESH_MS = 2500;
}
