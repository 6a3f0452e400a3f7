package shingo.proto;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a neighbour is told after a plan: who is coming, and what its own traffic will meet.
 *
 * @param queued with {@code queuedHeard}, the counts of {@link Traffic}; 0 if none are given
 * @param coordination given once a round
 */
public record Forecast(
    int from,
    long timeMs,
    List<Coming> coming,
    List<Outlook> outlooks,
    double queued,
    double queuedHeard,
    List<Discharge> discharges,
    List<Storage> storages,
    @Nullable Coordination coordination)
    implements NeighbourMessage {
  /** A forecast is sent when it has changed, and else this often. */
  public static final long REPEAT_MS = 5000;

  /** One that is not renewed counts for this long, so that one repeat may be lost. */
  public static final long FRESH_MS = 2 * REPEAT_MS + 1000;

  /** Rounds as the wire does, and so does each of its parts. */
  public Forecast {
    queued = Fields.single(queued);
    queuedHeard = Fields.single(queuedHeard);
  }

  public Forecast(
      int from,
      long timeMs,
      List<Coming> coming,
      List<Outlook> outlooks,
      double queued,
      double queuedHeard,
      List<Discharge> discharges,
      List<Storage> storages) {
    this(from, timeMs, coming, outlooks, queued, queuedHeard, discharges, storages, null);
  }

  public Forecast(
      int from,
      long timeMs,
      List<Coming> coming,
      List<Outlook> outlooks,
      double queued,
      double queuedHeard) {
    this(from, timeMs, coming, outlooks, queued, queuedHeard, List.of(), List.of());
  }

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
      int @Nullable [] nextRoads,
      boolean hasPriority) {
    public Coming(
        int vehicle,
        VehicleKind kind,
        int road,
        double alongM,
        double afterSeconds,
        double speedMps,
        double waitSeconds,
        int @Nullable [] nextRoads,
        boolean hasPriority) {
      // A compact constructor would lose the annotation of the array.
      this.vehicle = vehicle;
      this.kind = kind;
      this.road = road;
      this.alongM = Fields.rounded(alongM, 10);
      this.afterSeconds = Fields.rounded(afterSeconds, 1000);
      this.speedMps = Fields.rounded(speedMps, 100);
      this.waitSeconds = Fields.rounded(waitSeconds, 1000);
      this.nextRoads = nextRoads;
      this.hasPriority = hasPriority;
    }

    /** One that has no priority. */
    public Coming(
        int vehicle,
        VehicleKind kind,
        int road,
        double alongM,
        double afterSeconds,
        double speedMps,
        double waitSeconds,
        int @Nullable [] nextRoads) {
      this(vehicle, kind, road, alongM, afterSeconds, speedMps, waitSeconds, nextRoads, false);
    }
  }

  /**
   * The service at one of the sender's heads.
   *
   * @param waitSeconds for a vehicle that is due 0, 1, 2... seconds from now; each from 0 to 127
   */
  public record Outlook(int head, byte[] waitSeconds, double movesSeconds) {
    public Outlook {
      movesSeconds = Fields.rounded(movesSeconds, 1000);
    }
  }

  /**
   * The vehicles without a radio that leave by one of the sender's exits.
   *
   * @param hundredths of a vehicle, unsigned, in each second from now on
   */
  public record Discharge(int road, double meanPerSecond, byte[] hundredths) {
    public Discharge {
      meanPerSecond = Fields.single(meanPerSecond);
    }
  }

  /**
   * The room on a road that leads to the sender.
   *
   * @param room how many more vehicles its fullest lane holds
   * @param price what a vehicle on it counts for, beyond 1
   * @param blocked whether it is full, and so is a road that much of its traffic is bound for
   */
  public record Storage(int road, double room, double price, boolean blocked) {
    public Storage {
      room = Fields.single(room);
      price = Fields.single(price);
    }
  }

  @Override
  public int exchange() {
    return FORECAST_EXCHANGE;
  }
}
