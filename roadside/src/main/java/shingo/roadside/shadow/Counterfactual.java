package shingo.roadside.shadow;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.VehicleKind;
import shingo.road.signal.Lights;

/**
 * Runs the same trips under the real lights and under command, and keeps the differences. Both runs
 * have the same model of traffic, so much of its error cancels. They lag behind the street, because
 * a vehicle's turn is known only once it has crossed.
 *
 * <p>The interval joins the 95 % interval of five-minute batches with an allowance for the model's
 * error. Vehicles are added for those that have no radio.
 */
final class Counterfactual implements AutoCloseable {
  private static final long TICK_MS = 1000;
  private static final long LAG_MS = 180_000;

  /** A vehicle can come onto its approach this long before it is first heard. */
  private static final long UNHEARD_MS = 40_000;

  /** After a longer gap, or a step back of the clock, both runs start afresh. */
  private static final long LONGEST_GAP_MS = 30_000;

  private static final int BATCH_SECONDS = 300;
  private static final int MAX_WAITING_TRIPS = 20_000;
  private static final double CAR_LENGTH_M = 4.5;

  /**
   * What the model leaves out. It is most wrong near capacity, so its error is taken as a share of
   * the delay that is left under command: with every vehicle heard, and what comes on top with
   * none. These and the two for CO2 are fitted against the simulator, with seeds 4 and 5.
   */
  private static final double DELAY_ERROR = 1;

  private static final double DELAY_ERROR_UNHEARD = 0.7;
  private static final double CO2_ERROR = 0.05;
  private static final double GRAMS_A_SECOND_OF_DELAY = 1;

  /** The two runs since the last start. */
  private record Runs(
      TripFinder finder, JunctionTraffic real, JunctionTraffic commanded, CommandedSignal signal) {}

  private final Site site;
  private final AgentSettings settings;
  private final ControllerKind controller;
  private final Approaches approaches;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Deque<CabinetReport> seen = new ArrayDeque<>();
  private final PriorityQueue<Trip> trips =
      new PriorityQueue<>(Comparator.comparingLong(Trip::enterMs));
  private final BatchMeans delay = new BatchMeans();
  private final BatchMeans delayGain = new BatchMeans();
  private final BatchMeans co2 = new BatchMeans();
  private final BatchMeans co2Gain = new BatchMeans();
  private @Nullable Runs runs;
  private double[] unheardPerSecond = {};
  private long lastMs;
  private long simulatedMs;
  private long heard;
  private long vehicles;
  private int batchSeconds;
  private int batchVehicles;

  /** The delays and the grams of the two runs at the start of this batch. */
  private double[] atBatchStart = new double[4];

  Counterfactual(Site site, AgentSettings settings, ControllerKind controller) {
    this.site = site;
    this.settings = settings;
    this.controller = controller;
    approaches = new Approaches(site);
  }

  /** Takes a second of the street, with the flow of vehicles without a radio on each link. */
  void see(CabinetReport report, List<Beacon> beacons, double[] unheardPerSecond) {
    long nowMs = report.timeMs();
    if (nowMs <= lastMs || nowMs > lastMs + LONGEST_GAP_MS) {
      finish();
    }
    Runs present = runs == null ? start(report) : runs;
    lastMs = nowMs;
    this.unheardPerSecond = unheardPerSecond;
    seen.add(report);
    beacons.forEach(present.finder()::hear);
    present.finder().settle(nowMs - LAG_MS + UNHEARD_MS, nowMs);
    simulate(present, nowMs - LAG_MS);
  }

  private Runs start(CabinetReport report) {
    simulatedMs = report.timeMs();
    atBatchStart = new double[4];
    runs =
        new Runs(
            new TripFinder(
                site,
                approaches,
                trip -> {
                  if (trips.size() < MAX_WAITING_TRIPS) {
                    trips.add(trip);
                  }
                }),
            new JunctionTraffic(site, approaches, settings.emissions()),
            new JunctionTraffic(site, approaches, settings.emissions()),
            new CommandedSignal(site, settings, controller, report));
    return runs;
  }

  private void simulate(Runs present, long untilMs) {
    for (; simulatedMs <= untilMs; simulatedMs += TICK_MS) {
      CabinetReport real = seen.remove();
      while (!seen.isEmpty() && seen.element().timeMs() <= simulatedMs) {
        real = seen.remove();
      }
      seen.push(real);
      for (int link = 0; link < unheardPerSecond.length; link++) {
        if (random.nextDouble() < unheardPerSecond[link]) {
          enter(
              present,
              new Trip(
                  simulatedMs, site.links().get(link), VehicleKind.PETROL, CAR_LENGTH_M, false));
        }
      }
      while (!trips.isEmpty() && trips.element().enterMs() <= simulatedMs) {
        enter(present, trips.remove());
      }
      present.real().step(new Lights(real.lights()));
      present.commanded().step(present.signal().tick(real, simulatedMs, present.commanded()));
      if (++batchSeconds == BATCH_SECONDS) {
        endBatch(present);
      }
    }
  }

  private void enter(Runs present, Trip trip) {
    if (present.real().hasRoom(trip) && present.commanded().hasRoom(trip)) {
      present.real().enter(trip);
      present.commanded().enter(trip);
      batchVehicles++;
      vehicles++;
      heard += trip.heard() ? 1 : 0;
    }
  }

  private void endBatch(Runs present) {
    double[] now = {
      present.real().delaySeconds(),
      present.commanded().delaySeconds(),
      present.real().grams(),
      present.commanded().grams()
    };
    double[] batch = new double[now.length];
    Arrays.setAll(batch, i -> now[i] - atBatchStart[i]);
    delay.add(batch[0], batchVehicles);
    delayGain.add(batch[0] - batch[1], batchVehicles);
    co2.add(batch[2], batchVehicles);
    co2Gain.add(batch[2] - batch[3], batchVehicles);
    atBatchStart = now;
    batchSeconds = 0;
    batchVehicles = 0;
  }

  /** Catches up with the street, and ends both runs. */
  void finish() {
    Runs present = runs;
    if (present != null) {
      present.finder().settle(Long.MAX_VALUE, lastMs);
      simulate(present, lastMs);
      if (batchSeconds > 0) {
        endBatch(present);
      }
    }
    close();
  }

  /** Drops both runs where they stand. */
  @Override
  public void close() {
    if (runs != null) {
      runs.signal().close();
    }
    runs = null;
    seen.clear();
    trips.clear();
    batchSeconds = 0;
    batchVehicles = 0;
  }

  long heardVehicles() {
    return heard;
  }

  double heardShare() {
    return heard / (double) vehicles;
  }

  double delaySeconds() {
    return delay.mean();
  }

  private double delayErrorSeconds() {
    return (delay.mean() - delayGain.mean())
        * (DELAY_ERROR + DELAY_ERROR_UNHEARD * (1 - heardShare()));
  }

  ShadowReport.Gain delayGain() {
    return gain(delayGain, delayErrorSeconds());
  }

  ShadowReport.Gain co2Gain() {
    return gain(co2Gain, CO2_ERROR * co2.mean() + GRAMS_A_SECOND_OF_DELAY * delayErrorSeconds());
  }

  private ShadowReport.Gain gain(BatchMeans sampled, double modelError) {
    return new ShadowReport.Gain(
        heard == 0 ? Double.NaN : sampled.mean(),
        heard == 0 ? Double.NaN : Math.hypot(sampled.halfWidth(), modelError));
  }
}
