package shingo.agent.coordination;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.coordination.Messages.dip;

import java.util.List;
import org.junit.jupiter.api.Test;
import shingo.proto.Coordination.Slot;

/** A cycle of 100 s, and one earlier neighbour whose offset is 10 s. The way takes 30 s. */
class LinkPivotTest {
  private static List<Neighbour> link(double inbound, double outbound) {
    Neighbour neighbour = Messages.neighbour(1);
    neighbour.priced(100, dip(0.3, inbound));
    Messages.tell(
        neighbour,
        Messages.joining(
            Messages.LEADER, new Slot(100, 10, true), dip(0.3, outbound).toTell(100, 0)),
        0);
    return List.of(neighbour);
  }

  @Test
  void theGreenFollowsOrLeadsByTheTravelTime() {
    assertThat(LinkPivot.best(link(1, 0), 100, 0, 0)).isEqualTo(40);
    assertThat(LinkPivot.best(link(0, 1), 100, 0, 0)).isEqualTo(80);
  }

  @Test
  void twoDirectionsMeetHalfWayAndTheHeavierGetsMore() {
    assertThat(LinkPivot.best(link(1, 1), 100, 0, 0)).isEqualTo(60);
    assertThat(LinkPivot.best(link(2, 1), 100, 0, 0)).isBetween(42, 52);
  }

  @Test
  void anOffsetThatIsNearlyRightIsKept() {
    assertThat(LinkPivot.best(link(1, 0), 100, 35, 0.05)).isEqualTo(35);
    assertThat(LinkPivot.best(link(1, 0), 100, 10, 0.05)).isEqualTo(40);
  }
}
