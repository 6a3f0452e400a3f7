package shingo.agent.site;

import java.util.ArrayList;
import java.util.List;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Segment;

/**
 * The road that a stop-line detector covers: the last metres on which a vehicle can stand. Where a
 * map ends an approach with a lane too short for that, the zone reaches onto the lanes before it.
 *
 * @param lengthM from the stop line to the zone's far end
 */
public record DetectorZone(List<Part> parts, double lengthM) {
  private static final double STANDING_ROOM_M = 8;
  private static final int MOST_LANES = 4;

  /** A segment, from this place on it to its end. */
  public record Part(Segment segment, double fromM) {}

  public static DetectorZone of(RoadMap map, Lane stopLineLane) {
    List<Part> parts = new ArrayList<>();
    double lengthM = cover(map, stopLineLane, STANDING_ROOM_M, 1, parts);
    return new DetectorZone(List.copyOf(parts), lengthM);
  }

  private static double cover(RoadMap map, Lane lane, double leftM, int lanes, List<Part> parts) {
    parts.add(new Part(lane, lane.lengthM() - leftM));
    double beforeM = 0;
    if (lane.lengthM() < leftM - 1 && lanes < MOST_LANES) {
      for (Movement movement : map.enteringLane(lane.id())) {
        if (!movement.signalled()) {
          parts.add(new Part(movement, 0));
          Lane before = map.lane(movement.fromLane());
          beforeM =
              Math.max(
                  beforeM,
                  movement.lengthM()
                      + cover(map, before, leftM - lane.lengthM(), lanes + 1, parts));
        }
      }
    }
    return Math.min(leftM, lane.lengthM()) + beforeM;
  }
}
