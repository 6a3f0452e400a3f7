package shingo.sim.traci;

import java.util.List;
import java.util.function.Predicate;

/**
 * What SUMO says of the whole simulation after one step.
 *
 * @param stillExpected the vehicles, flows and people that have yet to end
 * @param colliding the vehicles in collisions, of which each has two
 * @param pending the vehicles that are due, and have found no room to enter
 */
record SumoStep(
    long nowMs,
    int stillExpected,
    int colliding,
    int teleports,
    List<String> loaded,
    List<String> departed,
    List<String> arrived,
    List<String> pending,
    List<String> departedPersons,
    List<String> arrivedPersons) {
  /** In the order in which {@link #read} reads them. */
  static final int[] VARIABLES = {
    Traci.TIME,
    Traci.STILL_EXPECTED,
    Traci.COLLIDING,
    Traci.TELEPORTING,
    Traci.LOADED,
    Traci.DEPARTED,
    Traci.ARRIVED,
    Traci.PENDING,
    Traci.DEPARTED_PERSONS,
    Traci.ARRIVED_PERSONS
  };

  static SumoStep read(Reply reply) {
    reply.subscribed();
    return new SumoStep(
        Math.round(reply.next().number() * 1000),
        reply.next().integer(),
        reply.next().integer(),
        reply.next().integer(),
        reply.next().strings(),
        reply.next().strings(),
        reply.next().strings(),
        reply.next().strings(),
        reply.next().strings(),
        reply.next().strings());
  }

  /** The state in which Shingo finds SUMO, where a saved state has put these on the road. */
  SumoStep startingWith(List<String> vehicles, List<String> persons) {
    return new SumoStep(
        nowMs, stillExpected, 0, 0, loaded, vehicles, List.of(), pending, persons, List.of());
  }

  /** With no newcomers but these vehicles. */
  SumoStep only(Predicate<String> vehicles) {
    return new SumoStep(
        nowMs,
        stillExpected,
        colliding,
        teleports,
        loaded,
        departed.stream().filter(vehicles).toList(),
        arrived,
        pending.stream().filter(vehicles).toList(),
        List.of(),
        arrivedPersons);
  }
}
