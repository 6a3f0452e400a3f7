package shingo.road.route;

/** A vehicle's wish to get from one road to another. */
public record Journey(long departMs, int fromRoad, int toRoad) {}
