package shingo.proto;

/** What a user's own controller tells a neighbour. It takes the forecast's place in the tick. */
public record ControllerMessage(int from, long timeMs, byte[] payload) implements NeighbourMessage {
  @Override
  public int exchange() {
    return FORECAST_EXCHANGE;
  }
}
