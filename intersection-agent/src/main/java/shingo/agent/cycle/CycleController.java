package shingo.agent.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.control.StageTransitions;
import shingo.agent.cost.VehicleCosts;
import shingo.agent.order.DecisionOrder;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/** Every round, shares out again what is left of the cycle. */
public final class CycleController implements Controller {
  /** Breaks ties towards the map's own splits. It is far below the cost of any vehicle. */
  private static final double PER_SECOND_OFF_PLAN = 1e-4;

  private final Site site;
  private final VehicleCosts costs;
  private final StageTransitions changes;
  private final int[] minGreen;
  private final int[] clearance;
  private final int[] planned;
  private final int[] plannedStart;
  private final int cycleSeconds;

  /** By link: the stage in which its vehicles are taken to go. */
  private final int[] stageOf;

  private final int[] green;
  private long cycle = Long.MIN_VALUE;

  public CycleController(Site site, AgentSettings settings) {
    this.site = site;
    costs = new VehicleCosts(settings);
    changes = new StageTransitions(site.rules());
    int stages = site.stages().size();
    clearance =
        IntStream.range(0, stages)
            .map(stage -> changes.between(stage, (stage + 1) % stages).shownSeconds())
            .toArray();
    minGreen =
        site.stages().stream()
            .mapToInt(stage -> (int) ((stage.minimumMs() + 999) / 1000))
            .toArray();
    cycleSeconds =
        Math.max(
            (int) (site.rules().signal().program().cycleMs() / 1000),
            Arrays.stream(minGreen).sum() + Arrays.stream(clearance).sum());
    planned =
        CycleProgram.solve(
            cycleSeconds,
            minGreen,
            clearance,
            (stage, start, g) -> Math.pow(g - site.stages().get(stage).plannedMs() / 1000.0, 2));
    green = planned.clone();
    plannedStart = IntStream.range(0, stages).map(this::start).toArray();
    stageOf =
        site.links().stream()
            .mapToInt(
                link ->
                    IntStream.range(0, stages)
                        .boxed()
                        .max(
                            Comparator.comparingInt(
                                stage ->
                                    site.stages().get(stage).lights().green(link.head())
                                        ? planned[stage]
                                        : 0))
                        .orElseThrow())
            .toArray();
  }

  private int start(int stage) {
    int start = 0;
    for (int before = 0; before < stage; before++) {
      start += green[before] + clearance[before];
    }
    return start;
  }

  @Override
  public Decision decide(Situation situation) {
    long seconds =
        Math.floorDiv(situation.nowMs() - site.rules().signal().program().offsetMs(), 1000);
    int now = Math.floorMod(seconds, cycleSeconds);
    if (Math.floorDiv(seconds, cycleSeconds) != cycle) {
      cycle = Math.floorDiv(seconds, cycleSeconds);
      System.arraycopy(planned, 0, green, 0, green.length);
    }
    if (situation.nowMs() % DecisionOrder.ROUND_MS < 1000) {
      replan(situation, now);
    }
    List<Decision.Change> plan = new ArrayList<>();
    double[] passSeconds =
        new double[situation.queues().stream().mapToInt(queue -> queue.arrivals().size()).sum()];
    Arrays.fill(passSeconds, Double.NaN);
    int askedAt = 0;
    for (int stage = 0; stage < green.length; stage++) {
      int end = start(stage) + green[stage];
      if (end > now) {
        plan.add(change(situation, plan, stage, askedAt));
        askedAt = end - now;
      }
      cost(situation, stage, start(stage) - now, green[stage], now, passSeconds);
    }
    plan.add(change(situation, plan, 0, askedAt));
    return Decision.planned(plan, passSeconds);
  }

  private Decision.Change change(
      Situation situation, List<Decision.Change> before, int stage, int askedAt) {
    return new Decision.Change(
        before.isEmpty()
            ? StageTransition.of(site.rules(), situation.heads(), situation.nowMs(), stage)
            : changes.between(before.get(before.size() - 1).stage(), stage),
        askedAt);
  }

  private void replan(Situation situation, int now) {
    int running = 0;
    while (running < green.length && start(running) + green[running] < now) {
      running++;
    }
    if (running >= green.length - 1) {
      return;
    }
    int first = running;
    int from = start(first);
    int[] least = Arrays.copyOfRange(minGreen, first, green.length);
    least[0] = Math.max(least[0], now - from);
    int[] greens =
        CycleProgram.solve(
            cycleSeconds - from,
            least,
            Arrays.copyOfRange(clearance, first, green.length),
            (i, start, g) ->
                cost(situation, first + i, from + start - now, g, now, null)
                    + PER_SECOND_OFF_PLAN * Math.abs(g - planned[first + i]));
    System.arraycopy(greens, 0, green, first, greens.length);
  }

  /** The cost of a stage's vehicles. Those that miss this green wait for the next cycle's. */
  private double cost(
      Situation situation,
      int stage,
      int opens,
      int greenSeconds,
      int now,
      double @Nullable [] passSeconds) {
    double total = 0;
    int place = -1;
    double reopens = cycleSeconds - now + plannedStart[stage];
    for (Situation.Approach queue : situation.queues()) {
      double free = Math.max(queue.freeSeconds(), opens + queue.startUpSeconds());
      for (Arrival arrival : queue.arrivals()) {
        place++;
        if (stageOf[arrival.link().id()] != stage) {
          continue;
        }
        double pass = Math.max(arrival.dueSeconds(), free);
        if (pass >= opens + greenSeconds) {
          pass = Math.max(pass, reopens + queue.startUpSeconds());
        }
        free = pass + queue.headwaySeconds() * arrival.share();
        double delay = pass - arrival.dueSeconds();
        double stop =
            delay > queue.headwaySeconds()
                ? costs.stopSeconds(arrival.speedMps())
                    + VehicleCosts.speedingUpSeconds(arrival.speedMps())
                : 0;
        total += arrival.share() * costs.weightOrOne(arrival.vehicleClass()) * (stop + delay);
        if (passSeconds != null) {
          passSeconds[place] = pass;
        }
      }
    }
    return total;
  }
}
