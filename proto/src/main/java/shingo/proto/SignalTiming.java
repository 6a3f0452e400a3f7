package shingo.proto;

/** What a signal tells vehicles, head by head. */
public record SignalTiming(
    int signal, long timeMs, String lights, int[] minEndMs, int[] likelyChangeMs)
    implements Message {
  /** The likely change of a head that the plan leaves as it is. */
  public static final int UNKNOWN = -1;
}
