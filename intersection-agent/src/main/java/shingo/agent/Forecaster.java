package shingo.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.prediction.CommittedSlots;
import shingo.agent.prediction.Departures;
import shingo.agent.prediction.OwnPlan;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.proto.Forecast;
import shingo.proto.StageRequest;
import shingo.road.Lane;

/**
 * Runs the queue model through what has been decided, be it a plan of the controller's or the map's
 * own. That tells when each known vehicle will cross, and how many without a radio will leave by
 * each exit in each second. With few radios, those are all that the next signal can know of a
 * platoon.
 */
final class Forecaster {
  /** A vehicle that follows advice is told its slot this far ahead. Others need less. */
  static final int ADVISED_SECONDS = 120;

  private static final int SECONDS = 60;
  private static final CommittedSlots NO_SLOTS = new CommittedSlots();

  /** A decision with its passing times, and the vehicles without a radio that leave under it. */
  record Expected(Decision decision, List<Forecast.Discharge> discharges) {}

  private final Site site;
  private final SignalModel setting;
  private final OwnPlan ownPlan;

  /** By exit road: the signals that it feeds. */
  private final Map<Integer, List<Integer>> fed = new TreeMap<>();

  Forecaster(Site site, AgentSettings settings) {
    this.site = site;
    setting = new SignalModel(site, settings);
    ownPlan = new OwnPlan(site);
    for (Lane exit : site.exits()) {
      fed.computeIfAbsent(
          exit.road(),
          road -> Feed.from(site.map(), site.id(), road).stream().map(Feed::signal).toList());
    }
    fed.values().removeIf(List::isEmpty);
  }

  /** Those of the discharges that go on to this signal. */
  List<Forecast.Discharge> towards(int signal, List<Forecast.Discharge> all) {
    return all.isEmpty()
        ? all
        : all.stream()
            .filter(one -> fed.getOrDefault(one.road(), List.of()).contains(signal))
            .toList();
  }

  Expected of(Situation situation, Decision decision) {
    boolean timed = decision.passSeconds().length > 0;
    boolean discharges = !situation.allHeard() && !fed.isEmpty();
    if (timed && !discharges) {
      return new Expected(decision, List.of());
    }
    int seconds =
        situation.queues().stream().anyMatch(CrossingSlots::advised) ? ADVISED_SECONDS : SECONDS;
    // Nobody can say when a map's actuated program will switch.
    List<Decision.Change> plan =
        decision.wish() instanceof StageRequest.FixedPlan own
                && site.rules().signal().control().fixedTime()
            ? ownPlan.from(situation.nowMs() - own.shiftMs(), seconds)
            : decision.plan();
    if (plan.isEmpty()) {
      return new Expected(decision, discharges ? discharges(situation, null) : List.of());
    }
    QueueModel model = QueueModel.fitting(setting);
    model.demand.load(setting, situation, NO_SLOTS, Double.POSITIVE_INFINITY);
    Departures departures =
        Departures.of(model, situation, plan, decision.plan().isEmpty() ? seconds : SECONDS);
    return new Expected(
        timed ? decision : decision.with(departures.passSeconds()),
        discharges ? discharges(situation, departures) : List.of());
  }

  /** With no departures, only the present second is told. */
  private List<Forecast.Discharge> discharges(
      Situation situation, @Nullable Departures departures) {
    List<Forecast.Discharge> discharges = new ArrayList<>();
    double[] flows = situation.flowsPerSecond();
    for (int road : fed.keySet()) {
      double[] leaving = new double[departures == null ? 1 : Departures.SECONDS];
      double mean = 0;
      for (int queue = 0; queue < site.queues().size(); queue++) {
        double all = 0;
        double bound = 0;
        for (Site.Link link : site.linksOf(queue)) {
          all += flows[link.id()];
          bound += site.map().toRoad(link.movement()) == road ? flows[link.id()] : 0;
        }
        if (bound > 0) {
          mean += bound * (1 - situation.evidence().penetration());
          leaving[0] += bound / all * situation.queues().get(queue).estimate().leavingPerSecond();
          for (int second = 1; departures != null && second < leaving.length; second++) {
            leaving[second] += bound / all * departures.unheard(queue, second);
          }
        }
      }
      byte[] hundredths = new byte[leaving.length];
      for (int i = 0; i < leaving.length; i++) {
        hundredths[i] = (byte) Math.min(255, Math.round(100 * leaving[i]));
      }
      if (Math.round(100 * mean) > 0) {
        discharges.add(new Forecast.Discharge(road, (float) mean, hundredths));
      }
    }
    return discharges;
  }
}
