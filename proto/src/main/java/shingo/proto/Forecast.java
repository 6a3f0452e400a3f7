package shingo.proto;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a neighbour is told after a plan: who is coming, and what its own traffic will meet.
 *
 * @param queued with {@code queuedHeard}, the counts of {@link Traffic}; 0 if none are given
 */
public record Forecast(
    int from,
    long timeMs,
    List<Coming> coming,
    List<Outlook> outlooks,
    double queued,
    double queuedHeard)
    implements NeighbourMessage {

  public Forecast(int from, long timeMs, List<Coming> coming, List<Outlook> outlooks) {
    this(from, timeMs, coming, outlooks, 0, 0);
  }

  /** A vehicle that will be at a place on a road at a time. */
  public record Coming(
      int vehicle,
      VehicleKind kind,
      int road,
      double alongM,
      double afterSeconds,
      double speedMps,
      double waitSeconds,
      int @Nullable [] nextRoads) {}

  /**
   * The service at one of the sender's heads.
   *
   * @param waitSeconds for a vehicle that is due 0, 1, 2... seconds from now; each from 0 to 127
   */
  public record Outlook(int head, byte[] waitSeconds, double movesSeconds) {}

  @Override
  public int exchange() {
    return FORECAST_EXCHANGE;
  }
}
