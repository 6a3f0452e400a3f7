package shingo.sim.link;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.order.DecisionOrder;
import shingo.proto.DeadlinePassed;
import shingo.proto.NeighbourMessage;
import shingo.proto.Rank;
import shingo.proto.WireSize;
import shingo.proto.cluster.ToAgent;

/**
 * The receiving end of one neighbour's link. It gives each message its fate, and it stands in for
 * the timer of a real unit: where a message will not come in time, the agent gets a marker at once.
 *
 * <p>Whatever could race with another link is held for the next tick, so the order in which posts
 * from different neighbours come changes nothing.
 */
public final class SimulatedBackhaul {
  private static final int MAX_HELD = 256;
  private static final int NOTHING_SETTLED = -1;
  private static final int[] EXCHANGES = exchanges();

  /** A rank that comes a tick early decides the order until the round after that. */
  private static final long DOUBT_MS = DecisionOrder.ROUND_MS + 2000;

  private final FaultyLinks links;
  private final FaultyLinks.Link link;
  private final DelayedMessages<NeighbourMessage> delayed = new DelayedMessages<>(MAX_HELD);
  private @Nullable Consumer<NeighbourMessage> agent;
  private long nowMs;
  private long localMs;
  private long doubtedUntilMs = Long.MIN_VALUE;
  private int settled;
  private int strays;
  private boolean ended = true;
  private boolean missed;

  public SimulatedBackhaul(FaultyLinks links, FaultyLinks.Link link) {
    this.links = links;
    this.link = link;
  }

  private static int[] exchanges() {
    int[] exchanges = new int[DecisionOrder.ITERATIONS + 2];
    Arrays.setAll(
        exchanges, i -> i <= DecisionOrder.ITERATIONS ? i : NeighbourMessage.FORECAST_EXCHANGE);
    return exchanges;
  }

  /**
   * Delivers the late messages that are due. This comes before the agent's tick, which may use
   * them.
   */
  public void deliverDue(long worldMs, long agentsMs, Consumer<NeighbourMessage> receiver) {
    nowMs = worldMs;
    localMs = agentsMs;
    agent = receiver;
    settled = NeighbourMessage.FORECAST_EXCHANGE;
    delayed.deliverAhead(nowMs, this::deliverLate);
  }

  /**
   * Starts a tick.
   *
   * @param agentsMs the time by the agent's own clock
   * @param receiver takes the messages, or is null while the agent does not
   * @param inRound whether the agent waits for this tick's traffic and ranks
   */
  public void open(
      long worldMs, long agentsMs, @Nullable Consumer<NeighbourMessage> receiver, boolean inRound) {
    nowMs = worldMs;
    localMs = agentsMs;
    agent = receiver;
    ended = false;
    strays = 0;
    missed = false;
    settled = inRound ? NOTHING_SETTLED : DecisionOrder.ITERATIONS;

    if (agent == null || nowMs < doubtedUntilMs) {
      settle(NeighbourMessage.FORECAST_EXCHANGE);
    }
  }

  /** Ends the agent's wait for every exchange up to this one. What still comes for them is late. */
  public void settle(int exchange) {
    for (int each : EXCHANGES) {
      if (each > settled && each <= exchange) {
        settled = each;
        deliver(new DeadlinePassed(link.sender(), localMs, each));
      }
    }
  }

  /** Gives up on the rest of this tick's posts. */
  public void abandon() {
    settle(NeighbourMessage.FORECAST_EXCHANGE);
    ended = true;
  }

  /** Whether the neighbour has sent all that it will in this tick. */
  public boolean ended() {
    return ended;
  }

  /** Whether a message of this tick has been lost. */
  public boolean missed() {
    return missed;
  }

  /** Takes a post of the present tick. A crashed agent hears nothing, now or later. */
  public void take(ToAgent.Post post, boolean crashed) {
    if (ended) {
      return;
    }
    NeighbourMessage sent = post.message();
    if (sent != null) {
      int place =
          post.exchange() == ToAgent.Post.STRAY
              ? DecisionOrder.ITERATIONS + ++strays
              : post.exchange();
      DeliveryOutcome delivery = links.delivery(link, nowMs, nowMs * 256 + place);
      links.carried(WireSize.of(sent));
      NeighbourMessage message = crashed ? null : delivery.read(sent, NeighbourMessage.class);
      missed |= message == null;
      if (message != null) {
        pass(message, post.exchange(), delivery);
      } else if (delivery.copies() > 0) {
        links.wasted();
      }
    }
    settle(post.exchange());
    ended = post.exchange() == NeighbourMessage.FORECAST_EXCHANGE;
  }

  private void pass(NeighbourMessage message, int exchange, DeliveryOutcome delivery) {
    boolean awaited =
        exchange > settled
            && message.exchange() == exchange
            && message.from() == link.sender()
            && message.timeMs() == localMs;
    if (!awaited || delivery.late()) {
      links.late(delayed.hold(message, delivery, nowMs));
      return;
    }
    settle(exchange - 1);
    settled = exchange;
    for (int copy = 0; copy < delivery.copies(); copy++) {
      deliver(message);
    }
    if (delivery.corrupt()) {
      doubt(message);
    }
  }

  /** Ends a tick, with the messages that it has overtaken. */
  public void close() {
    if (agent != null) {
      delayed.deliverBehind(nowMs, this::deliverLate);
    }
  }

  private void deliverLate(NeighbourMessage message) {
    deliver(message);
    if (message.timeMs() >= localMs) {
      doubt(message);
    }
  }

  /**
   * A false final rank can make two agents wait for each other, which only the deadline ends. So
   * until the next round, this neighbour's forecasts miss it.
   */
  private void doubt(NeighbourMessage message) {
    if (message instanceof Rank && message.exchange() == DecisionOrder.ITERATIONS) {
      doubtedUntilMs = nowMs + DOUBT_MS;
      settle(NeighbourMessage.FORECAST_EXCHANGE);
    }
  }

  private void deliver(NeighbourMessage message) {
    if (agent != null) {
      agent.accept(message);
    }
  }
}
