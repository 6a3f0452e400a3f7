package shingo.agent.order;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;

/** Holds each neighbour's messages for the present tick, and those that are early for the next. */
public final class Inbox {
  private static final int EXCHANGES = DecisionOrder.ITERATIONS + 2;

  /** By then the vehicles that a forecast names have long been heard. */
  private static final long OLDEST_FORECAST_MS = 30_000;

  private final int[] neighbours;
  private final boolean[] everybody;
  private final @Nullable NeighbourMessage[] messages;
  private final Deque<NeighbourMessage> early = new ArrayDeque<>();

  /** By neighbour: its newest forecast so far, and the time of the last that was taken. */
  private final @Nullable Forecast[] newest;

  private final long[] takenMs;

  private long nowMs = Long.MIN_VALUE;
  private boolean overdue;

  public Inbox(int[] neighbours) {
    this.neighbours = neighbours;
    everybody = new boolean[neighbours.length];
    Arrays.fill(everybody, true);
    messages = new NeighbourMessage[EXCHANGES * neighbours.length];
    newest = new Forecast[neighbours.length];
    takenMs = new long[neighbours.length];
    Arrays.fill(takenMs, Long.MIN_VALUE);
  }

  /** Starts a tick, and forgets the last one's messages. */
  public void open(long timeMs) {
    if (timeMs <= nowMs) {
      // The clock has been set back.
      Arrays.fill(newest, null);
      Arrays.fill(takenMs, Long.MIN_VALUE);
    }
    nowMs = timeMs;
    overdue = false;
    Arrays.fill(messages, null);
    for (int left = early.size(); left > 0; left--) {
      NeighbourMessage message = early.remove();
      // One that is still early is from a clock that is wrong, and would take a true one's place.
      if (message.timeMs() <= nowMs) {
        put(message);
      }
    }
  }

  /**
   * Drops a message that is repeated, from a stranger or for no exchange. Of late ones it keeps
   * only forecasts, since a rank counts only in its own round.
   */
  public void put(NeighbourMessage message) {
    int neighbour = Arrays.binarySearch(neighbours, message.from());
    int exchange = message.exchange();
    if (neighbour < 0
        || exchange < 0
        || (exchange > DecisionOrder.ITERATIONS
            && exchange != NeighbourMessage.FORECAST_EXCHANGE)) {
      return;
    }
    if (message.timeMs() > nowMs) {
      if (early.size() >= messages.length) {
        early.remove();
      }
      early.add(message);
      return;
    }
    Forecast known = newest[neighbour];
    if (message instanceof Forecast forecast
        && (known == null || forecast.timeMs() > known.timeMs())) {
      newest[neighbour] = forecast;
    }
    if (message.timeMs() == nowMs && messages[place(exchange, neighbour)] == null) {
      messages[place(exchange, neighbour)] = message;
    }
  }

  /** Ends every wait of this tick. */
  public void deadlinePassed() {
    overdue = true;
  }

  /** The message from the neighbour at this position, if it has come. */
  public @Nullable NeighbourMessage get(int exchange, int neighbour) {
    return messages[place(exchange, neighbour)];
  }

  /** This tick's forecast from the neighbour at this position, if it has come. */
  public @Nullable Forecast takeForecast(int neighbour) {
    if (get(NeighbourMessage.FORECAST_EXCHANGE, neighbour) instanceof Forecast forecast) {
      takenMs[neighbour] = nowMs;
      return forecast;
    }
    return null;
  }

  /** A forecast of an earlier tick that came too late for it, if nothing newer has been taken. */
  public @Nullable Forecast takeLateForecast(int neighbour) {
    Forecast late = newest[neighbour];
    if (late == null
        || late.timeMs() <= takenMs[neighbour]
        || late.timeMs() == nowMs
        || nowMs - late.timeMs() > OLDEST_FORECAST_MS) {
      return null;
    }
    takenMs[neighbour] = late.timeMs();
    return late;
  }

  /** Whether nothing is left to wait for from any neighbour. */
  public boolean complete(int exchange) {
    return complete(exchange, everybody);
  }

  /** Whether nothing is left to wait for from the chosen neighbours. */
  public boolean complete(int exchange, boolean[] awaited) {
    for (int neighbour = 0; neighbour < neighbours.length && !overdue; neighbour++) {
      if (get(exchange, neighbour) == null && awaited[neighbour]) {
        return false;
      }
    }
    return true;
  }

  private int place(int exchange, int neighbour) {
    return Math.min(exchange, EXCHANGES - 1) * neighbours.length + neighbour;
  }
}
