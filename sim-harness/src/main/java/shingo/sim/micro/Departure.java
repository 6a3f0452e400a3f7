package shingo.sim.micro;

import shingo.road.emission.VehicleClass;

/** A vehicle that wants to enter the grid at a time, and the roads that it will take. */
public record Departure(int vehicle, long timeMs, VehicleClass vehicleClass, int[] route) {}
