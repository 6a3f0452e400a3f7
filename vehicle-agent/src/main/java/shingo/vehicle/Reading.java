package shingo.vehicle;

import shingo.road.emission.VehicleClass;

/**
 * What a vehicle's own sensors and navigation tell it at one moment.
 *
 * @param vehicle its number in the run, which never goes on the air
 * @param x the middle of its front bumper, on the map
 * @param route its roads from start to end; never changed
 * @param routeIndex the road that it is on, or has just left
 */
public record Reading(
    int vehicle,
    VehicleClass vehicleClass,
    double lengthM,
    double x,
    double y,
    double headingDeg,
    double speedMps,
    int[] route,
    int routeIndex) {}
