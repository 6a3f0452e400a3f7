package shingo.proto;

/**
 * Ends the wait for a message. An agent sends it in place of a forecast that has not changed. A
 * simulated link delivers it in place of a message that it has lost.
 */
public record DeadlinePassed(int from, long timeMs, int exchange) implements NeighbourMessage {}
