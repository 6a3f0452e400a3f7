package shingo.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Decision;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.proto.Forecast;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/**
 * Works out how many vehicles without a radio will leave by each exit in each coming second. With
 * few radios, this is all that the signal downstream can know of a platoon before it arrives.
 */
final class DischargeForecaster {
  private static final int SECONDS = 32;

  /** An exit with a lower flow than this is not worth a message. */
  private static final double LEAST_PER_SECOND = 0.005;

  /** Whether a head is green so many seconds from now. */
  private interface Greens {
    boolean at(int head, int second);
  }

  private final Site site;

  /** By exit road: the signals that it feeds. */
  private final Map<Integer, List<Integer>> fed = new HashMap<>();

  DischargeForecaster(Site site) {
    this.site = site;
    site.exits()
        .forEach(
            exit ->
                fed.computeIfAbsent(
                    exit.road(),
                    road ->
                        Feed.from(site.map(), site.id(), road).stream()
                            .map(Feed::signal)
                            .toList()));
  }

  /** Those of the discharges that go on to this signal. */
  List<Forecast.Discharge> towards(int signal, List<Forecast.Discharge> all) {
    if (all.isEmpty()) {
      return all;
    }
    List<Forecast.Discharge> towards = new ArrayList<>();
    for (Forecast.Discharge one : all) {
      if (fed.getOrDefault(one.road(), List.of()).contains(signal)) {
        towards.add(one);
      }
    }
    return towards;
  }

  List<Forecast.Discharge> of(Situation situation, Decision decision) {
    if (situation.allHeard()) {
      return List.of();
    }
    Greens greens = greens(situation, decision);
    int seconds = greens == null ? 1 : SECONDS;
    // The last place holds the mean.
    Map<Integer, double[]> byRoad = new TreeMap<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      Situation.Approach approach = situation.queues().get(queue);
      double flow = 0;
      Site.Link busiest = site.busiest(queue, situation.flowsPerSecond());
      for (Site.Link link : site.linksOf(queue)) {
        flow += situation.flowsPerSecond()[link.id()];
      }
      double[] leaving = new double[seconds + 1];
      double waiting = 0;
      for (Arrival arrival : approach.arrivals()) {
        waiting += arrival.source() == Arrival.Source.UNSEEN ? arrival.share() : 0;
      }
      for (int second = 0; second < seconds; second++) {
        waiting += approach.estimate().unheardPerSecond();
        if ((second == 0 || greens == null)
            ? situation.heads().at(busiest.head()).passable()
            : greens.at(busiest.head(), second)) {
          leaving[second] = Math.min(waiting, 1 / approach.headwaySeconds());
          waiting -= leaving[second];
        }
      }
      leaving[seconds] = approach.estimate().unheardPerSecond();
      for (Site.Link link : site.linksOf(queue)) {
        int road = site.map().toRoad(link.movement());
        if (flow > 0 && !fed.getOrDefault(road, List.of()).isEmpty()) {
          double[] sum = byRoad.computeIfAbsent(road, unused -> new double[seconds + 1]);
          double linkFlow = situation.flowsPerSecond()[link.id()];
          for (int i = 0; i < sum.length; i++) {
            sum[i] += leaving[i] * linkFlow / flow;
          }
        }
      }
    }
    List<Forecast.Discharge> discharges = new ArrayList<>();
    byRoad.forEach(
        (road, sum) -> {
          byte[] hundredths = new byte[seconds];
          for (int i = 0; i < seconds; i++) {
            hundredths[i] = (byte) Math.min(255, Math.round(100 * sum[i]));
          }
          if (sum[seconds] >= LEAST_PER_SECOND) {
            discharges.add(new Forecast.Discharge(road, (float) sum[seconds], hundredths));
          }
        });
    return discharges;
  }

  /** Null where only the present lights are known. */
  private @Nullable Greens greens(Situation situation, Decision decision) {
    if (!decision.plan().isEmpty()) {
      var windows = new GreenWindows(decision.plan(), site.rules().heads(), SECONDS);
      return (head, second) -> windows.nextGreen(head, second) == second;
    }
    if (decision.wish() instanceof StageRequest.FixedPlan plan
        && site.rules().signal().control().fixedTime()) {
      Program program = site.rules().signal().program();
      long planMs = situation.nowMs() - plan.shiftMs();
      Lights[] lights = new Lights[SECONDS];
      for (int second = 0; second < SECONDS; ) {
        Program.Moment moment = program.at(planMs + 1000L * second);
        int end = (int) Math.min(SECONDS, second + (moment.leftMs() + 999) / 1000);
        Arrays.fill(lights, second, end, program.step(moment.step()).lights());
        second = end;
      }
      return (head, second) -> lights[second].green(head);
    }
    return null;
  }
}
