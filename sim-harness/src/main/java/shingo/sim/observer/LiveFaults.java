package shingo.sim.observer;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import shingo.proto.cluster.LiveOverrides;

/**
 * The faults that an observer has added to a run, as they stand.
 *
 * @param loss the share of messages lost, on top of the scenario's own
 * @param cuts the links between neighbours that lose every message
 * @param killed the signals whose agents are down
 */
public record LiveFaults(OptionalDouble loss, Set<Cut> cuts, Set<Integer> killed) {
  public static final LiveFaults NONE = new LiveFaults(OptionalDouble.empty(), Set.of(), Set.of());

  /** A link, by the lower and the higher of its signals. */
  public record Cut(int low, int high) {
    public static Cut between(int one, int other) {
      return new Cut(Math.min(one, other), Math.max(one, other));
    }
  }

  /** One signal's part in it. */
  public LiveOverrides of(int signal, boolean insight) {
    List<Integer> cutFrom =
        cuts.isEmpty()
            ? List.of()
            : cuts.stream()
                .filter(cut -> cut.low() == signal || cut.high() == signal)
                .map(cut -> cut.low() + cut.high() - signal)
                .toList();
    return new LiveOverrides(insight, loss, cutFrom, killed.contains(signal));
  }
}
