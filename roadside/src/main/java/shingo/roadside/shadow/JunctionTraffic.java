package shingo.roadside.shadow;

import static shingo.agent.site.TrafficParameters.ACCELERATION_MPS2;
import static shingo.agent.site.TrafficParameters.BRAKING_MPS2;
import static shingo.agent.site.TrafficParameters.CRITICAL_GAP_SECONDS;
import static shingo.agent.site.TrafficParameters.STANDING_GAP_M;
import static shingo.agent.site.TrafficParameters.STANDING_MPS;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.Movement;
import shingo.road.emission.EmissionModel;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Projection;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * The traffic of one signal, a second at a time. Vehicles keep their lane and follow each other at
 * the safe speed of Krauss, "Microscopic Modeling of Traffic Flow" (1998), with no dawdling.
 * Turners wait for gaps. Nothing beyond the junction holds anybody up.
 */
final class JunctionTraffic {
  private static final double REACTION_SECONDS = 1.2;

  /** Beyond the line a vehicle still leads the next for this far, and is then left to speed up. */
  private static final double LEADING_M = 20;

  private static final double LEAVING_M = 80;
  private static final double AT_LINE_M = 2;
  private static final double DETECTOR_M = 10;

  /** More than this many on a lane are a flood of false beacons, and no traffic. */
  private static final int MAX_ON_A_LANE = 300;

  private static final class Vehicle {
    final int id;
    final Trip trip;
    double toLineM;
    double speedMps;

    Vehicle(int id, Trip trip) {
      this.id = id;
      this.trip = trip;
    }

    Site.Link link() {
      return trip.link();
    }
  }

  private final Site site;
  private final Approaches approaches;
  private final EmissionModel emissions;

  /** By queue, from the front. */
  private final List<List<Vehicle>> lanes;

  /** Those who wait inside the junction for a gap. */
  private final List<Vehicle> inside = new ArrayList<>();

  private final List<Vehicle> leaving = new ArrayList<>();
  private int lastId;
  private double delaySeconds;
  private double grams;

  JunctionTraffic(Site site, Approaches approaches, EmissionModel emissions) {
    this.site = site;
    this.approaches = approaches;
    this.emissions = emissions;
    lanes = Stream.<List<Vehicle>>generate(ArrayList::new).limit(site.queues().size()).toList();
  }

  /** The time that all vehicles so far have lost. */
  double delaySeconds() {
    return delaySeconds;
  }

  double grams() {
    return grams;
  }

  boolean hasRoom(Trip trip) {
    return lanes.get(trip.link().queue()).size() < MAX_ON_A_LANE;
  }

  /** Where the queue reaches back beyond the approach, the vehicle joins it there. */
  void enter(Trip trip) {
    List<Vehicle> lane = lanes.get(trip.link().queue());
    var vehicle = new Vehicle(++lastId, trip);
    double lengthM = approaches.lengthM(trip.link().queue());
    vehicle.toLineM = lengthM;
    vehicle.speedMps = limitMps(vehicle);
    if (!lane.isEmpty()) {
      Vehicle last = lane.get(lane.size() - 1);
      vehicle.toLineM =
          Math.max(
              lengthM,
              last.toLineM
                  + last.trip.lengthM()
                  + STANDING_GAP_M
                  + REACTION_SECONDS * last.speedMps);
      vehicle.speedMps = Math.min(vehicle.speedMps, behind(vehicle, last));
    }
    lane.add(vehicle);
  }

  private double limitMps(Vehicle vehicle) {
    return site.queues().get(vehicle.link().queue()).speedMps();
  }

  private static double safeMps(double gapM, double leaderMps) {
    double reaction = BRAKING_MPS2 * REACTION_SECONDS;
    return Math.sqrt(
            reaction * reaction + leaderMps * leaderMps + 2 * BRAKING_MPS2 * Math.max(0, gapM))
        - reaction;
  }

  private static double behind(Vehicle vehicle, Vehicle leader) {
    return safeMps(
        vehicle.toLineM - leader.toLineM - leader.trip.lengthM() - STANDING_GAP_M, leader.speedMps);
  }

  void step(Lights lights) {
    leaving.removeIf(vehicle -> vehicle.toLineM < -LEAVING_M);
    leaving.forEach(vehicle -> move(vehicle, Double.MAX_VALUE));
    Set<Integer> released = new HashSet<>();
    for (Vehicle turner : List.copyOf(inside)) {
      move(turner, 0);
      if (!opposed(turner.link(), lights) && released.add(turner.link().queue())) {
        inside.remove(turner);
        leaving.add(turner);
      }
    }
    for (List<Vehicle> lane : lanes) {
      // From the back, so that each sees its leader as it was.
      for (int place = lane.size() - 1; place >= 0; place--) {
        Vehicle vehicle = lane.get(place);
        double mostMps = place == 0 ? Double.MAX_VALUE : behind(vehicle, lane.get(place - 1));
        move(
            vehicle,
            stops(vehicle, lights)
                ? Math.min(mostMps, safeMps(vehicle.toLineM - 0.5, 0))
                : mostMps);
      }
      while (!lane.isEmpty() && lane.get(0).toLineM < -LEADING_M) {
        leaving.add(lane.remove(0));
      }
      pullIn(lane, lights);
    }
  }

  private boolean stops(Vehicle vehicle, Lights lights) {
    Light light = lights.at(vehicle.link().head());
    if (vehicle.toLineM < 0 || light.priority()) {
      return false;
    }
    boolean canStop = vehicle.toLineM >= vehicle.speedMps * vehicle.speedMps / (2 * BRAKING_MPS2);
    if (light == Light.STOP_THEN_GO
        && (vehicle.toLineM > AT_LINE_M || vehicle.speedMps > ACCELERATION_MPS2)) {
      return canStop;
    }
    boolean mayGo = light.green() || light.dark() || light == Light.STOP_THEN_GO;
    return canStop && (!mayGo || (vehicle.toLineM < LEAVING_M && opposed(vehicle.link(), lights)));
  }

  /** A turner who has room to wait inside the junction frees the lane. */
  private void pullIn(List<Vehicle> lane, Lights lights) {
    Vehicle first = lane.stream().filter(vehicle -> vehicle.toLineM >= 0).findFirst().orElse(null);
    if (first != null
        && first.toLineM < AT_LINE_M + first.speedMps
        && lights.at(first.link().head()) == Light.PERMITTED
        && opposed(first.link(), lights)
        && inside.stream().filter(other -> other.link().queue() == first.link().queue()).count()
            < first.link().waitingRoom()) {
      lane.remove(first);
      first.toLineM = -AT_LINE_M;
      inside.add(first);
    }
  }

  private boolean opposed(Site.Link link, Lights lights) {
    for (int queue : link.opposingQueues()) {
      boolean first = true;
      for (Vehicle other : lanes.get(queue)) {
        if (other.toLineM > LEAVING_M) {
          break;
        }
        if (other.toLineM >= 0) {
          Site.Link theirs = other.link();
          boolean coming =
              (first || other.speedMps > STANDING_MPS)
                  && other.toLineM
                      < CRITICAL_GAP_SECONDS * Math.max(other.speedMps, ACCELERATION_MPS2);
          // Two turners who face each other do not wait for each other.
          if (coming
              && link.yieldsTo()[theirs.id()]
              && !theirs.yieldsTo()[link.id()]
              && lights.green(theirs.head())) {
            return true;
          }
          first = false;
        }
      }
    }
    return false;
  }

  private void move(Vehicle vehicle, double mostMps) {
    Movement movement = vehicle.link().movement();
    double freeMps = limitMps(vehicle);
    if (vehicle.toLineM > -movement.lengthM()) {
      freeMps =
          Math.min(
              freeMps,
              Math.sqrt(
                  movement.speedMps() * movement.speedMps()
                      + 2 * ACCELERATION_MPS2 * Math.max(0, vehicle.toLineM)));
    }
    double speedMps =
        Math.max(0, Math.min(Math.min(mostMps, freeMps), vehicle.speedMps + ACCELERATION_MPS2));
    delaySeconds += 1 - speedMps / freeMps;
    grams +=
        emissions.gramsPerSecond(
            VehicleClass.valueOf(vehicle.trip.kind().name()),
            speedMps,
            speedMps - vehicle.speedMps);
    vehicle.speedMps = speedMps;
    vehicle.toLineM -= speedMps;
  }

  /** What the vehicles with a radio would send. */
  List<Beacon> beacons(long nowMs) {
    Projection projection = site.map().projection();
    return Stream.concat(
            lanes.stream().flatMap(List::stream), Stream.concat(inside.stream(), leaving.stream()))
        .filter(
            vehicle ->
                vehicle.trip.heard()
                    && vehicle.toLineM <= approaches.lengthM(vehicle.link().queue()))
        .map(
            vehicle -> {
              Approaches.Place place = approaches.place(vehicle.link(), vehicle.toLineM);
              Projection.Position position =
                  projection.toEarth(place.point().x(), place.point().y());
              return new Beacon(
                  vehicle.id,
                  nowMs,
                  vehicle.trip.kind(),
                  vehicle.trip.lengthM(),
                  vehicle.speedMps,
                  position.latDeg(),
                  position.lonDeg(),
                  place.headingDeg() + projection.northDeg(),
                  null);
            })
        .toList();
  }

  /** The lanes whose stop-line detectors would be occupied. */
  int[] occupiedLanes() {
    return IntStream.range(0, lanes.size())
        .filter(
            queue ->
                lanes.get(queue).stream()
                    .anyMatch(
                        vehicle ->
                            vehicle.toLineM < DETECTOR_M
                                && vehicle.toLineM > -vehicle.trip.lengthM() - vehicle.speedMps))
        .map(queue -> site.queues().get(queue).id())
        .toArray();
  }
}
