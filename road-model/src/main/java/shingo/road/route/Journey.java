package shingo.road.route;

/** One vehicle's origin, destination and departure, before it has a route. */
public record Journey(long departMs, int fromRoad, int toRoad) {}
