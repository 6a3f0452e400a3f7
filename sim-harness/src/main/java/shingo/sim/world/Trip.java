package shingo.sim.world;

import shingo.road.emission.VehicleClass;

/**
 * What happened to one vehicle.
 *
 * @param number by which the world knew it, and which decides whether it has a radio
 * @param firstRoad where it entered, or -1 if that is not known
 * @param dueSeconds when it wanted to enter
 * @param entrySeconds how long it waited to enter
 * @param travelSeconds from when it wanted to enter until it arrived, or the run ended
 * @param delaySeconds the time lost against driving at the limit, with the wait to enter
 * @param waitSeconds the time that it stood on the road
 */
public record Trip(
    String vehicle,
    int number,
    VehicleClass vehicleClass,
    int firstRoad,
    boolean arrived,
    double dueSeconds,
    double entrySeconds,
    double travelSeconds,
    double delaySeconds,
    double co2Grams,
    int stops,
    double waitSeconds) {}
