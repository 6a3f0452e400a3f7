package shingo.agent.planning;

import java.util.List;
import shingo.agent.control.Changeovers;
import shingo.agent.control.Costs;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Part;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;
import shingo.road.signal.Stage;

/** All that planning needs of one signal and does not change from tick to tick. */
final class Setting {
  final Site site;
  final Costs costs;
  final Changeovers changes;
  final boolean gaps;
  final boolean fairness;
  final boolean spillback;
  final int ownStages;

  /**
   * By stage: its place in the program's order. A further stage has that of the one most like it.
   */
  final int[] place;

  Setting(Site site, AgentSettings settings) {
    this.site = site;
    costs = new Costs(settings);
    changes = new Changeovers(site.rules());
    gaps = settings.uses(Part.GAPS);
    fairness = settings.uses(Part.FAIRNESS);
    spillback = settings.uses(Part.SPILLBACK);
    ownStages = site.stages().size();
    place =
        site.rules().showable().stream()
            .mapToInt(stage -> nearest(site.stages(), stage.lights()))
            .toArray();
  }

  private static int nearest(List<Stage> own, Lights lights) {
    int nearest = 0;
    int fewest = Integer.MAX_VALUE;
    for (int stage = 0; stage < own.size(); stage++) {
      int differences = 0;
      for (int head = 0; head < lights.size(); head++) {
        differences += lights.at(head) == own.get(stage).lights().at(head) ? 0 : 1;
      }
      if (differences < fewest) {
        nearest = stage;
        fewest = differences;
      }
    }
    return nearest;
  }
}
