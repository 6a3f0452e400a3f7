package shingo.agent;

import java.util.List;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.NeighbourMessage;

/** What an intersection's agent takes in. It answers through its {@link Outbox}. */
public interface Agent {
  /** Starts a tick, and says whether it did: a report that it cannot use is dropped. */
  boolean tick(CabinetReport report, List<Beacon> beacons);

  void receive(NeighbourMessage message);

  /** Gives up on whatever the tick at this time still waits for, and finishes it. */
  void deadline(long timeMs);

  /** A vehicle that is heard and has priority, and the road on which it comes to the stop line. */
  record Grant(int vehicle, int road) {}

  /** The requests for priority that the last plan honoured. */
  default List<Grant> grants() {
    return List.of();
  }
}
