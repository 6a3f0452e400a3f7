package shingo.agent.order;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import shingo.proto.Letter;

/** Holds each neighbour's letters for the present tick, and those that are early for the next. */
public final class Inbox {
  private static final int EXCHANGES = DecisionOrder.ITERATIONS + 2;

  private final int[] neighbours;
  private final boolean[] everybody;
  private final @Nullable Letter[] letters;
  private final Deque<Letter> early = new ArrayDeque<>();
  private long nowMs = Long.MIN_VALUE;
  private boolean overdue;

  public Inbox(int[] neighbours) {
    this.neighbours = neighbours;
    everybody = new boolean[neighbours.length];
    Arrays.fill(everybody, true);
    letters = new Letter[EXCHANGES * neighbours.length];
  }

  /** Starts a tick, and forgets the last one's letters. */
  public void open(long timeMs) {
    nowMs = timeMs;
    overdue = false;
    Arrays.fill(letters, null);
    for (int left = early.size(); left > 0; left--) {
      Letter letter = early.remove();
      // One that is still early is from a clock that is wrong, and would take a true one's place.
      if (letter.timeMs() == nowMs) {
        put(letter);
      }
    }
  }

  /** Drops a letter that is late, repeated, from a stranger or for no exchange. */
  public void put(Letter letter) {
    int neighbour = Arrays.binarySearch(neighbours, letter.from());
    int exchange = letter.exchange();
    if (neighbour < 0
        || exchange < 0
        || (exchange > DecisionOrder.ITERATIONS && exchange != Letter.FORECAST_EXCHANGE)) {
      return;
    }
    if (letter.timeMs() > nowMs) {
      if (early.size() >= letters.length) {
        early.remove();
      }
      early.add(letter);
    } else if (letter.timeMs() == nowMs && letters[place(exchange, neighbour)] == null) {
      letters[place(exchange, neighbour)] = letter;
    }
  }

  /** Ends every wait of this tick. */
  public void deadlinePassed() {
    overdue = true;
  }

  /** The letter from the neighbour at this position, if it has come. */
  public @Nullable Letter get(int exchange, int neighbour) {
    return letters[place(exchange, neighbour)];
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
