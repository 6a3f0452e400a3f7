package shingo.agent.perception;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import shingo.agent.site.Site;
import shingo.road.memory.AgentMemory;

/**
 * What an agent has learned on earlier days, by half hour of the day: the counts on each link and
 * lane, the headways, and the counts of radios.
 *
 * <p>Entries are named after lanes, so a changed junction loses only those that no longer fit. Each
 * day's counts are added to a faded copy of the earlier ones, so a change in demand is followed.
 */
final class TrafficHistory {
  private static final long PERIOD_MS = 1_800_000;
  private static final int PERIODS = 48;
  private static final long SAVE_MS = 300_000;

  /** How much of the earlier days is kept when another is added. */
  private static final double FADE = 0.7;

  /** How much a half hour says about the one before and the one after it. */
  private static final double ADJACENT = 0.3;

  private static final String RADIOS = "radios";

  /** Few enough that today's counts soon outweigh them. */
  private static final double MOST_RADIO_COUNTS = 200;

  private final Site site;
  private final AgentMemory memory;
  private final DemandEstimator demand;
  private final SaturationFlowEstimator saturationFlow;
  private final PenetrationEstimator penetration;
  private final String[] linkNames;
  private final String[] laneNames;
  private final Map<String, double[]> learned = new HashMap<>();

  /** The entries of the present half hour as they were when it began. */
  private Map<String, double[]> earlier = Map.of();

  private long period = Long.MIN_VALUE;
  private long saved;

  TrafficHistory(
      Site site,
      AgentMemory memory,
      DemandEstimator demand,
      SaturationFlowEstimator saturationFlow,
      PenetrationEstimator penetration) {
    this.site = site;
    this.memory = memory;
    this.demand = demand;
    this.saturationFlow = saturationFlow;
    this.penetration = penetration;
    laneNames = site.queues().stream().map(lane -> "lane " + lane.name()).toArray(String[]::new);
    linkNames =
        site.links().stream()
            .map(
                link ->
                    "link "
                        + site.queues().get(link.queue()).name()
                        + " "
                        + site.exits().get(link.exit()).name())
            .toArray(String[]::new);
    load();
  }

  private void load() {
    Set<String> fitting = new HashSet<>(Set.of(RADIOS));
    fitting.addAll(Arrays.asList(laneNames));
    fitting.addAll(Arrays.asList(linkNames));
    memory
        .load(site.rules().signal().name())
        .forEach(
            (name, numbers) -> {
              if (numbers.length == 2 && fitting.contains(name.replaceFirst("^[1-4]?\\d ", ""))) {
                learned.put(name, numbers);
              }
            });
    double[] radios = learned.get(RADIOS);
    if (radios != null && radios[1] <= radios[0]) {
      double kept = Math.min(1, MOST_RADIO_COUNTS / Math.max(1, radios[0]));
      penetration.count(kept * radios[0], kept * radios[1]);
    }
    for (int queue = 0; queue < laneNames.length; queue++) {
      double[] seconds = learned.get(laneNames[queue]);
      if (seconds != null) {
        saturationFlow.restore(queue, seconds[0], seconds[1]);
      }
    }
  }

  /** Saves what is due, and hands the estimator the history of a half hour as it begins. */
  void update(long nowMs) {
    long now = Math.floorDiv(nowMs, PERIOD_MS);
    if (period != Long.MIN_VALUE && Math.floorDiv(nowMs, SAVE_MS) != saved) {
      save();
    }
    saved = Math.floorDiv(nowMs, SAVE_MS);
    if (now != period) {
      period = now;
      earlier = Map.copyOf(learned);
      demand.startPeriod(recall(linkNames), recall(laneNames));
    }
  }

  private String key(long of, String name) {
    return Math.floorMod(of, PERIODS) + " " + name;
  }

  private DemandEstimator.Counts recall(String[] names) {
    var counts = new DemandEstimator.Counts(names.length);
    for (int i = 0; i < names.length; i++) {
      for (int offset = -1; offset <= 1; offset++) {
        double[] numbers = learned.get(key(period + offset, names[i]));
        // The estimator still holds today's counts of the half hour before.
        if (numbers != null && (offset >= 0 || !demand.hasCounted())) {
          double weight = FADE * (offset == 0 ? 1 : ADJACENT);
          counts.add(i, weight * numbers[0], weight * numbers[1]);
        }
      }
    }
    return counts;
  }

  private void save() {
    keep(linkNames, demand.heardInPeriod(penetration.share()));
    keep(laneNames, demand.countedInPeriod());
    learned.put(RADIOS, new double[] {penetration.queued(), penetration.heard()});
    for (int queue = 0; queue < laneNames.length; queue++) {
      learned.put(
          laneNames[queue],
          new double[] {
            saturationFlow.headwaySeconds(queue), saturationFlow.startUpSeconds(queue)
          });
    }
    memory.save(site.rules().signal().name(), learned);
  }

  private void keep(String[] names, DemandEstimator.Counts today) {
    for (int i = 0; i < names.length; i++) {
      String key = key(period, names[i]);
      double[] before = earlier.getOrDefault(key, new double[2]);
      learned.put(
          key,
          new double[] {FADE * before[0] + today.vehicles[i], FADE * before[1] + today.seconds[i]});
    }
  }
}
