package shingo.roadside.radio;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import shingo.agent.site.Site;
import shingo.agent.site.TrafficParameters;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Psm;

/**
 * The crossings that pedestrians have called with their PSMs. As with a push button, a call stands
 * until the walk is shown. It is safe between threads.
 */
final class CrossingCalls {
  /** From the end of a crossing. A phone knows its place to about this. */
  private static final double ASKING_M = 12;

  /** Somebody who does not ask is taken to wait only when standing this near. */
  private static final double WAITING_M = 5;

  private static final double FACING_DEG = 60;

  /** A crossing that has not been served for this long is not being served at all. */
  private static final long LONGEST_CALL_MS = 300_000;

  private final Site site;
  private final Counters counters;

  /** By head: when it was last called. */
  private final Map<Integer, Long> called = new TreeMap<>();

  CrossingCalls(Site site, Counters counters) {
    this.site = site;
    this.counters = counters;
  }

  void hear(Psm psm, long nowMs) {
    Bsm person = psm.core();
    boolean asks = Boolean.TRUE.equals(psm.crossRequest());
    boolean waits =
        psm.crossRequest() == null && person.speedMps() < TrafficParameters.STANDING_MPS;
    if (psm.userType() != Psm.PEDESTRIAN
        || Boolean.TRUE.equals(psm.crossing())
        || !(asks || waits)) {
      return;
    }
    Projection projection = site.map().projection();
    Point at = projection.toMap(person.latDeg(), person.lonDeg());
    double headingDeg = person.headingDeg() - projection.northDeg();
    List<Integer> near = new ArrayList<>();
    List<Integer> faced = new ArrayList<>();
    for (Signal.Crossing crossing : site.rules().signal().crossings()) {
      List<Point> ends = crossing.ends();
      for (int end = 0; end < ends.size(); end++) {
        Point kerb = ends.get(end);
        Point across = ends.get(ends.size() - 1 - end);
        double distanceM = kerb.distanceM(at.x(), at.y());
        if (distanceM <= (asks ? ASKING_M : WAITING_M)
            && distanceM <= across.distanceM(at.x(), at.y())) {
          near.add(crossing.head());
          double acrossDeg =
              Math.toDegrees(Math.atan2(across.x() - kerb.x(), across.y() - kerb.y()));
          if (Math.abs(Math.IEEEremainder(acrossDeg - headingDeg, 360)) <= FACING_DEG) {
            faced.add(crossing.head());
          }
        }
      }
    }
    // Two crossings meet at a corner. Somebody who faces neither may want either.
    (faced.isEmpty() ? near : faced).forEach(head -> call(head, nowMs));
  }

  private synchronized void call(int head, long nowMs) {
    if (called.put(head, nowMs) == null) {
      counters.count(Counter.CROSSING_CALLS);
    }
  }

  /** The heads whose calls these lights do not serve. */
  synchronized List<Integer> waiting(Lights lights, long nowMs) {
    called
        .entrySet()
        .removeIf(
            call ->
                lights.green(call.getKey()) || Math.abs(nowMs - call.getValue()) > LONGEST_CALL_MS);
    return List.copyOf(called.keySet());
  }
}
