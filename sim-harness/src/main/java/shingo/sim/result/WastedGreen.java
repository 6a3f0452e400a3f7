package shingo.sim.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import shingo.road.Movement;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.sim.world.World;

/**
 * Counts the seconds, signal by signal, in which somebody stands at a red and nobody uses any of
 * the greens that conflict with that movement.
 */
public final class WastedGreen {
  private static final double STANDING_MPS = 0.1;

  /** Only the first of a queue is this near its line. */
  private static final double FIRST_M = 5;

  /** A green is used by one who moves, and is past its line or this soon due at it. */
  private static final double DUE_SECONDS = 3;

  private final List<SignalRules> rules;
  private final Lights[] shown;

  /** By signal and head: the last look at which it was used. */
  private final int[][] usedAt;

  /** By signal: the last look at which it wasted green. */
  private final int[] wastedAt;

  private final List<Movement> waiting = new ArrayList<>();
  private int look;
  private double seconds;

  /** Reads the lights from {@code shown} at each look. */
  public WastedGreen(List<SignalRules> rules, Lights[] shown) {
    this.rules = rules;
    this.shown = shown;
    usedAt = rules.stream().map(one -> new int[one.heads()]).toArray(int[][]::new);
    wastedAt = new int[rules.size()];
  }

  /** One look, which stands for so many seconds. */
  public void observe(Consumer<World.Nearby> vehicles, double forSeconds) {
    look++;
    waiting.clear();
    vehicles.accept(this::see);
    for (Movement movement : waiting) {
      if (wastedAt[movement.signal()] != look
          && waitsForNobody(movement.signal(), movement.head())) {
        wastedAt[movement.signal()] = look;
        seconds += forSeconds;
      }
    }
  }

  private void see(Movement movement, double distanceM, double speedMps) {
    if (speedMps >= STANDING_MPS) {
      if (distanceM < FIRST_M + DUE_SECONDS * speedMps) {
        usedAt[movement.signal()][movement.head()] = look;
      }
    } else if (distanceM < FIRST_M && !shown[movement.signal()].at(movement.head()).passable()) {
      waiting.add(movement);
    }
  }

  /** Who is on a crossing is not known, so its green counts neither way. */
  private boolean waitsForNobody(int signal, int head) {
    boolean green = false;
    for (int foe : rules.get(signal).foes(head)) {
      if (shown[signal].green(foe) && rules.get(signal).signal().approaches()[foe] >= 0) {
        if (usedAt[signal][foe] == look) {
          return false;
        }
        green = true;
      }
    }
    return green;
  }

  public double seconds() {
    return seconds;
  }
}
