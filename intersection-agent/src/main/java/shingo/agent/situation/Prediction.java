package shingo.agent.situation;

import static shingo.agent.control.Decision.HORIZON_SECONDS;
import static shingo.agent.site.TrafficParameters.CREEPING_MPS;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.tracking.Lineup;
import shingo.agent.tracking.NeighbourForecasts;
import shingo.agent.tracking.Track;

/** What a decision took the traffic to do: who was known, and when each was to cross. */
public record Prediction(Situation situation, Decision decision) {
  /** A vehicle that is this late for its crossing is held by something that the model lacks. */
  private static final double LATE_SECONDS = 2;

  public double ageSeconds(long nowMs) {
    return (nowMs - situation.nowMs()) / 1000.0;
  }

  /** The arrivals of a queue, less those that should have crossed by this time. */
  public List<Arrival> stillToCross(int queue, long nowMs) {
    List<Arrival> left = new ArrayList<>();
    List<Arrival> arrivals = situation.queues().get(queue).arrivals();
    for (int place = 0; place < arrivals.size(); place++) {
      if (!(passSeconds(queue, place) < ageSeconds(nowMs))) {
        left.add(arrivals.get(place));
      }
    }
    return left;
  }

  /** Whether this tick has brought a stranger within the horizon, or a vehicle that is held up. */
  boolean contradictedBy(Lineup lineup, NeighbourForecasts neighbours, long nowMs) {
    for (int queue = 0; queue < situation.queues().size(); queue++) {
      List<Track> line = lineup.line(queue);
      if (!line.isEmpty() && heldUp(queue, line.get(0), nowMs)) {
        return true;
      }
      for (Track track : line) {
        if (track.newcomer() && track.freeSeconds() < HORIZON_SECONDS && unknown(track.vehicle())) {
          return true;
        }
      }
    }
    return neighbours.announces(this::unknown, HORIZON_SECONDS, nowMs);
  }

  private boolean heldUp(int queue, Track first, long nowMs) {
    List<Arrival> arrivals = situation.queues().get(queue).arrivals();
    for (int place = 0; first.speedMps() < CREEPING_MPS && place < arrivals.size(); place++) {
      if (is(arrivals.get(place), first.vehicle())) {
        return passSeconds(queue, place) + LATE_SECONDS <= ageSeconds(nowMs);
      }
    }
    return false;
  }

  private boolean unknown(int vehicle) {
    for (Situation.Approach queue : situation.queues()) {
      for (Arrival arrival : queue.arrivals()) {
        if (is(arrival, vehicle)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean is(Arrival arrival, int vehicle) {
    return arrival.known() && arrival.vehicle() == vehicle;
  }

  /** NaN if the decision does not say. */
  private double passSeconds(int queue, int place) {
    int index = place;
    for (int before = 0; before < queue; before++) {
      index += situation.queues().get(before).arrivals().size();
    }
    return index < decision.passSeconds().length ? decision.passSeconds()[index] : Double.NaN;
  }
}
