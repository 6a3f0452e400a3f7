package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import shingo.proto.Coordination.Leader;
import shingo.proto.Coordination.Slot;

/**
 * Six signals that tell each other of their leaders once a round.
 *
 * <pre>
 *   0 ─ 1 ─ 2
 *   │   │   │
 *   3 ─ 4 ─ 5
 * </pre>
 */
class ElectionTest {
  private static final int[][] LINKS = {{1, 3}, {0, 2, 4}, {1, 5}, {0, 4}, {1, 3, 5}, {2, 4}};

  private final List<Election> elections = IntStream.range(0, 6).mapToObj(Election::new).toList();
  private final List<List<Neighbour>> neighbours = new ArrayList<>();
  private final double[] claims = {0, 0.1, 0.5, 0.3, 0, 0};
  private final Set<Integer> dead = new HashSet<>();
  private long nowMs;

  ElectionTest() {
    for (int[] links : LINKS) {
      neighbours.add(IntStream.of(links).mapToObj(Messages::neighbour).toList());
    }
  }

  private void rounds(int count) {
    for (int round = 0; round < count; round++) {
      nowMs += 5000;
      List<Leader> said = elections.stream().map(Election::leader).toList();
      for (int signal = 0; signal < 6; signal++) {
        for (Neighbour from : neighbours.get(signal)) {
          if (!dead.contains(from.signal)) {
            Messages.tell(
                from, Messages.joining(said.get(from.signal), new Slot(60, 0, true)), nowMs);
          }
        }
        elections.get(signal).hold(neighbours.get(signal), claims[signal], nowMs + 1000);
      }
    }
  }

  private List<Integer> leaders() {
    return IntStream.range(0, 6)
        .filter(signal -> !dead.contains(signal))
        .mapToObj(signal -> elections.get(signal).leader().signal())
        .toList();
  }

  @Test
  void theHeaviestSenderLeadsAndEachLinkHasOneEndThatDecidesFirst() {
    rounds(6);
    assertThat(leaders()).containsOnly(2);
    assertThat(elections)
        .extracting(one -> one.earlier().stream().map(earlier -> earlier.signal).toList())
        .containsExactly(
            List.of(1), List.of(2), List.of(), List.of(0, 4), List.of(1, 5), List.of(2));
  }

  @Test
  void onlyAClearlyStrongerClaimUnseatsTheLeader() {
    rounds(6);
    claims[3] = 0.55;
    rounds(10);
    assertThat(leaders()).containsOnly(2);
    claims[3] = 0.7;
    rounds(6);
    assertThat(leaders()).containsOnly(3);
  }

  @Test
  void aDeadLeaderIsGivenUpThoughItsNameGoesRoundALoop() {
    rounds(6);
    dead.add(2);
    rounds(8);
    assertThat(leaders()).containsOnly(2);
    rounds(10);
    assertThat(leaders()).doesNotContain(2).containsOnly(leaders().get(0));
  }

  @Test
  void aGroupSplitsWhenItIsCutAndMergesWhenItHeals() {
    rounds(6);
    dead.addAll(Set.of(1, 4));
    rounds(18);
    assertThat(leaders()).containsExactly(3, 2, 3, 2);
    dead.clear();
    rounds(6);
    assertThat(leaders()).containsOnly(2);
  }
}
