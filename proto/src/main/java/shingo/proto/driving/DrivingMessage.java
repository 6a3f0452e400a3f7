package shingo.proto.driving;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A message for arrival times or jam absorption. The schema explains the fields. */
public sealed interface DrivingMessage {
  record News(int signal, List<Head> heads) implements DrivingMessage {}

  record Head(int road, long startMs, OptionalLong stopMs) {}

  record Passage(int road, boolean across, long dueMs, long passMs, OptionalLong startMs, int ahead)
      implements DrivingMessage {}

  record Cycle(int road, long greenStartMs, int greenMs, double cycleMs) implements DrivingMessage {
    /** How far into the cycle a time is, from the start of the green. */
    public double phaseMs(double timeMs) {
      return timeMs - greenStartMs - Math.floor((timeMs - greenStartMs) / cycleMs) * cycleMs;
    }
  }

  record Query(int road, boolean across, long timeMs) implements DrivingMessage {}

  record Answer(
      @Nullable Cycle published,
      @Nullable Cycle fitted,
      int passages,
      double queuePerSecond,
      double furtherWaitSeconds,
      byte[] timing)
      implements DrivingMessage {
    public static final Answer NOTHING = new Answer(null, null, 0, 0, 0, new byte[0]);
  }

  record Order(int vehicle, double speedMps, long untilMs) implements DrivingMessage {}
}
