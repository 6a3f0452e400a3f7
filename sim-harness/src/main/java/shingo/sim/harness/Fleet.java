package shingo.sim.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.road.Chance;
import shingo.road.RoadMap;
import shingo.sim.link.Count;
import shingo.sim.link.Fate;
import shingo.sim.link.Links;
import shingo.sim.link.RadioRange;
import shingo.sim.link.Schedule;
import shingo.sim.link.Underway;
import shingo.sim.scenario.Conditions;
import shingo.vehicle.Reading;
import shingo.vehicle.VehicleAgent;

/** Some of the vehicles with a radio, and the air between them and the signals. */
public final class Fleet {
  private static final int MAX_UNDERWAY = 1 << 20;

  /** One tick's beacons, encoded, by receiving signal. */
  public record Broadcast(Map<Integer, byte[]> bySignal, Count messages) {}

  /** A signal's timing for a vehicle, or a vehicle's beacon for a signal. */
  private record Delivery(int receiver, Message message) {}

  private final Conditions conditions;
  private final RoadMap map;
  private final RadioRange range;
  private final long seed;
  private final Links links;
  private final Underway<Delivery> underway = new Underway<>(MAX_UNDERWAY);
  private Map<Integer, VehicleAgent> agents = new HashMap<>();

  /** For a run that begins at {@code startMs}. */
  public Fleet(RunSpec spec, RadioRange range, long startMs) {
    conditions = spec.scenario().conditions();
    map = spec.scenario().map();
    this.range = range;
    seed = spec.seed();
    links = new Links(seed, conditions.loss(), new Schedule(conditions.faults(), startMs));
  }

  /** Lets each vehicle hear the signals' last timings, and send its beacon. */
  public Broadcast tick(long nowMs, List<Reading> readings, List<byte[]> encodedTimings)
      throws MalformedMessageException {
    Map<Integer, SignalTiming> timings = new HashMap<>();
    for (byte[] bytes : encodedTimings) {
      SignalTiming timing = Wire.decode(bytes, SignalTiming.class);
      timings.put(timing.signal(), timing);
    }
    Map<Integer, List<Beacon>> heard = new HashMap<>();
    Consumer<Delivery> receivers = delivery -> deliver(delivery, heard);
    underway.deliverAhead(nowMs, receivers);
    Map<Integer, VehicleAgent> present = new HashMap<>();
    for (Reading reading : readings) {
      int vehicle = reading.vehicle();
      if (Chance.of(seed, vehicle, -1, 0) >= conditions.equipped()) {
        continue;
      }
      VehicleAgent agent =
          agents.computeIfAbsent(
              vehicle,
              unused ->
                  new VehicleAgent(
                      conditions.onBoard(),
                      map.projection(),
                      Chance.bits(seed, vehicle, -2, 0),
                      nowMs));
      present.put(vehicle, agent);
      var beacon = new Beacons(List.of(agent.beacon(reading, nowMs)));
      range.forEachReached(
          reading.x(),
          reading.y(),
          signal -> {
            double distanceM = map.signal(signal).distanceM(reading.x(), reading.y());
            SignalTiming timing = timings.get(signal);
            if (timing != null) {
              var down = new Links.Link(Links.Channel.TIMING, signal, vehicle, distanceM);
              send(down, timing, nowMs, receivers);
            }
            var up = new Links.Link(Links.Channel.BEACON, vehicle, signal, distanceM);
            send(up, beacon, nowMs, receivers);
          });
    }
    agents = present;
    underway.deliverBehind(nowMs, receivers);
    Map<Integer, byte[]> bySignal = new HashMap<>();
    heard.forEach((signal, beacons) -> bySignal.put(signal, Wire.encode(new Beacons(beacons))));
    return new Broadcast(bySignal, links.take());
  }

  private void send(Links.Link link, Message sent, long nowMs, Consumer<Delivery> receivers) {
    Fate fate = links.fate(link, nowMs, nowMs);
    @Nullable Message message =
        fate.corrupt() ? fate.read(Wire.encode(sent), sent.getClass()).orElse(null) : sent;
    if (message == null) {
      links.wasted();
    } else if (fate.late()) {
      underway.hold(new Delivery(link.receiver(), message), fate, nowMs);
    } else {
      for (int copy = 0; copy < fate.copies(); copy++) {
        receivers.accept(new Delivery(link.receiver(), message));
      }
    }
  }

  private void deliver(Delivery delivery, Map<Integer, List<Beacon>> heard) {
    if (delivery.message() instanceof Beacons batch) {
      heard
          .computeIfAbsent(delivery.receiver(), unused -> new ArrayList<>())
          .addAll(batch.beacons());
    } else {
      VehicleAgent vehicle = agents.get(delivery.receiver());
      if (vehicle != null) {
        vehicle.hear((SignalTiming) delivery.message());
      }
    }
  }
}
