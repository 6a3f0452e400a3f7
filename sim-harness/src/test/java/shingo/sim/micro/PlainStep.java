package shingo.sim.micro;

import static shingo.sim.micro.KraussModel.BRAKING_MPS2;
import static shingo.sim.micro.KraussModel.EMERGENCY_MPS2;
import static shingo.sim.micro.KraussModel.MIN_GAP_M;
import static shingo.sim.micro.RightOfWay.SHORT_M;
import static shingo.sim.micro.RightOfWay.SLOW_MPS;
import static shingo.sim.micro.VehicleSlots.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.emission.EmissionModel;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;

/**
 * The rules of a step, written to be read. Every driver looks at everything in every step, and
 * nothing is kept that can be worked out. Entries and lane changes have no shortcuts, and are the
 * world's own.
 */
final class PlainStep {
  /** What a vehicle has run up. */
  static final class Account {
    double lostSeconds;
    double co2Grams;
    double stoodSeconds;
    int stops;
  }

  final FlatNetwork network;
  final VehicleSlots cars;
  final Map<Integer, Account> accounts = new HashMap<>();
  private final Entries entries;
  private final LaneChanges laneChanges;
  private final long stepMs;
  private final double seconds;
  private Set<Integer> claimed = new HashSet<>();
  private Set<Integer> claimedBefore = new HashSet<>();
  private long nowMs;

  PlainStep(RoadMap map, Iterator<Departure> departures, long stepMs) {
    this.stepMs = stepMs;
    seconds = stepMs / 1000.0;
    network = new FlatNetwork(map);
    cars = new VehicleSlots(network);
    entries = new Entries(network, cars, departures);
    laneChanges = new LaneChanges(network, cars, seconds);
  }

  List<Integer> onRoad() {
    return IntStream.range(0, cars.departure.length)
        .filter(car -> cars.departure[car] != null && cars.segment[car] != NONE)
        .boxed()
        .toList();
  }

  void show(int signal, Lights lights) {
    for (Movement way : network.map.ofSignal(signal)) {
      int movement = network.lanes + way.id();
      boolean begins = !network.light[movement].green() && lights.at(way.head()) == Light.PERMITTED;
      network.light[movement] = lights.at(way.head());
      for (int car : on(network.fromLane[movement])) {
        boolean atLine = network.lengthM[cars.segment[car]] - cars.positionM[car] < 2 * SHORT_M;
        boolean impatient = cars.standingSteps[car] * seconds > RightOfWay.PATIENCE_SECONDS;
        if (begins
            && atLine
            && impatient
            && next(car) == movement
            && !taken(movement)
            && room(car, movement)) {
          claimed.add(movement);
        }
      }
    }
  }

  void step() {
    entries.admit(nowMs);
    claimedBefore = claimed;
    claimed = new HashSet<>();
    List<Integer> all = onRoad();
    all.forEach(car -> cars.wantedMps[car] = wantedMps(car));
    laneChanges.considerAll(nowMs % 1000 == 0);
    nowMs += stepMs;
    all.forEach(this::move);
    all.forEach(this::passOn);
  }

  private int after(int car, int segment, int routeIndex) {
    return segment < network.lanes
        ? network.movement(segment, cars.departure[car].route(), routeIndex)
        : network.toLane[segment];
  }

  private int next(int car) {
    return after(car, cars.segment[car], cars.routeIndex[car]);
  }

  /** Those on a segment, the furthest along first. */
  private List<Integer> on(int segment) {
    List<Integer> line = new ArrayList<>();
    for (int car = cars.front[segment]; car != NONE; car = cars.behind[car]) {
      line.add(car);
    }
    return line;
  }

  private double wantedMps(int car) {
    int segment = cars.segment[car];
    double mps = Math.min(network.limitMps[segment], fasterMps(car));
    double sightM = KraussModel.sightM(mps);
    int leader = cars.ahead[car];
    if (leader != NONE) {
      mps = Math.min(mps, KraussModel.followingMps(cars.gapM(car, leader), cars.speedMps[leader]));
    }
    int index = cars.routeIndex[car];
    double distanceM = network.lengthM[segment] - cars.positionM[car];
    while (true) {
      int next = after(car, segment, index);
      if (next == FlatNetwork.END || (distanceM >= sightM && next != FlatNetwork.WRONG_LANE)) {
        return mps;
      }
      if (cars.leaving(segment) != NONE) {
        mps = Math.min(mps, behind(cars.leaving(segment), distanceM + cars.beyondM(segment)));
      }
      if (next == FlatNetwork.WRONG_LANE) {
        boolean toKerb = network.side(segment, cars.departure[car].route(), index) < 0;
        return Math.min(mps, stopping(distanceM - (toKerb ? Drivers.STAGGER_M : 0)));
      }
      if (network.signalled[next]) {
        if (waits(car, next, distanceM)) {
          return Math.min(mps, stopping(distanceM));
        }
        double soonMps = fasterMps(car);
        if (distanceM < 2 * SHORT_M + soonMps * (seconds + soonMps / (2 * BRAKING_MPS2))) {
          claimed.add(next);
        }
      }
      mps =
          Math.min(
              mps,
              KraussModel.approachMps(distanceM, network.limitMps[next], BRAKING_MPS2, seconds));
      if (cars.back[next] != NONE) {
        mps = Math.min(mps, behind(cars.back[next], distanceM + cars.positionM[cars.back[next]]));
      }
      distanceM += network.lengthM[next];
      index += next < network.lanes ? 1 : 0;
      segment = next;
    }
  }

  private double fasterMps(int car) {
    return cars.speedMps[car] + cars.accelerationMps2[car] * seconds;
  }

  private double behind(int leader, double toFrontM) {
    return KraussModel.followingMps(toFrontM - cars.lengthM[leader], cars.speedMps[leader]);
  }

  private double stopping(double distanceM) {
    return KraussModel.approachMps(distanceM - SHORT_M, 0, BRAKING_MPS2, seconds);
  }

  private boolean waits(int car, int movement, double distanceM) {
    Light light = network.light[movement];
    if (!light.green()
        && canStop(car, distanceM, light == Light.AMBER ? BRAKING_MPS2 : EMERGENCY_MPS2)) {
      return true;
    }
    if (taken(movement)) {
      return canStop(car, distanceM, EMERGENCY_MPS2);
    }
    boolean yields =
        light == Light.PERMITTED
            && (distanceM > RightOfWay.VIEW_M || opposed(car, movement, distanceM));
    return (yields || !room(car, movement)) && canStop(car, distanceM, BRAKING_MPS2);
  }

  private boolean taken(int movement) {
    return Arrays.stream(network.foes[movement])
        .anyMatch(
            foe -> !on(foe).isEmpty() || claimed.contains(foe) || claimedBefore.contains(foe));
  }

  private boolean canStop(int car, double distanceM, double brakingMps2) {
    return cars.speedMps[car] - brakingMps2 * seconds
        <= KraussModel.approachMps(distanceM - SHORT_M / 2, 0, brakingMps2, seconds);
  }

  private boolean room(int car, int movement) {
    int exit = network.toLane[movement];
    double neededM = cars.lengthM[car] + MIN_GAP_M;
    for (int feeder : network.entering[exit]) {
      for (int other : on(feeder)) {
        neededM += cars.lengthM[other] + MIN_GAP_M;
      }
    }
    List<Integer> line = on(exit);
    for (int place = line.size() - 1; place >= 0; place--) {
      int other = line.get(place);
      if (cars.positionM[other] - cars.lengthM[other] >= neededM) {
        return true;
      }
      if (cars.speedMps[other] < SLOW_MPS) {
        return false;
      }
      neededM += cars.lengthM[other] + MIN_GAP_M;
    }
    return true;
  }

  private boolean opposed(int car, int movement, double distanceM) {
    double acrossM = distanceM + network.lengthM[movement] + cars.lengthM[car];
    double within = RightOfWay.MARGIN_SECONDS + takes(car, acrossM, movement);
    return !claimedBefore.contains(movement)
        && Arrays.stream(network.yieldsTo[movement])
            .anyMatch(foe -> network.light[foe].green() && comes(foe, within));
  }

  private double takes(int car, double distanceM, int segment) {
    return KraussModel.seconds(
        distanceM, cars.speedMps[car], network.limitMps[segment], cars.accelerationMps2[car]);
  }

  /** Walks back from the foe's stop line, through any pocket, for as far as anybody can come. */
  private boolean comes(int foe, double within) {
    double backM = 0;
    for (int segment = network.fromLane[foe]; segment != NONE; segment = before(segment)) {
      backM += network.lengthM[segment];
      for (int other : on(segment)) {
        int wants = segment == network.fromLane[foe] ? next(other) : foe;
        boolean yields = wants != foe && (wants < 0 || !network.light[wants].priority());
        boolean stuck = cars.speedMps[other] < SLOW_MPS && (yields || !room(other, wants));
        if (stuck || takes(other, backM - cars.positionM[other], segment) > within) {
          return false;
        }
        if (wants == foe) {
          return true;
        }
      }
      if (backM > network.limitMps[segment] * within) {
        return false;
      }
    }
    return false;
  }

  private int before(int segment) {
    if (segment >= network.lanes) {
      return network.fromLane[segment];
    }
    int[] feeders = network.entering[segment];
    return feeders.length == 1 && !network.signalled[feeders[0]] ? feeders[0] : NONE;
  }

  private void move(int car) {
    double beforeMps = cars.speedMps[car];
    double mps = Math.max(Math.max(0, cars.wantedMps[car]), beforeMps - EMERGENCY_MPS2 * seconds);
    cars.speedMps[car] = mps;
    cars.positionM[car] += mps * seconds;
    cars.odometerM[car] += mps * seconds;
    Departure who = cars.departure[car];
    Account account = accounts.computeIfAbsent(who.vehicle(), unused -> new Account());
    account.lostSeconds += seconds * Math.max(0, 1 - mps / network.limitMps[cars.segment[car]]);
    account.co2Grams +=
        seconds
            * EmissionModel.INT_PANIS.gramsPerSecond(
                who.vehicleClass(), mps, (mps - beforeMps) / seconds);
    cars.standingSteps[car] = mps < 0.1 ? cars.standingSteps[car] + 1 : 0;
    if (mps < 0.1) {
      account.stoodSeconds += seconds;
      account.stops += beforeMps < 0.1 ? 0 : 1;
    }
  }

  private void passOn(int car) {
    while (cars.positionM[car] > network.lengthM[cars.segment[car]]
        && next(car) != FlatNetwork.WRONG_LANE) {
      if (next(car) == FlatNetwork.END) {
        cars.remove(car);
        return;
      }
      cars.moveOn(car);
    }
  }
}
