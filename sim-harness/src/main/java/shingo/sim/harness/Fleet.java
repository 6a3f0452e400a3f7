package shingo.sim.harness;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.BeaconBatches;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.road.RoadMap;
import shingo.sim.link.Count;
import shingo.sim.link.Fate;
import shingo.sim.link.Links;
import shingo.sim.link.RadioRange;
import shingo.sim.link.Schedule;
import shingo.sim.link.Underway;
import shingo.sim.scenario.Conditions;
import shingo.sim.world.Easing;
import shingo.vehicle.Adviser;
import shingo.vehicle.Reading;
import shingo.vehicle.VehicleAgent;

/** Some of the vehicles with a radio, and the air between them and the signals. */
public final class Fleet {
  private static final int MAX_UNDERWAY = 1 << 20;

  /**
   * One tick's beacons.
   *
   * @param bySignal encoded, by receiving signal; no bytes for one that has heard nothing
   * @param easings what those who follow advice have made of it
   * @param unheard by signal, how many were lost on their way to it
   */
  public record Broadcast(byte[][] bySignal, int[] unheard, Count messages, List<Easing> easings) {}

  /** A signal's timing for a vehicle, or a vehicle's beacon for a signal. */
  private record Delivery(int receiver, Message message) {}

  private final Conditions conditions;
  private final RoadMap map;
  private final RadioRange range;
  private final long seed;
  private final Links links;
  private final Underway<Delivery> underway = new Underway<>(MAX_UNDERWAY);
  private final BeaconBatches heard;
  private int[] unheard = {};
  private final @Nullable Adviser adviser;
  private Int2ObjectOpenHashMap<VehicleAgent> agents = new Int2ObjectOpenHashMap<>();

  /** For a run that begins at {@code startMs}. */
  public Fleet(RunSpec spec, RadioRange range, long startMs) {
    conditions = spec.scenario().conditions();
    map = spec.scenario().map();
    this.range = range;
    seed = spec.seed();
    adviser =
        conditions.onBoard().advised() > 0
            ? new Adviser(map, conditions.agents().emissions())
            : null;
    heard = new BeaconBatches(map.signals().size());
    links = new Links(seed, conditions.loss(), new Schedule(conditions.faults(), startMs));
  }

  /** From now on loses this share of the messages, or with none the scenario's own. */
  void steer(OptionalDouble loss) {
    links.steer(loss, List.of());
  }

  /** Lets each vehicle hear the signals' last timings, and send its beacon. */
  public Broadcast tick(long nowMs, List<Reading> readings, List<byte[]> encodedTimings)
      throws MalformedMessageException {
    @Nullable SignalTiming[] timings = new SignalTiming[map.signals().size()];
    for (byte[] bytes : encodedTimings) {
      SignalTiming timing = Wire.decode(bytes, SignalTiming.class);
      if (timing.signal() >= 0 && timing.signal() < timings.length) {
        timings[timing.signal()] = timing;
      }
    }
    unheard = new int[timings.length];
    underway.deliverAhead(nowMs, this::deliver);
    var present = new Int2ObjectOpenHashMap<VehicleAgent>(readings.size());
    for (Reading reading : readings) {
      VehicleAgent agent = agent(reading.vehicle(), nowMs);
      if (agent != null) {
        present.put(reading.vehicle(), agent);
        exchange(agent, reading, timings, nowMs);
      }
    }
    agents = present;
    underway.deliverBehind(nowMs, this::deliver);
    return new Broadcast(
        heard.take(),
        unheard,
        links.take(),
        adviser == null ? List.of() : easings(adviser, readings, nowMs));
  }

  private List<Easing> easings(Adviser advice, List<Reading> readings, long nowMs) {
    List<Easing> easings = new ArrayList<>();
    for (Reading reading : readings) {
      VehicleAgent agent = agents.get(reading.vehicle());
      double speedMps =
          agent != null && agent.followsAdvice()
              ? advice.speedMps(agent, reading, nowMs)
              : Double.POSITIVE_INFINITY;
      if (Double.isFinite(speedMps)) {
        easings.add(new Easing(reading.vehicle(), reading.speedMps(), speedMps));
      }
    }
    return easings;
  }

  /** Null for a vehicle without a radio. */
  private @Nullable VehicleAgent agent(int vehicle, long nowMs) {
    VehicleAgent agent = agents.get(vehicle);
    return agent != null ? agent : conditions.radioOf(vehicle, map, seed, nowMs);
  }

  private void exchange(
      VehicleAgent agent, Reading reading, @Nullable SignalTiming[] timings, long nowMs) {
    int vehicle = reading.vehicle();
    Beacon beacon = agent.beacon(reading, nowMs);
    for (int signal : range.near(reading.x(), reading.y())) {
      double distanceM = range.reachedM(signal, reading.x(), reading.y());
      if (Double.isNaN(distanceM)) {
        continue;
      }
      SignalTiming timing = timings[signal];
      if (timing != null) {
        Fate down =
            links.fate(
                new Links.Link(Links.Channel.TIMING, signal, vehicle, distanceM), nowMs, nowMs);
        if (down.plain()) {
          agent.hear(timing);
        } else {
          mishap(down, timing, vehicle, nowMs).ifPresent(read -> agent.hear((SignalTiming) read));
        }
      }
      Fate up =
          links.fate(
              new Links.Link(Links.Channel.BEACON, vehicle, signal, distanceM), nowMs, nowMs);
      if (up.plain()) {
        heard.add(signal, beacon);
      } else {
        Optional<Message> read = mishap(up, new Beacons(List.of(beacon)), signal, nowMs);
        unheard[signal] += read.isEmpty() && !up.late() ? 1 : 0;
        for (int copy = 0; copy < up.copies() && read.isPresent(); copy++) {
          deliver(new Delivery(signal, read.get()));
        }
      }
    }
  }

  /** What arrives in this tick of a message that is lost, late, doubled or damaged. */
  private Optional<Message> mishap(Fate fate, Message sent, int receiver, long nowMs) {
    @Nullable Message message =
        fate.corrupt() ? fate.read(Wire.encode(sent), sent.getClass()).orElse(null) : sent;
    if (message == null) {
      links.wasted();
    } else if (fate.late()) {
      underway.hold(new Delivery(receiver, message), fate, nowMs);
    } else if (fate.copies() > 0) {
      return Optional.of(message);
    }
    return Optional.empty();
  }

  private void deliver(Delivery delivery) {
    if (delivery.message() instanceof Beacons batch) {
      batch.beacons().forEach(beacon -> heard.add(delivery.receiver(), beacon));
    } else {
      VehicleAgent vehicle = agents.get(delivery.receiver());
      if (vehicle != null) {
        vehicle.hear((SignalTiming) delivery.message());
      }
    }
  }
}
