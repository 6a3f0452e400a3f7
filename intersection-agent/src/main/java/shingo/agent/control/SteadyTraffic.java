package shingo.agent.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import shingo.agent.guard.Heads;
import shingo.agent.site.Site;
import shingo.agent.site.TrafficParameters;

/**
 * A signal's traffic as mean flows, for timing a plan ahead.
 *
 * @param flowsPerSecond by link
 * @param headwaysSeconds by queue, as are the start-up lost times
 */
public record SteadyTraffic(
    double[] flowsPerSecond, double[] headwaysSeconds, double[] startUpSeconds) {

  /** With the usual saturation flow. */
  public static SteadyTraffic of(Site site, double[] flowsPerSecond) {
    double[] headways = new double[site.queues().size()];
    double[] startUps = new double[headways.length];
    Arrays.fill(headways, TrafficParameters.HEADWAY_SECONDS);
    Arrays.fill(startUps, TrafficParameters.START_UP_SECONDS);
    return new SteadyTraffic(flowsPerSecond, headways, startUps);
  }

  /**
   * As the queue model takes it: on empty roads, and with no doubt.
   *
   * @param weight by queue: what its vehicles count for
   */
  public Situation situation(Site site, IntToDoubleFunction weight) {
    List<Situation.Approach> queues = new ArrayList<>();
    for (int queue = 0; queue < headwaysSeconds.length; queue++) {
      double flow =
          Arrays.stream(site.linksOf(queue)).mapToDouble(link -> flowsPerSecond[link.id()]).sum();
      var estimate =
          new Situation.Estimate(
              new Situation.Uncertain(flow, 0),
              new Situation.Uncertain(0, 0),
              0,
              new double[0],
              new double[0],
              0,
              new Situation.Blockage(0, 0, 0, 0));
      queues.add(
          new Situation.Approach(
              List.of(), headwaysSeconds[queue], startUpSeconds[queue], 0, 0, 0, estimate));
    }
    int heads = site.rules().heads();
    return new Situation(
        0,
        new Heads(site.rules(), site.stages().get(0).lights()),
        queues,
        Collections.nCopies(
            site.exits().size(), new Situation.Exit(0, Double.POSITIVE_INFINITY, 0)),
        flowsPerSecond,
        new double[heads],
        new boolean[heads],
        new double[heads],
        false,
        false,
        new Situation.Evidence(0, false, true, new double[0]),
        IntStream.range(0, queues.size())
            .mapToDouble(queue -> weight.applyAsDouble(queue) - 1)
            .toArray(),
        new double[heads]);
  }
}
