package shingo.proto;

/** A message between neighbouring agents. */
public sealed interface NeighbourMessage extends Message
    permits Traffic, Rank, Forecast, ControllerMessage, DeadlinePassed {
  int TRAFFIC_EXCHANGE = 0;
  int FORECAST_EXCHANGE = 255;

  int from();

  long timeMs();

  /** Its place in the tick. An agent sends a neighbour one message for each exchange. */
  int exchange();
}
