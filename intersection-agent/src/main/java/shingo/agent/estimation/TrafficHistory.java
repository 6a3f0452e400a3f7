package shingo.agent.estimation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import shingo.agent.control.SteadyTraffic;
import shingo.agent.site.Site;
import shingo.agent.site.TrafficParameters;
import shingo.files.memory.AgentMemory;

/**
 * What an agent has learned on earlier days: the flow on each link by half hour of the day, and
 * each lane's headway. A flow is kept as a count of vehicles and of seconds, so that it has a
 * weight.
 *
 * <p>Entries are named after lanes, so a changed junction loses only those that no longer fit. Each
 * day's counts are added to a faded copy of the earlier ones, so a change in demand is followed.
 */
public final class TrafficHistory {
  private static final long PERIOD_MS = 1_800_000;
  private static final int PERIODS = 48;
  private static final long SAVE_MS = 300_000;

  /** How much of the earlier days is kept when another is added. */
  private static final double FADE = 0.7;

  /** How much a half hour says about the one before and the one after it. */
  private static final double ADJACENT = 0.3;

  private final Site site;
  private final AgentMemory memory;
  private final List<SaturationFlowEstimator> saturation;
  private final List<String> linkNames;
  private final List<String> laneNames;
  private final Map<String, double[]> learned = new HashMap<>();

  /** The entries as they were when the present half hour began, or the agent in it. */
  private Map<String, double[]> earlier = Map.of();

  private long period = Long.MIN_VALUE;
  private long sinceMs;
  private long saved;

  TrafficHistory(Site site, AgentMemory memory, List<SaturationFlowEstimator> saturation) {
    this.site = site;
    this.memory = memory;
    this.saturation = saturation;
    laneNames = site.queues().stream().map(lane -> "lane " + lane.name()).toList();
    linkNames =
        site.links().stream()
            .map(
                link ->
                    "link "
                        + site.queues().get(link.queue()).name()
                        + " "
                        + site.exits().get(link.exit()).name())
            .toList();
    load(memory.load(site.rules().signal().name()));
  }

  /** The mean traffic between two times of day, if a memory holds any for the signal then. */
  public static Optional<SteadyTraffic> between(
      Site site, AgentMemory memory, long fromMs, long toMs) {
    List<SaturationFlowEstimator> lanes =
        Stream.generate(SaturationFlowEstimator::new).limit(site.queues().size()).toList();
    var history = new TrafficHistory(site, memory, lanes);
    double[] flows = new double[site.links().size()];
    boolean any = false;
    for (int link = 0; link < flows.length; link++) {
      double vehicles = 0;
      double seconds = 0;
      for (long half = fromMs / PERIOD_MS; half * PERIOD_MS < toMs; half++) {
        vehicles += history.entry(history.learned, half, link)[0];
        seconds += history.entry(history.learned, half, link)[1];
      }
      any |= seconds > 0;
      flows[link] = seconds > 0 ? vehicles / seconds : 0;
    }
    return !any
        ? Optional.empty()
        : Optional.of(
            new SteadyTraffic(
                flows,
                lanes.stream().mapToDouble(SaturationFlowEstimator::headwaySeconds).toArray(),
                lanes.stream().mapToDouble(SaturationFlowEstimator::startUpSeconds).toArray()));
  }

  private void load(Map<String, double[]> stored) {
    stored.forEach(
        (name, numbers) -> {
          if (numbers.length == 2 && linkNames.contains(plain(name))) {
            learned.put(name, numbers);
          }
        });
    if (learned.isEmpty()
        && !stored.isEmpty()
        && stored.keySet().stream().noneMatch(name -> laneNames.contains(plain(name)))) {
      memory.fitsNothing(site.rules().signal().name());
    }
    for (int queue = 0; queue < laneNames.size(); queue++) {
      double[] seconds = stored.get(laneNames.get(queue));
      if (seconds != null && seconds.length == 2) {
        saturation.get(queue).restore(seconds[0], seconds[1]);
      }
      poolLaneCounts(stored, queue);
    }
  }

  /**
   * A file may count a lane's vehicles without a radio apart, beside the share that had one. Those
   * counts are pooled with its links'.
   */
  private void poolLaneCounts(Map<String, double[]> stored, int queue) {
    double[] radios = stored.getOrDefault("radios", new double[2]);
    double unheard = radios.length == 2 ? Math.max(0, 1 - radios[1] / Math.max(1, radios[0])) : 0;
    for (int half = 0; half < PERIODS; half++) {
      double[] lane = stored.get(key(half, laneNames.get(queue)));
      if (lane == null || lane.length != 2) {
        continue;
      }
      Site.Link[] links = site.linksOf(queue);
      double[] weights = new double[links.length];
      for (int i = 0; i < links.length; i++) {
        weights[i] =
            entry(learned, half, links[i].id())[0]
                + TrafficParameters.usage(links[i].movement().turn());
      }
      double total = Arrays.stream(weights).sum();
      for (int i = 0; i < links.length; i++) {
        double[] own = entry(learned, half, links[i].id());
        learned.put(
            key(half, linkNames.get(links[i].id())),
            new double[] {own[0] + lane[0] * weights[i] / total, own[1] + lane[1] * unheard});
      }
    }
  }

  /** The name of an entry without its half hour. */
  private static String plain(String name) {
    return name.replaceFirst("^[1-4]?\\d ", "");
  }

  private static String key(long half, String name) {
    return Math.floorMod(half, PERIODS) + " " + name;
  }

  private double[] entry(Map<String, double[]> entries, long half, int link) {
    return entries.getOrDefault(key(half, linkNames.get(link)), new double[2]);
  }

  /** Saves what is due, and hands on the history of a half hour as it begins. */
  void update(long nowMs, FlowEvidence flows) {
    if (period != Long.MIN_VALUE && Math.floorDiv(nowMs, SAVE_MS) != saved) {
      save(nowMs, flows);
    }
    saved = Math.floorDiv(nowMs, SAVE_MS);
    if (Math.floorDiv(nowMs, PERIOD_MS) != period) {
      // The lanes' states still hold what today has shown of the half hour before.
      int first = period == Long.MIN_VALUE ? -1 : 0;
      period = Math.floorDiv(nowMs, PERIOD_MS);
      sinceMs = nowMs;
      earlier = Map.copyOf(learned);
      var counts = new FlowEvidence.Counts(linkNames.size());
      for (int link = 0; link < linkNames.size(); link++) {
        for (int offset = first; offset <= 1; offset++) {
          double[] numbers = entry(learned, period + offset, link);
          counts.vehicles()[link] += (offset == 0 ? 1 : ADJACENT) * numbers[0];
          counts.seconds()[link] += (offset == 0 ? 1 : ADJACENT) * numbers[1];
        }
      }
      flows.remember(counts);
    }
  }

  private void save(long nowMs, FlowEvidence flows) {
    FlowEvidence.Counts today = flows.today((nowMs - sinceMs) / 1000.0);
    for (int link = 0; link < linkNames.size(); link++) {
      double[] before = entry(earlier, period, link);
      // An agent that has run for only a part of the half hour fades the earlier days by that part.
      double kept = 1 - (1 - FADE) * Math.min(1, (nowMs - sinceMs) / (double) PERIOD_MS);
      learned.put(
          key(period, linkNames.get(link)),
          new double[] {
            kept * before[0] + today.vehicles()[link], kept * before[1] + today.seconds()[link]
          });
    }
    for (int queue = 0; queue < laneNames.size(); queue++) {
      SaturationFlowEstimator lane = saturation.get(queue);
      learned.put(
          laneNames.get(queue), new double[] {lane.headwaySeconds(), lane.startUpSeconds()});
    }
    memory.save(site.rules().signal().name(), learned);
  }
}
