package shingo.agent.order;

import java.util.List;
import java.util.function.BiConsumer;
import shingo.proto.NeighbourMessage;
import shingo.proto.Rank;
import shingo.proto.Traffic;

/**
 * One agent's side of a round: it swaps traffic amounts with its neighbours, then ranks.
 *
 * <p>An agent waits only for a neighbour whose final rank it has heard to be lower than its own. So
 * however many messages are lost, no two agents wait for each other.
 */
public final class DecisionOrder {
  public static final long ROUND_MS = 5000;

  /** Also the highest rank. Circular flows end there, and equal ranks decide at once. */
  public static final int ITERATIONS = 4;

  private final int self;
  private final boolean ordered;
  private final int[] neighbours;
  private final BiConsumer<Integer, NeighbourMessage> post;
  private final boolean[] heavier;
  private final boolean[] earlier;
  private final int[] amounts;
  private long roundMs;
  private int exchange = ITERATIONS + 1;
  private int rank;

  /**
   * Sends its messages through {@code post}, which takes the receiving signal and the message.
   *
   * @param ordered if false, no ranks are exchanged and no agent waits for another
   */
  public DecisionOrder(
      int self, int[] neighbours, boolean ordered, BiConsumer<Integer, NeighbourMessage> post) {
    this.ordered = ordered;
    this.self = self;
    this.neighbours = neighbours;
    this.post = post;
    heavier = new boolean[neighbours.length];
    earlier = new boolean[neighbours.length];
    amounts = new int[neighbours.length];
  }

  /** Opens a round, with one message for each neighbour. */
  public void open(long nowMs, List<Traffic> traffic) {
    roundMs = nowMs;
    exchange = NeighbourMessage.TRAFFIC_EXCHANGE;
    rank = 0;
    for (int i = 0; i < neighbours.length; i++) {
      amounts[i] = traffic.get(i).amount();
      post.accept(neighbours[i], traffic.get(i));
    }
  }

  /** Goes on as far as the messages so far allow, and says whether the order stands. */
  public boolean settle(Inbox inbox) {
    exchange = ordered ? exchange : ITERATIONS + 1;
    while (exchange <= ITERATIONS && inbox.complete(exchange)) {
      for (int i = 0; i < neighbours.length; i++) {
        NeighbourMessage message = inbox.get(exchange, i);
        if (exchange == NeighbourMessage.TRAFFIC_EXCHANGE) {
          heavier[i] =
              message instanceof Traffic theirs
                  && (theirs.amount() > amounts[i]
                      || (theirs.amount() == amounts[i] && neighbours[i] < self));
          rank = heavier[i] ? 1 : rank;
        } else if (exchange == ITERATIONS) {
          earlier[i] = message instanceof Rank theirs && theirs.rank() < rank;
        } else if (heavier[i] && message instanceof Rank theirs) {
          rank = Math.max(rank, 1 + Math.min(theirs.rank(), ITERATIONS - 1));
        }
      }
      exchange++;
      for (int i = 0; i < neighbours.length && exchange <= ITERATIONS; i++) {
        post.accept(neighbours[i], new Rank(self, roundMs, exchange, rank));
      }
    }
    return exchange > ITERATIONS;
  }

  public int rank() {
    return rank;
  }

  /** By neighbour: whether it plans before this agent. Callers do not change the array. */
  public boolean[] earlier() {
    return earlier;
  }
}
