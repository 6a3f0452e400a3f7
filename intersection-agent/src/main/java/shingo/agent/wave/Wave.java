package shingo.agent.wave;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.site.WaveSettings;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.RoadMap;
import shingo.road.route.SlowdownLoss;

/**
 * A corridor or a loop, as the turns that a car makes along it. It begins at a stop line, and a
 * corridor ends at one.
 */
public record Wave(boolean closed, List<Movement> turns) {
  /** A signal's first stop line on the way, and how far it is to the next signal's. */
  record Pass(Movement movement, double onwardM, double onwardSeconds) {
    int signal() {
      return movement.signal();
    }
  }

  List<Pass> passes(RoadMap map, WaveSettings settings) {
    List<Pass> passes = new ArrayList<>();
    for (Movement turn : turns) {
      if (passes.isEmpty()
          || (turn.signalled() && turn.signal() != passes.get(passes.size() - 1).signal())) {
        passes.add(new Pass(turn, 0, settings.marginSeconds()));
      }
      Lane lane = map.lane(turn.toLane());
      double speedMps = Math.min(settings.speedMps(), lane.speedMps());
      double turnMps = Math.min(speedMps, turn.speedMps());
      double lostSeconds =
          SlowdownLoss.brakingSeconds(speedMps, turnMps)
              + SlowdownLoss.pullingSeconds(speedMps, turnMps);
      Pass last = passes.remove(passes.size() - 1);
      passes.add(
          new Pass(
              last.movement(),
              last.onwardM() + turn.lengthM() + lane.lengthM(),
              last.onwardSeconds()
                  + turn.lengthM() / turnMps
                  + lane.lengthM() / speedMps
                  + lostSeconds));
    }
    return passes;
  }

  /** The names of its signals, in order. */
  public List<String> signals(RoadMap map) {
    return passes(map, WaveSettings.USUAL).stream()
        .map(pass -> map.signal(pass.signal()).name())
        .toList();
  }
}
