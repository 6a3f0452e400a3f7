package shingo.sim.result;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Consumer;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.sim.world.World;

/**
 * Counts the seconds, signal by signal, in which somebody stands at a red and nobody uses any of
 * the greens that conflict with that movement.
 */
public final class WastedGreen {
  private static final double STANDING_MPS = 0.1;

  private final List<SignalRules> rules;
  private final Lights[] shown;

  /** By signal and head: the last look at which it was used. */
  private final int[][] usedAt;

  /** By signal: the last look at which it wasted green. */
  private final int[] wastedAt;

  /** A signal and a head for each who stands at a red. */
  private final IntArrayList waiting = new IntArrayList();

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
    for (int i = 0; i < waiting.size(); i += 2) {
      int signal = waiting.getInt(i);
      if (wastedAt[signal] != look && waitsForNobody(signal, waiting.getInt(i + 1))) {
        wastedAt[signal] = look;
        seconds += forSeconds;
      }
    }
  }

  private void see(int signal, int head, double speedMps) {
    if (speedMps >= STANDING_MPS) {
      usedAt[signal][head] = look;
    } else if (!shown[signal].at(head).passable()) {
      waiting.add(signal);
      waiting.add(head);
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
