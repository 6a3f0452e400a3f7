package shingo.agent.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import shingo.proto.DeadlinePassed;
import shingo.proto.NeighbourMessage;
import shingo.proto.Traffic;

class DecisionOrderTest {
  private record Sent(int to, NeighbourMessage message) {}

  /** Runs a round among agents that send each other these amounts; -1 is no neighbour. */
  private static List<DecisionOrder> round(int[][] amounts, double loss, long seed) {
    var random = new SplittableRandom(seed);
    List<Sent> radioChannel = new ArrayList<>();
    List<DecisionOrder> orders = new ArrayList<>();
    List<Inbox> inboxes = new ArrayList<>();
    for (int id = 0; id < amounts.length; id++) {
      int self = id;
      int[] neighbours = neighbours(amounts, id);
      inboxes.add(new Inbox(neighbours));
      inboxes.get(id).open(0);
      orders.add(
          new DecisionOrder(
              id, neighbours, true, (to, message) -> radioChannel.add(new Sent(to, message))));
      orders
          .get(id)
          .open(
              0,
              Arrays.stream(neighbours)
                  .mapToObj(to -> new Traffic(self, 0, amounts[self][to], 0, 0))
                  .toList());
    }
    while (!radioChannel.isEmpty()) {
      Sent sent = radioChannel.remove(random.nextInt(radioChannel.size()));
      inboxes
          .get(sent.to())
          .put(
              random.nextDouble() < loss
                  ? new DeadlinePassed(sent.message().from(), 0, sent.message().exchange())
                  : sent.message());
      orders.get(sent.to()).settle(inboxes.get(sent.to()));
    }
    assertThat(IntStream.range(0, amounts.length))
        .as("every round ends")
        .allMatch(id -> orders.get(id).settle(inboxes.get(id)));
    return orders;
  }

  private static int[] neighbours(int[][] amounts, int id) {
    return IntStream.range(0, amounts.length).filter(to -> amounts[id][to] >= 0).toArray();
  }

  @Test
  void theHeavierSenderDecidesFirst() {
    // 0 <- 1 <- 2 -> 3
    int[][] amounts = {{-1, 1, -1, -1}, {5, -1, 1, -1}, {-1, 5, -1, 5}, {-1, -1, 1, -1}};
    assertThat(round(amounts, 0, 1)).extracting(DecisionOrder::rank).containsExactly(2, 1, 0, 1);
  }

  @Test
  void aTieGoesToTheLowerId() {
    assertThat(round(new int[][] {{-1, 3}, {3, -1}}, 0, 1))
        .extracting(DecisionOrder::rank)
        .containsExactly(0, 1);
  }

  @Test
  void aCircularFlowEndsAtTheCap() {
    int[][] amounts = {{-1, 5, 0}, {0, -1, 5}, {5, 0, -1}};
    assertThat(round(amounts, 0, 1))
        .extracting(DecisionOrder::rank)
        .containsOnly(DecisionOrder.ITERATIONS);
  }

  @Property(tries = 200, seed = "2")
  void whateverIsLostAnAgentWaitsOnlyForLowerRanks(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int[][] amounts = new int[7][7];
    for (int a = 0; a < amounts.length; a++) {
      amounts[a][a] = -1;
      for (int b = 0; b < a; b++) {
        boolean linked = random.nextBoolean();
        amounts[a][b] = linked ? random.nextInt(4) : -1;
        amounts[b][a] = linked ? random.nextInt(4) : -1;
      }
    }
    List<DecisionOrder> orders = round(amounts, random.nextDouble(), seed);
    for (int id = 0; id < amounts.length; id++) {
      int[] neighbours = neighbours(amounts, id);
      for (int i = 0; i < neighbours.length; i++) {
        assertThat(
                !orders.get(id).earlier()[i]
                    || orders.get(neighbours[i]).rank() < orders.get(id).rank())
            .isTrue();
      }
    }
  }
}
