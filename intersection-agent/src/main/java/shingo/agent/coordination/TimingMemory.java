package shingo.agent.coordination;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.files.memory.AgentMemory;
import shingo.proto.Coordination.Slot;
import shingo.road.RoadMap;

/**
 * What a signal's group did on earlier days: for each half hour its cycle, its offset, its splits
 * and the links that were joined, and each link's travel time. It stands round the agent's memory,
 * and adds those entries to whatever is saved.
 */
final class TimingMemory implements AgentMemory {
  private static final long PERIOD_MS = 1_800_000;
  private static final int PERIODS = 48;
  private static final String OURS = "([1-4]?\\d (cycle|split \\d+|joined .*))|travel .*";

  /** A timing of earlier days. */
  record Timing(Slot slot, Splits splits) {}

  private final AgentMemory memory;
  private final SignalModel model;
  private final Site site;
  private final Map<String, double[]> stored;
  private final Map<String, double[]> entries = new HashMap<>();
  private long period = Long.MIN_VALUE;

  TimingMemory(AgentMemory memory, SignalModel model) {
    this.memory = memory;
    this.model = model;
    site = model.site;
    stored = memory.load(site.rules().signal().name());
    stored.forEach(
        (name, numbers) -> {
          if (numbers.length == 2 && name.matches(OURS)) {
            entries.put(name, numbers);
          }
        });
  }

  @Override
  public Map<String, double[]> load(String signal) {
    return stored;
  }

  @Override
  public void save(String signal, Map<String, double[]> learned) {
    Map<String, double[]> all = new HashMap<>(learned);
    all.putAll(entries);
    memory.save(signal, all);
  }

  @Override
  public void fitsNothing(String signal) {
    entries.clear();
    memory.fitsNothing(signal);
  }

  /** Whether this is the first time in a half hour. */
  boolean begins(long nowMs) {
    long before = period;
    period = Math.floorDiv(nowMs, PERIOD_MS);
    return period != before;
  }

  /** The timing of the present half hour, if its group ran then and it still fits the signal. */
  @Nullable Timing timing() {
    double[] cycle = entries.get(key("cycle"));
    int[] seconds = new int[model.ownStages];
    Arrays.setAll(seconds, stage -> (int) entry("split " + stage)[0]);
    var splits = new Splits(model, seconds, entry("split 0")[1] == 2 ? 2 : 1);
    if (cycle == null || !splits.sound() || splits.cycleSeconds() != cycle[0]) {
      return null;
    }
    int cycleSeconds = splits.cycleSeconds();
    return new Timing(
        new Slot(cycleSeconds, Math.floorMod((int) cycle[1], cycleSeconds), true), splits);
  }

  boolean joined(Neighbour neighbour) {
    return entry(joinedName(neighbour))[0] > 0;
  }

  /** Gives the links their travel times. */
  void restore(List<Neighbour> neighbours) {
    for (Neighbour neighbour : neighbours) {
      for (IncomingPlatoons platoons : neighbour.incoming) {
        platoons.restore(
            entries.getOrDefault(travelName(site.map(), platoons.feed), new double[2])[0]);
      }
    }
  }

  /** Notes how things stand, for the next time that the agent saves. */
  void note(Slot slot, Splits splits, List<Neighbour> neighbours, long nowMs) {
    if (memory.equals(AgentMemory.NONE)) {
      return;
    }
    entries.keySet().removeIf(name -> name.startsWith(key("")));
    for (Neighbour neighbour : neighbours) {
      for (IncomingPlatoons platoons : neighbour.incoming) {
        entries.put(
            travelName(site.map(), platoons.feed), new double[] {platoons.travelSeconds(), 0});
      }
      if (slot.running() && neighbour.joined(nowMs)) {
        entries.put(key(joinedName(neighbour)), new double[] {1, 0});
      }
    }
    if (slot.running()) {
      entries.put(key("cycle"), new double[] {slot.cycleSeconds(), slot.offsetSeconds()});
      for (int stage = 0; stage < splits.stageSeconds().length; stage++) {
        entries.put(
            key("split " + stage), new double[] {splits.stageSeconds()[stage], splits.repeats()});
      }
    }
  }

  private double[] entry(String name) {
    return entries.getOrDefault(key(name), new double[2]);
  }

  private String key(String name) {
    return Math.floorMod(period, PERIODS) + " " + name;
  }

  private String joinedName(Neighbour neighbour) {
    return "joined " + site.map().signal(neighbour.signal).name();
  }

  static String travelName(RoadMap map, Feed feed) {
    return "travel " + map.road(feed.exit()).name() + " " + map.road(feed.road()).name();
  }
}
