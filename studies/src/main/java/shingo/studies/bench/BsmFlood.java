package shingo.studies.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.VehicleKind;
import shingo.road.Lane;
import shingo.road.StatelessRandom;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.roadside.UnitClock;
import shingo.roadside.junction.Junction;

/** Floods one unit with BSMs on the wall clock, and times its SPaTs against those of it at rest. */
public final class BsmFlood {
  private static final int BEACONS_PER_VEHICLE_SECOND = 10;
  private static final int ARRIVING_PER_SECOND = 400;
  private static final double SPEED_MPS = 5;
  private static final long WARM_UP_MS = 3000;

  /** The intervals between SPaTs, as their receiver timed them. */
  public record Intervals(long count, double medianMs, double p99Ms, double maxMs) {}

  /**
   * What was measured.
   *
   * @param seconds how long the sending really took
   * @param unit what the unit counted
   */
  public record Result(
      long sent, double seconds, Intervals quiet, Intervals flooded, JsonNode unit) {}

  private final Junction junction;
  private final int perSecond;
  private final boolean freshIds;
  private final VehicleRadios radios;
  private int vehicle;

  /**
   * With {@code freshIds}, each BSM has an id of its own. Otherwise a vehicle sends ten a second.
   * With the folder of a test {@code authority}, each is signed.
   */
  public BsmFlood(Junction junction, int perSecond, boolean freshIds, @Nullable Path authority) {
    radios = new VehicleRadios(authority, 0);
    this.junction = junction;
    this.perSecond = perSecond;
    this.freshIds = freshIds;
  }

  /** Lets the unit rest for this long, and then floods it for as long. */
  public Result run(List<String> command, int seconds) throws IOException, InterruptedException {
    try (var unit = new UnitProcess(command, junction.name(), List.of("--bench=wall-clock"));
        DatagramChannel channel = DatagramChannel.open().bind(UnitProcess.ANY_PORT)) {
      InetSocketAddress address = unit.address();
      Thread.sleep(WARM_UP_MS);
      unit.drain();
      Thread.sleep(seconds * 1000L);
      List<UnitProcess.Heard> quiet = unit.drain();
      long startNanos = System.nanoTime();
      long total = (long) perSecond * seconds;
      for (long sent = 0; sent < total; ) {
        LockSupport.parkNanos(1_000_000);
        double passedSeconds = (System.nanoTime() - startNanos) / 1e9;
        for (; sent < Math.min(total, (long) (passedSeconds * perSecond)); sent++) {
          channel.send(ByteBuffer.wrap(bsm(sent)), address);
        }
      }
      double tookSeconds = (System.nanoTime() - startNanos) / 1e9;
      // From the last SPaT before the flood to the first after it, so that no silence is missed.
      List<UnitProcess.Heard> flooded =
          new ArrayList<>(quiet.subList(Math.max(0, quiet.size() - 1), quiet.size()));
      flooded.addAll(unit.drain());
      flooded.add(unit.nextSpat());
      Thread.sleep(UnitClock.TICK_MS);
      return new Result(total, tookSeconds, intervals(quiet), intervals(flooded), unit.stop());
    }
  }

  /**
   * Vehicles join until all are there, and send in turn. Each drives up a lane, again and again.
   */
  private byte[] bsm(long sent) {
    double seconds = sent / (double) perSecond;
    long vehicles =
        Math.min(perSecond / BEACONS_PER_VEHICLE_SECOND, (long) (seconds * ARRIVING_PER_SECOND));
    vehicle = freshIds || vehicle + 1 < vehicles ? vehicle + 1 : 0;
    List<Lane> lanes = junction.site().queues();
    Polyline shape = lanes.get(Math.floorMod(vehicle, lanes.size())).shape();
    double alongM =
        (StatelessRandom.of(0, vehicle, 0, 0) * shape.lengthM() + seconds * SPEED_MPS)
            % shape.lengthM();
    Point at = shape.at(alongM);
    Projection projection = junction.site().map().projection();
    Projection.Position position = projection.toEarth(at.x(), at.y());
    return radios.bsm(
        new Beacon(
            vehicle,
            System.currentTimeMillis(),
            VehicleKind.PETROL,
            4.5,
            SPEED_MPS,
            position.latDeg(),
            position.lonDeg(),
            shape.headingDeg(shape.pieceAt(alongM)) + projection.northDeg(),
            null),
        (int) (seconds * BEACONS_PER_VEHICLE_SECOND));
  }

  private static Intervals intervals(List<UnitProcess.Heard> heard) {
    var micros = new Histogram(3);
    for (int i = 1; i < heard.size(); i++) {
      micros.recordValue((heard.get(i).nanos() - heard.get(i - 1).nanos()) / 1000);
    }
    return new Intervals(
        micros.getTotalCount(),
        micros.getValueAtPercentile(50) / 1000.0,
        micros.getValueAtPercentile(99) / 1000.0,
        micros.getMaxValue() / 1000.0);
  }
}
