package shingo.agent.tracking;

import static shingo.agent.site.TrafficParameters.SPACING_M;
import static shingo.agent.site.TrafficParameters.START_WAVE_MPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.Segment;

/** Measures the room on each exit, from the vehicles that are heard to stand there. */
public final class Exits {
  private static final double LOOK_M = 150;

  /** The time until a queue moves, where nobody has said. */
  private static final double GUESS_SECONDS = 15;

  private record Stretch(int exit, double startM) {}

  private static final Stretch[] NO_STRETCHES = {};

  private final IdentityHashMap<Segment, Stretch[]> stretches = new IdentityHashMap<>();
  private final double[] lengthM;

  public Exits(Site site) {

    lengthM = new double[site.exits().size()];
    for (Site.Link link : site.links()) {
      add(link.movement(), link.exit(), -link.movement().lengthM());
    }
    for (int exit = 0; exit < lengthM.length; exit++) {
      Lane lane = site.exits().get(exit);
      while (true) {
        add(lane, exit, lengthM[exit]);
        lengthM[exit] += lane.lengthM();
        Movement onward = site.map().onward(lane.id());
        if (onward == null || onward.signalled() || lengthM[exit] > LOOK_M) {
          break;
        }
        add(onward, exit, lengthM[exit]);
        lengthM[exit] += onward.lengthM();
        lane = site.map().lane(onward.toLane());
      }
    }
  }

  private void add(Segment segment, int exit, double startM) {
    Stretch[] more = Arrays.copyOf(stretches(segment), stretches(segment).length + 1);
    more[more.length - 1] = new Stretch(exit, startM);
    stretches.put(segment, more);
  }

  private Stretch[] stretches(Segment segment) {
    return stretches.getOrDefault(segment, NO_STRETCHES);
  }

  public List<Situation.Exit> measure(
      List<Track> tracks, NeighbourForecasts neighbours, long nowMs) {
    @Nullable Track[] tail = new Track[lengthM.length];
    double[] tailM = new double[lengthM.length];
    double[] standing = new double[lengthM.length];
    double[] moving = new double[lengthM.length];
    Arrays.fill(tailM, Double.POSITIVE_INFINITY);

    for (Track track : tracks) {
      for (Stretch stretch : track.standing() ? stretches(track.segment) : NO_STRETCHES) {
        double rearM = stretch.startM() + track.alongM - track.beacon.lengthM();
        if (stretch.startM() >= 0) {

          standing[stretch.exit()]++;
          if (rearM < tailM[stretch.exit()]) {
            tailM[stretch.exit()] = rearM;
            tail[stretch.exit()] = track;
          }
        }
      }
    }

    for (Track track : tracks) {
      for (Stretch stretch : stretches(track.segment)) {
        moving[stretch.exit()] += stretch.startM() + track.alongM < tailM[stretch.exit()] ? 1 : 0;
      }
    }
    List<Situation.Exit> exits = new ArrayList<>(lengthM.length);
    for (int exit = 0; exit < lengthM.length; exit++) {
      Track last = tail[exit];
      double room = Math.max(0, tailM[exit] / SPACING_M - moving[exit]);
      exits.add(
          new Situation.Exit(
              standing[exit], room, last == null ? 0 : clearsSeconds(last, neighbours, nowMs)));
    }
    return exits;
  }

  private double clearsSeconds(Track tail, NeighbourForecasts neighbours, long nowMs) {
    ApproachPath way = tail.way;
    double movesSeconds = way == null ? Double.NaN : neighbours.movesSeconds(way.movement(), nowMs);
    return way == null || Double.isNaN(movesSeconds)
        ? GUESS_SECONDS
        : Math.max(
            movesSeconds + way.distanceM() / START_WAVE_MPS,
            Math.min(tail.standingSeconds / 4, GUESS_SECONDS));
  }
}
