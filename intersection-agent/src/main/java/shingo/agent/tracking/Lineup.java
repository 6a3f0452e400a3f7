package shingo.agent.tracking;

import static java.util.Objects.requireNonNull;
import static shingo.agent.site.TrafficParameters.START_WAVE_MPS;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.cost.PriorityWeights;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.Turn;
import shingo.road.emission.VehicleClass;

/** The heard vehicles, each in the line of the stop-line lane that it will use. */
public final class Lineup {
  /** How much longer a queue must be for a driver to move over one lane from it. */
  private static final double LANE_CHANGE_VEHICLES = 2;

  /** A queue's first vehicle that has not moved after this much green is held by something else. */
  static final double STALLED_SECONDS = 4;

  private final Site site;
  private final Heads heads;
  private final List<List<Track>> lines = new ArrayList<>();

  /** All of them, nearest first. Few overtake in a tick, so it is nearly in order from the last. */
  private final List<Track> due = new ArrayList<>();

  private long nowMs;

  public Lineup(Site site, Heads heads) {
    this.site = site;
    this.heads = heads;
    site.queues().forEach(lane -> lines.add(new ArrayList<>()));
  }

  /** Lines up one tick's tracks, in the lists of the last. */
  public void update(long timeMs, List<Track> tracks, boolean allEquipped) {
    nowMs = timeMs;
    sort(tracks);
    for (int queue = 0; queue < lines.size(); queue++) {
      lines.get(queue).clear();
    }
    for (int i = 0; i < due.size(); i++) {
      Track track = due.get(i);
      Site.Link link = requireNonNull(track.link);
      if (!(track.segment instanceof Lane lane && lane.id() == link.movement().fromLane())) {
        link = shortest(site, link, track.vehicleClass, lines, LANE_CHANGE_VEHICLES);
      }
      if (track.waitsFor != null) {
        link = track.waitsFor;
      }
      if ((!allEquipped || track.beacon.nextRoads() == null)
          && lines.get(link.queue()).isEmpty()
          && stalled(track, link)) {
        link = redBeside(track, link);
      }
      track.link = link;
      track.linedUpTicks++;
      lines.get(link.queue()).add(track);
    }
  }

  /** An insertion sort, which drops those who have gone and takes in those who have come. */
  private void sort(List<Track> tracks) {
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      if (track.link != null && !track.linedUp) {
        due.add(track);
      }
    }
    int kept = 0;
    for (int i = 0; i < due.size(); i++) {
      Track track = due.get(i);
      track.linedUp = track.link != null && !track.expired;
      if (track.linedUp) {
        int place = kept++;
        for (; place > 0 && due.get(place - 1).distanceM() > track.distanceM(); place--) {
          due.set(place, due.get(place - 1));
        }
        due.set(place, track);
      }
    }
    while (due.size() > kept) {
      due.remove(due.size() - 1);
    }
  }

  /** Whether anybody in a line has been granted priority, or follows advice. */
  public boolean anyPriorityOrAdvised(PriorityWeights priority) {
    for (int i = 0; i < due.size(); i++) {
      Track track = due.get(i);
      if (track.beacon.followsAdvice() || priority.weight(track.beacon, track.requestSeconds) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The heard vehicles of a queue, nearest first. */
  public List<Track> line(int queue) {
    return lines.get(queue);
  }

  /** Whether a vehicle still stands although the start of its queue should have reached it. */
  private boolean stalled(Track track, Site.Link link) {
    double dueSeconds = STALLED_SECONDS + track.distanceM() / START_WAVE_MPS;
    return track.standingSeconds > dueSeconds
        && track.drove
        && !track.beacon.atStop()
        && !requireNonNull(track.way).merges()
        && heads.at(link.head()).priority()
        && nowMs - heads.greenSinceMs(link.head()) > 1000 * dueSeconds;
  }

  /**
   * A stalled vehicle is on the lane beside the one that its position suggests, or behind vehicles
   * that wait for that lane. Either way it needs that lane's green.
   */
  private Site.Link redBeside(Track track, Site.Link guessed) {
    Site.Link best = guessed;
    int nearest = Integer.MAX_VALUE;
    for (Movement movement : site.map().leavingRoad(site.map().fromRoad(guessed.movement()))) {
      Site.Link link = site.link(movement);
      int lanes =
          2 * Math.abs(movement.fromLane() - guessed.movement().fromLane())
              + (movement.turn() == Turn.BACK ? 3 : 0);
      if (link != null
          && !heads.at(link.head()).priority()
          && site.map().admits(movement, track.vehicleClass)
          && lanes < nearest) {
        best = link;
        nearest = lanes;
      }
    }
    if (nearest < Integer.MAX_VALUE) {
      track.waitsFor = best;
    }
    return best;
  }

  /** Of the links between the same two roads, the one that a driver would choose. */
  static Site.Link shortest(
      Site site,
      Site.Link nearest,
      VehicleClass vehicleClass,
      List<? extends List<?>> queued,
      double perLane) {
    RoadMap map = site.map();
    if (nearest.alone()) {
      return nearest;
    }
    Site.Link best = nearest;
    double bestScore = queued.get(nearest.queue()).size();
    List<Movement> options = map.leavingRoad(map.fromRoad(nearest.movement()));
    for (int i = 0; i < options.size(); i++) {
      Movement movement = options.get(i);
      Site.Link link = site.link(movement);
      if (link != null
          && map.toRoad(movement) == map.toRoad(nearest.movement())
          && map.admits(movement, vehicleClass)) {
        double score =
            queued.get(link.queue()).size()
                + perLane * Math.abs(movement.fromLane() - nearest.movement().fromLane());
        if (score < bestScore) {
          best = link;
          bestScore = score;
        }
      }
    }
    return best;
  }
}
