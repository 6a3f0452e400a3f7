package shingo.agent.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.road.RoadMap;
import shingo.spi.Beacon;
import shingo.spi.Message;
import shingo.spi.Point;
import shingo.spi.Vehicle;
import shingo.spi.View;

/** One tick, as a plug-in sees it. It also collects what the plug-in sends. */
final class SiteView implements View {
  /** Where the signal is in its sequence of stages. */
  record Timing(int stage, double greenSeconds, boolean mayChange) {}

  private record Approaching(
      int movement, double share, double distanceM, double dueSeconds, double waitedSeconds)
      implements Vehicle {}

  private record Received(String from, double timeSeconds, byte[] payload) implements Message {
    @Override
    public byte[] bytes() {
      return payload.clone();
    }
  }

  private record Heard(
      int vehicle,
      double timeSeconds,
      String kind,
      double lengthM,
      double speedMps,
      double latDeg,
      double lonDeg,
      Point position,
      double headingDeg,
      Optional<List<String>> nextRoads,
      String priority,
      int passengers,
      boolean atStop)
      implements Beacon {}

  private final Site site;
  private final Situation situation;
  private final ControllerMailbox.Delivery delivery;
  private final Timing timing;
  private final IntPredicate pedestrianWaits;
  private final Map<Integer, byte[]> sent = new TreeMap<>();
  private @Nullable List<Vehicle> vehicles;
  private @Nullable List<Beacon> beacons;

  SiteView(
      Site site,
      Situation situation,
      ControllerMailbox.Delivery delivery,
      Timing timing,
      IntPredicate pedestrianWaits) {
    this.site = site;
    this.situation = situation;
    this.delivery = delivery;
    this.timing = timing;
    this.pedestrianWaits = pedestrianWaits;
  }

  @Override
  public double nowSeconds() {
    return situation.nowMs() / 1000.0;
  }

  @Override
  public int stage() {
    return timing.stage();
  }

  @Override
  public double greenSeconds() {
    return timing.greenSeconds();
  }

  @Override
  public boolean mayChange() {
    return timing.mayChange();
  }

  @Override
  public boolean green(int movement) {
    return situation.heads().at(site.links().get(movement).head()).green();
  }

  @Override
  public boolean informed() {
    return situation.informed();
  }

  @Override
  public List<Vehicle> vehicles() {
    if (vehicles == null) {
      vehicles =
          situation.queues().stream()
              .flatMap(queue -> queue.arrivals().stream())
              .filter(Arrival::present)
              .<Vehicle>map(
                  one ->
                      new Approaching(
                          one.link().id(),
                          one.share(),
                          one.distanceM(),
                          one.dueSeconds(),
                          one.waitedSeconds()))
              .toList();
    }
    return vehicles;
  }

  @Override
  public double standingBeyond(int movement) {
    return situation.exits().get(site.links().get(movement).exit()).standing();
  }

  @Override
  public boolean pedestrianWaitsFor(int stage) {
    return pedestrianWaits.test(stage);
  }

  @Override
  public boolean detectorOccupied(int movement) {
    int lane = site.links().get(movement).movement().fromLane();
    return Arrays.stream(delivery.report().occupiedLanes()).anyMatch(one -> one == lane);
  }

  @Override
  public List<Beacon> beacons() {
    if (beacons == null) {
      beacons = delivery.beacons().stream().map(this::heard).toList();
    }
    return beacons;
  }

  private Beacon heard(shingo.proto.Beacon beacon) {
    var place = site.map().projection().toMap(beacon.latDeg(), beacon.lonDeg());
    return new Heard(
        beacon.vehicle(),
        beacon.timeMs() / 1000.0,
        beacon.kind().name().toLowerCase(Locale.ROOT),
        beacon.lengthM(),
        beacon.speedMps(),
        beacon.latDeg(),
        beacon.lonDeg(),
        new Point(place.x(), place.y()),
        beacon.headingDeg(),
        Optional.ofNullable(beacon.nextRoads()).map(this::names),
        beacon.priority().name().toLowerCase(Locale.ROOT),
        beacon.passengers(),
        beacon.atStop());
  }

  /** A damaged beacon may give a road that the map lacks. Its route ends there. */
  private List<String> names(int[] roads) {
    RoadMap map = site.map();
    return Arrays.stream(roads)
        .takeWhile(road -> road >= 0 && road < map.roads().size())
        .mapToObj(road -> map.road(road).name())
        .toList();
  }

  @Override
  public List<Message> messages() {
    return delivery.messages().stream()
        .<Message>map(one -> new Received(name(one.from()), one.timeMs() / 1000.0, one.payload()))
        .toList();
  }

  private String name(int signal) {
    return site.map().signal(signal).name();
  }

  @Override
  public void send(String neighbour, byte[] bytes) {
    int signal =
        Arrays.stream(site.neighbours())
            .filter(one -> name(one).equals(neighbour))
            .findFirst()
            .orElseThrow(() -> stranger(neighbour));
    if (bytes.length > Message.MAX_BYTES) {
      throw new ControllerFault(
          "sent a message of "
              + bytes.length
              + " bytes, and the most is "
              + Message.MAX_BYTES
              + ".");
    }
    if (sent.put(signal, bytes.clone()) != null) {
      throw new ControllerFault(
          "sent " + neighbour + " two messages in one second. Join them into one.");
    }
  }

  private ControllerFault stranger(String name) {
    return new ControllerFault(
        "sent a message to "
            + name
            + ", and this signal's neighbours are "
            + Arrays.stream(site.neighbours())
                .mapToObj(this::name)
                .collect(Collectors.joining(", ", "[", "].")));
  }

  /** By receiving signal. */
  Map<Integer, byte[]> sent() {
    return sent;
  }
}
