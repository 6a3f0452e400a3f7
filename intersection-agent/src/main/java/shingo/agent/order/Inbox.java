package shingo.agent.order;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import shingo.proto.NeighbourMessage;

/** Holds each neighbour's messages for the present tick, and those that are early for the next. */
public final class Inbox {
  private static final int EXCHANGES = DecisionOrder.ITERATIONS + 2;

  private final int[] neighbours;
  private final boolean[] everybody;
  private final @Nullable NeighbourMessage[] messages;
  private final Deque<NeighbourMessage> early = new ArrayDeque<>();
  private long nowMs = Long.MIN_VALUE;
  private boolean overdue;

  public Inbox(int[] neighbours) {
    this.neighbours = neighbours;
    everybody = new boolean[neighbours.length];
    Arrays.fill(everybody, true);
    messages = new NeighbourMessage[EXCHANGES * neighbours.length];
  }

  /** Starts a tick, and forgets the last one's messages. */
  public void open(long timeMs) {
    nowMs = timeMs;
    overdue = false;
    Arrays.fill(messages, null);
    for (int left = early.size(); left > 0; left--) {
      NeighbourMessage message = early.remove();
      // One that is still early is from a clock that is wrong, and would take a true one's place.
      if (message.timeMs() == nowMs) {
        put(message);
      }
    }
  }

  /** Drops a message that is late, repeated, from a stranger or for no exchange. */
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
    } else if (message.timeMs() == nowMs && messages[place(exchange, neighbour)] == null) {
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
