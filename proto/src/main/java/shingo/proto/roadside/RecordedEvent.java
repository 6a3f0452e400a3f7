package shingo.proto.roadside;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One record of a recording. All bytes are encoded envelopes. */
public sealed interface RecordedEvent {
  /**
   * The first record.
   *
   * @param arguments the command line that names the junction and the agent's settings
   * @param layout a digest of the junction that those gave
   * @param release the version that made it, or the empty string for the first release
   * @param memory what the agent started from, or null if the unit kept no memory
   */
  record Start(
      List<String> arguments, long layout, String release, @Nullable Map<String, double[]> memory)
      implements RecordedEvent {
    public Start(List<String> arguments, long layout, String release) {
      this(arguments, layout, release, null);
    }
  }

  /** A cabinet report, and the beacons heard since the last one. */
  record Tick(byte[] report, byte[] beacons) implements RecordedEvent {}

  /** A neighbour's message, or the marker for one that is not waited for. */
  record Post(byte[] message) implements RecordedEvent {}

  /** The time for the tick at {@code timeMs} ran out. */
  record Deadline(long timeMs) implements RecordedEvent {}

  /** What the agent asked for, having heard all the records before. */
  record Decided(byte[] request) implements RecordedEvent {}
}
