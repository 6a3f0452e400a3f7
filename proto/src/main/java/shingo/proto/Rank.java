package shingo.proto;

/** The sender's place in the decision order after one iteration of a round. */
public record Rank(int from, long timeMs, int iteration, int rank) implements NeighbourMessage {
  @Override
  public int exchange() {
    return iteration;
  }
}
