package shingo.proto;

/** Stands in for a lost message, so that a wait on virtual time ends the same way in every run. */
public record DeadlinePassed(int from, long timeMs, int exchange) implements NeighbourMessage {}
