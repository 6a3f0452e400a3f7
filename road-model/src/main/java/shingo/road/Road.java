package shingo.road;

/** A one-way road. Its lanes have consecutive ids, from the kerb inwards. */
public record Road(
    int id, String name, String fromJunction, String toJunction, int firstLane, int laneCount) {}
