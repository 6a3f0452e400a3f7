package shingo.sim.harness;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.Message;
import shingo.proto.SignalTiming;
import shingo.road.RoadMap;
import shingo.sim.link.ChannelLoad;
import shingo.sim.link.DelayedMessages;
import shingo.sim.link.DeliveryOutcome;
import shingo.sim.link.FaultSchedule;
import shingo.sim.link.FaultyLinks;
import shingo.sim.link.MessageCount;
import shingo.sim.link.RadioModel;
import shingo.sim.link.RadioRange;
import shingo.sim.scenario.Conditions;
import shingo.sim.world.SpeedCap;
import shingo.vehicle.SpeedAdviser;
import shingo.vehicle.VehicleAgent;
import shingo.vehicle.VehicleState;

/**
 * A share of the equipped vehicles. It sends their beacons to the signals in range, and delivers
 * signal timing to them, over the simulated radio.
 */
public final class Fleet {
  private static final int MAX_UNDERWAY = 1 << 20;

  /**
   * One tick's beacons.
   *
   * @param bySignal by receiving signal
   * @param speedCaps what those who follow advice have made of it
   * @param unheard by signal, how many were lost on their way to it
   */
  public record Broadcast(
      List<List<Beacon>> bySignal,
      int[] unheard,
      MessageCount messages,
      List<SpeedCap> speedCaps) {}

  /** A signal's timing for a vehicle, or a vehicle's beacon for a signal. */
  private record Delivery(int receiver, Message message) {}

  private final Conditions conditions;
  private final RoadMap map;
  private final RadioRange range;
  private final long seed;
  private final FaultyLinks links;
  private final DelayedMessages<Delivery> delayed = new DelayedMessages<>(MAX_UNDERWAY);
  private List<List<Beacon>> heard = List.of();
  private final @Nullable ChannelLoad load;
  private int[] unheard = {};
  private final @Nullable SpeedAdviser adviser;
  private Int2ObjectOpenHashMap<VehicleAgent> agents = new Int2ObjectOpenHashMap<>();

  /** The next tick's table of those who are still on the road. */
  private Int2ObjectOpenHashMap<VehicleAgent> spare = new Int2ObjectOpenHashMap<>();

  /** For a run that begins at {@code startMs}. */
  public Fleet(RunSpec spec, RadioRange range, long startMs) {
    conditions = spec.scenario().conditions();
    map = spec.scenario().map();
    this.range = range;
    seed = spec.seed();
    adviser =
        conditions.onBoard().advised() > 0
            ? new SpeedAdviser(map, conditions.agents().emissions())
            : null;

    links =
        new FaultyLinks(seed, conditions.loss(), new FaultSchedule(conditions.faults(), startMs));
    load =
        conditions.radioModel() == RadioModel.IDEAL
            ? null
            : new ChannelLoad(conditions.radioModel(), map);
    if (load != null) {
      links.use(load);
    }
  }

  /** From now on also loses this share of the messages. */
  void steer(OptionalDouble loss) {
    links.steer(loss, List.of());
  }

  /** Measures the channel's load for the next tick, from the vehicles of every fleet. */
  public void sense(List<VehicleState> everybody) {
    if (load != null) {
      load.clear();
      for (VehicleState one : everybody) {
        if (conditions.hasRadio(one.vehicle(), seed)) {
          load.add(one.x(), one.y());
        }
      }
    }
  }

  /**
   * Lets each vehicle hear the signals' last timings, and send its beacon.
   *
   * @param timings by signal, with null for one that has sent none; or empty if none has
   */
  public Broadcast tick(
      long nowMs, List<VehicleState> readings, List<@Nullable SignalTiming> timings) {
    heard = new ArrayList<>(Collections.nCopies(map.signals().size(), List.of()));
    unheard = new int[map.signals().size()];
    delayed.deliverAhead(nowMs, this::deliver);
    Int2ObjectOpenHashMap<VehicleAgent> present = spare;
    present.clear();
    for (VehicleState reading : readings) {
      VehicleAgent agent = agent(reading.vehicle(), nowMs);
      if (agent != null) {
        present.put(reading.vehicle(), agent);
        exchange(agent, reading, timings, nowMs);
      }
    }
    spare = agents;
    agents = present;
    delayed.deliverBehind(nowMs, this::deliver);
    return new Broadcast(
        heard,
        unheard,
        links.take(),
        adviser == null ? List.of() : speedCaps(adviser, readings, nowMs));
  }

  private List<SpeedCap> speedCaps(SpeedAdviser advice, List<VehicleState> readings, long nowMs) {
    List<SpeedCap> speedCaps = new ArrayList<>();
    for (VehicleState reading : readings) {
      VehicleAgent agent = agents.get(reading.vehicle());
      double speedMps =
          agent != null && agent.followsAdvice()
              ? advice.speedMps(agent, reading, nowMs)
              : Double.POSITIVE_INFINITY;
      if (Double.isFinite(speedMps)) {
        speedCaps.add(new SpeedCap(reading.vehicle(), reading.speedMps(), speedMps));
      }
    }
    return speedCaps;
  }

  /** Null for a vehicle without a radio. */
  private @Nullable VehicleAgent agent(int vehicle, long nowMs) {
    VehicleAgent agent = agents.get(vehicle);
    return agent != null ? agent : conditions.radioOf(vehicle, map, seed, nowMs);
  }

  private void exchange(
      VehicleAgent agent, VehicleState reading, List<@Nullable SignalTiming> timings, long nowMs) {
    int vehicle = reading.vehicle();
    Beacon beacon = agent.beacon(reading, nowMs);
    for (int signal : range.near(reading.x(), reading.y())) {
      double distanceM = range.reachedM(signal, reading.x(), reading.y());
      if (Double.isNaN(distanceM)) {
        continue;
      }
      SignalTiming timing = timings.isEmpty() ? null : timings.get(signal);
      if (timing != null) {
        DeliveryOutcome down =
            links.onAir(FaultyLinks.Channel.TIMING, signal, vehicle, distanceM, nowMs);
        if (!down.plain()) {
          afterFaults(down, timing, vehicle, nowMs)
              .ifPresent(read -> agent.hear((SignalTiming) read));
        } else if (agent.followsAdvice()) {
          agent.hear(timing);
        }
      }
      DeliveryOutcome up =
          links.onAir(FaultyLinks.Channel.BEACON, vehicle, signal, distanceM, nowMs);
      if (up.plain()) {
        hear(signal, beacon);
      } else {
        Optional<Message> read = afterFaults(up, new Beacons(List.of(beacon)), signal, nowMs);
        unheard[signal] += read.isEmpty() && !up.late() ? 1 : 0;
        for (int copy = 0; copy < up.copies() && read.isPresent(); copy++) {
          deliver(new Delivery(signal, read.get()));
        }
      }
    }
  }

  private void hear(int signal, Beacon beacon) {
    if (heard.get(signal).isEmpty()) {
      heard.set(signal, new ArrayList<>());
    }
    heard.get(signal).add(beacon);
  }

  /** What arrives in this tick of a message that is lost, late, doubled or damaged. */
  private Optional<Message> afterFaults(
      DeliveryOutcome outcome, Message sent, int receiver, long nowMs) {
    @Nullable Message message = outcome.corrupt() ? outcome.read(sent, sent.getClass()) : sent;
    if (message == null) {
      links.wasted();
    } else if (outcome.late()) {
      links.late(delayed.hold(new Delivery(receiver, message), outcome, nowMs));
    } else if (outcome.copies() > 0) {
      return Optional.of(message);
    }
    return Optional.empty();
  }

  private void deliver(Delivery delivery) {
    if (delivery.message() instanceof Beacons batch) {
      batch.beacons().forEach(beacon -> hear(delivery.receiver(), beacon));
    } else {
      VehicleAgent vehicle = agents.get(delivery.receiver());
      if (vehicle != null) {
        vehicle.hear((SignalTiming) delivery.message());
      }
    }
  }
}
