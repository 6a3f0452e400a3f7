package shingo.sim.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.SignalTiming;
import shingo.proto.Wire;
import shingo.road.Chance;
import shingo.road.Projection;
import shingo.sim.link.Loss;
import shingo.sim.link.RadioRange;
import shingo.sim.scenario.Conditions;
import shingo.vehicle.Reading;
import shingo.vehicle.VehicleAgent;

/** Some of the vehicles with a radio, and the air between them and the signals. */
final class Fleet {
  /** One tick's beacons, encoded, by receiving signal. */
  record Broadcast(Map<Integer, byte[]> bySignal, Loss.Count messages) {}

  private final Conditions conditions;
  private final Projection projection;
  private final RadioRange range;
  private final long seed;
  private final Loss loss;
  private Map<Integer, VehicleAgent> agents = new HashMap<>();

  Fleet(RunSpec spec, RadioRange range) {
    conditions = spec.scenario().conditions();
    projection = spec.scenario().map().projection();
    this.range = range;
    seed = spec.seed();
    loss = new Loss(seed, conditions.loss());
  }

  /** Lets each vehicle hear the signals' last timings, and send its beacon. */
  Broadcast tick(long nowMs, List<Reading> readings, List<byte[]> encodedTimings)
      throws MalformedMessageException {
    Map<Integer, SignalTiming> timings = new HashMap<>();
    for (byte[] bytes : encodedTimings) {
      SignalTiming timing = Wire.decode(bytes, SignalTiming.class);
      timings.put(timing.signal(), timing);
    }
    Map<Integer, VehicleAgent> present = new HashMap<>();
    Map<Integer, List<Beacon>> heard = new HashMap<>();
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
                      conditions.onBoard(), projection, Chance.bits(seed, vehicle, -2, 0), nowMs));
      present.put(vehicle, agent);
      Beacon beacon = agent.beacon(reading, nowMs);
      range.forEachReached(
          reading.x(),
          reading.y(),
          signal -> {
            SignalTiming timing = timings.get(signal);
            if (timing != null && !loss.loses(Loss.Channel.TIMING, signal, vehicle, nowMs)) {
              agent.hear(timing);
            }
            if (!loss.loses(Loss.Channel.BEACON, vehicle, signal, nowMs)) {
              heard.computeIfAbsent(signal, unused -> new ArrayList<>()).add(beacon);
            }
          });
    }
    agents = present;
    Map<Integer, byte[]> bySignal = new HashMap<>();
    heard.forEach((signal, beacons) -> bySignal.put(signal, Wire.encode(new Beacons(beacons))));
    return new Broadcast(bySignal, loss.take());
  }
}
