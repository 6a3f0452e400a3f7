package shingo.agent.baseline;

import java.util.BitSet;
import shingo.agent.control.Arrival;
import shingo.agent.control.NextStageController;
import shingo.agent.control.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;

/**
 * Varaiya's rule: every few seconds, the stage with the most traffic in and the least standing out.
 *
 * <p>A vehicle that stands on an exit counts half as much as one that is coming.
 */
public final class MaxPressureController extends NextStageController {
  private static final int PERIOD_SECONDS = 5;
  private static final double MAX_GREEN_SECONDS = 50;

  public MaxPressureController(Site site, AgentSettings settings) {
    super(site, settings);
  }

  @Override
  protected int choose(Situation situation, int present, double greenSeconds) {
    if (Math.round(greenSeconds) % PERIOD_SECONDS != 0) {
      return present;
    }
    double[] coming = new double[site.links().size()];
    situation
        .queues()
        .forEach(
            queue ->
                queue.arrivals().stream()
                    .filter(Arrival::present)
                    .forEach(arrival -> coming[arrival.link().id()] += arrival.share()));
    int best = present;
    double most = greenSeconds < MAX_GREEN_SECONDS ? pressure(situation, coming, present) : 0;
    for (int stage = 0; stage < site.stages().size(); stage++) {
      double pressure = pressure(situation, coming, stage);
      if (stage != present && pressure > most) {
        best = stage;
        most = pressure;
      }
    }
    return best;
  }

  private double pressure(Situation situation, double[] coming, int stage) {
    double pressure = called(situation, stage) ? 1 : 0;
    BitSet exits = new BitSet();
    for (Site.Link link : site.links()) {
      if (light(stage, link).green() && coming[link.id()] > 0) {
        pressure += coming[link.id()];
        exits.set(link.exit());
      }
    }
    return pressure
        - exits.stream().mapToDouble(exit -> situation.exits().get(exit).standing()).sum() / 2;
  }
}
