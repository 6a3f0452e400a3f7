package shingo.vehicle;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.SignalTiming;
import shingo.proto.VehicleKind;
import shingo.proto.driving.DrivingMessage;
import shingo.road.StatelessRandom;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;

/** One vehicle's radio: it makes the beacons, and keeps the signal timing that it hears. */
public final class VehicleAgent {
  private static final int MAX_NEXT_ROADS = 16;
  private static final int MAX_SIGNALS = 8;
  private static final double LEAST_ORDERED_MPS = 5;
  private static final double ORDERED_BRAKING_MPS2 = 1;
  private static final long LONGEST_ORDER_MS = 180_000;

  /** A satellite fix does not jump about: its error drifts, over about this long. */
  private static final double DRIFT_SECONDS = 30;

  private final OnBoardSettings settings;
  private final Projection projection;
  private final SplittableRandom random;

  /** The signals last heard, the latest first, and their timings. */
  private final int[] signals = new int[MAX_SIGNALS];

  private final SignalTiming[] timings = new SignalTiming[MAX_SIGNALS];
  private int signalCount;
  private int[] nextRoads = {};
  private DrivingMessage.@Nullable Order order;
  private final boolean followsAdvice;
  private int id;
  private long idUntilMs;
  private long lastMs;
  private double errorEastM;
  private double errorNorthM;

  public VehicleAgent(OnBoardSettings settings, Projection projection, long seed, long nowMs) {
    this.settings = settings;
    this.projection = projection;
    random = new SplittableRandom(seed);
    followsAdvice = StatelessRandom.of(seed, 0, 0, 0) < settings.advised();
    id = random.nextInt();
    idUntilMs =
        settings.idLifeSeconds() == 0
            ? Long.MAX_VALUE
            : nowMs + Math.round(random.nextDouble() * settings.idLifeSeconds() * 1000);
    lastMs = nowMs;
    drift(0);
  }

  public Beacon beacon(VehicleState reading, long nowMs) {
    if (nowMs >= idUntilMs) {
      id = random.nextInt();
      idUntilMs = nowMs + Math.round(settings.idLifeSeconds() * 1000);
    }
    moveOn(nowMs);
    Projection.Position position =
        projection.toEarth(reading.x() + errorEastM, reading.y() + errorNorthM);
    VehicleKind kind =
        switch (reading.vehicleClass()) {
          case PETROL -> VehicleKind.PETROL;
          case DIESEL -> VehicleKind.DIESEL;
          case BUS -> VehicleKind.BUS;
          case TRUCK -> VehicleKind.TRUCK;
          case TRAM -> VehicleKind.TRAM;
          case BICYCLE -> VehicleKind.BICYCLE;
          case EMERGENCY -> VehicleKind.EMERGENCY;
          case ELECTRIC -> VehicleKind.ELECTRIC;
          case ELECTRIC_BUS -> VehicleKind.ELECTRIC_BUS;
          case ELECTRIC_TRUCK -> VehicleKind.ELECTRIC_TRUCK;
        };
    return new Beacon(
        id,
        nowMs,
        kind,
        reading.lengthM(),
        reading.speedMps(),
        position.latDeg(),
        position.lonDeg(),
        reading.headingDeg() + projection.northDeg(),
        settings.announcesTurns() ? nextRoads(reading) : null,
        followsAdvice,
        priority(reading.vehicleClass()),
        reading.passengers(),
        reading.atStop());
  }

  /** All its beacons from one road share one array. */
  private int[] nextRoads(VehicleState reading) {
    int[] route = reading.route();
    int from = Math.min(reading.routeIndex() + 1, route.length);
    int to = Math.min(route.length, from + MAX_NEXT_ROADS);
    if (!Arrays.equals(route, from, to, nextRoads, 0, nextRoads.length)) {
      nextRoads = Arrays.copyOfRange(route, from, to);
    }
    return nextRoads;
  }

  private static Beacon.Priority priority(VehicleClass vehicleClass) {
    if (vehicleClass == VehicleClass.EMERGENCY) {
      return Beacon.Priority.EMERGENCY;
    }
    return vehicleClass.transit() ? Beacon.Priority.TRANSIT : Beacon.Priority.NONE;
  }

  /** Takes a roadside agent's order, if it is for this vehicle and is a sane one. */
  public void hear(DrivingMessage.Order heard) {
    if (heard.vehicle() == id
        && heard.speedMps() >= LEAST_ORDERED_MPS
        && heard.untilMs() <= lastMs + LONGEST_ORDER_MS) {
      order = heard;
    }
  }

  /** The most that an order lets it drive at in a second from now, or infinity. */
  public double orderedMps(VehicleState reading, long nowMs) {
    return order == null || nowMs >= order.untilMs()
        ? Double.POSITIVE_INFINITY
        : Math.max(order.speedMps(), reading.speedMps() - ORDERED_BRAKING_MPS2);
  }

  public boolean followsAdvice() {
    return followsAdvice;
  }

  /** The one that it has on the air now. */
  public int id() {
    return id;
  }

  /** Lets the error of its fix drift up to this time. A beacon does so by itself. */
  void moveOn(long nowMs) {
    if (settings.positionErrorM() > 0) {
      drift(StrictMath.exp((lastMs - nowMs) / 1000.0 / DRIFT_SECONDS));
    }
    lastMs = nowMs;
  }

  /** Where it takes itself to be. */
  Point fix(VehicleState reading) {
    return new Point(reading.x() + errorEastM, reading.y() + errorNorthM);
  }

  /** A first-order Gauss–Markov step, which keeps this share of the old error. */
  private void drift(double kept) {
    double freshM = settings.positionErrorM() * Math.sqrt((1 - kept * kept) / 2);
    errorEastM = kept * errorEastM + freshM * random.nextGaussian();
    errorNorthM = kept * errorNorthM + freshM * random.nextGaussian();
  }

  public void hear(SignalTiming timing) {
    int place = place(timing.signal());
    if (place == signalCount) {
      signalCount = Math.min(MAX_SIGNALS, signalCount + 1);
      place = signalCount - 1;
    }
    for (; place > 0; place--) {
      signals[place] = signals[place - 1];
      timings[place] = timings[place - 1];
    }
    signals[0] = timing.signal();
    timings[0] = timing;
  }

  private int place(int signal) {
    int place = 0;
    while (place < signalCount && signals[place] != signal) {
      place++;
    }
    return place;
  }

  /** The last timing heard from a signal, if it is among the last few heard. */
  public Optional<SignalTiming> timing(int signal) {
    int place = place(signal);
    return place < signalCount ? Optional.of(timings[place]) : Optional.empty();
  }
}
