package shingo.agent;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.site.Site;
import shingo.agent.situation.Prediction;
import shingo.agent.situation.TrafficEstimator;
import shingo.proto.Forecast;
import shingo.proto.Insight;
import shingo.proto.StageRequest;

/** Words one decision for the people who watch. */
final class InsightBuilder {
  private static final int HORIZON_SECONDS = 60;

  private InsightBuilder() {}

  /**
   * The forecasts are the last that each neighbour was sent. An agent that sends none has no rank.
   */
  static Insight insight(
      Site site,
      TrafficEstimator estimator,
      Prediction prediction,
      long nowMs,
      int rank,
      Map<Integer, Forecast> forecasts,
      List<Insight.Messages> messages) {

    Decision decision = prediction.decision();
    int age = (int) prediction.ageSeconds(nowMs);
    var greens = new GreenWindows(decision.plan(), site.rules().heads(), HORIZON_SECONDS + age);
    List<Insight.Approach> approaches = new ArrayList<>();
    for (int queue = 0; queue < site.queues().size(); queue++) {
      List<Arrival> arrivals = prediction.stillToCross(queue, nowMs);
      Site.Link first =
          arrivals.stream()
              .filter(Arrival::known)
              .map(Arrival::link)
              .findFirst()
              .orElse(site.linksOf(queue)[0]);
      approaches.add(
          new Insight.Approach(
              site.queues().get(queue).id(),
              spans(greens, first.head(), age),
              known(estimator, arrivals, age)));
    }
    List<Insight.Sent> sent = new ArrayList<>();
    forecasts.forEach((to, forecast) -> sent.add(sent(to, forecast, nowMs)));
    return new Insight(
        forecasts.isEmpty() ? Insight.NO_RANK : rank,
        plan(decision, age),
        approaches,
        sent,
        messages);
  }

  private static List<Insight.Step> plan(Decision decision, int age) {
    return decision.plan().isEmpty() && decision.wish() instanceof StageRequest.Show show
        ? List.of(new Insight.Step(show.stage(), 0))
        : decision.plan().stream()
            .map(change -> new Insight.Step(change.stage(), Math.max(0, change.atSeconds() - age)))
            .toList();
  }

  private static int[] spans(GreenWindows greens, int head, int age) {
    IntStream.Builder spans = IntStream.builder();
    for (int from = greens.nextGreen(head, age); from < HORIZON_SECONDS + age; ) {
      int until = greens.nextRed(head, from);
      spans.add(from - age).add(Math.min(HORIZON_SECONDS, until - age));
      from = greens.nextGreen(head, until);
    }
    return spans.build().toArray();
  }

  /**
   * Shares of vehicles without a radio are summed, and named each time that they round to one more.
   */
  private static List<Insight.Known> known(
      TrafficEstimator estimator, List<Arrival> arrivals, int age) {
    List<Insight.Known> known = new ArrayList<>();
    double unseen = 0;
    for (Arrival arrival : arrivals) {
      int dueSeconds = (int) Math.max(0, Math.round(arrival.dueSeconds()) - age);
      if (arrival.known()) {
        known.add(
            new Insight.Known(
                arrival.present() ? Insight.HEARD : estimator.toldBy(arrival), dueSeconds));
      } else if (arrival.present()) {
        for (unseen += arrival.share(); unseen >= 0.5; unseen--) {
          known.add(new Insight.Known(Insight.INFERRED, dueSeconds));
        }
      }
    }
    return known;
  }

  private static Insight.Sent sent(int to, Forecast forecast, long nowMs) {
    List<Forecast.Coming> coming = forecast.coming();
    double ageSeconds = (nowMs - forecast.timeMs()) / 1000.0;
    IntSummaryStatistics seconds =
        coming.stream()
            .mapToInt(one -> (int) Math.round(Math.max(0, one.afterSeconds() - ageSeconds)))
            .summaryStatistics();
    return coming.isEmpty()
        ? new Insight.Sent(to, 0, 0, 0)
        : new Insight.Sent(to, coming.size(), seconds.getMin(), seconds.getMax());
  }
}
