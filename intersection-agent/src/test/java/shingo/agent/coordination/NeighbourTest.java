package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.coordination.Messages.LEADER;
import static shingo.agent.coordination.Messages.joining;
import static shingo.agent.coordination.Messages.tell;

import org.junit.jupiter.api.Test;
import shingo.proto.Coordination.Leader;
import shingo.proto.Coordination.Slot;

class NeighbourTest {
  private static final Slot OLD = new Slot(60, 10, true);
  private static final Slot NEW = new Slot(90, 20, true);

  private final Neighbour neighbour = Messages.neighbour(1);

  @Test
  void aMessageCountsFromTheTickAfterItsOwn() {
    neighbour.open(5000);
    neighbour.receive(joining(LEADER, NEW), 5000);
    assertThat(neighbour.slot()).isEqualTo(Slot.NONE);
    neighbour.open(6000);
    assertThat(neighbour.slot()).isEqualTo(NEW);
  }

  @Test
  void oneThatIsOvertakenOrRepeatedChangesNothing() {
    tell(neighbour, joining(LEADER, NEW), 10_000);
    neighbour.receive(joining(LEADER, OLD), 5000);
    neighbour.open(20_000);
    neighbour.receive(joining(LEADER, NEW), 10_000);
    neighbour.open(21_000);
    assertThat(neighbour.slot()).isEqualTo(NEW);
    assertThat(neighbour.fresh(11_000 + Neighbour.FRESH_MS + 1)).isNull();
  }

  @Test
  void nonsenseAndMessagesFromAnotherTimeAreIgnored() {
    tell(neighbour, joining(LEADER, OLD), 5000);
    tell(neighbour, joining(new Leader(9, Float.NaN, 0, 0), NEW), 10_000);
    tell(neighbour, joining(LEADER, new Slot(60, 60, true)), 15_000);
    tell(neighbour, joining(LEADER, new Slot(100_000, 0, true)), 20_000);
    tell(neighbour, joining(new Leader(9, 1, 8192, 0), NEW), 25_000);
    neighbour.receive(joining(LEADER, NEW), 3_600_000);
    neighbour.open(3_601_000);
    neighbour.receive(joining(LEADER, NEW), 30_000);
    neighbour.open(3_602_000);
    assertThat(neighbour.slot()).isEqualTo(OLD);
  }

  @Test
  void theLinkOutlastsASilenceButNotForEver() {
    tell(neighbour, joining(LEADER, OLD), 5000);
    assertThat(neighbour.joined(300_000)).isTrue();
    assertThat(neighbour.joined(700_000)).isFalse();
  }
}
