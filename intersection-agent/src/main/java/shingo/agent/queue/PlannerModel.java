package shingo.agent.queue;

import java.util.List;
import shingo.agent.control.StageTransitions;
import shingo.agent.control.VehicleCosts;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;
import shingo.road.signal.Stage;

/** All that planning needs of one signal and does not change from tick to tick. */
public final class PlannerModel {
  public final Site site;
  final VehicleCosts costs;
  public final StageTransitions changes;
  final boolean gaps;
  final boolean fairness;
  final boolean spillback;
  public final int ownStages;

  /**
   * By stage: its place in the program's order. A further stage has that of the one most like it.
   */
  final int[] place;

  public PlannerModel(Site site, AgentSettings settings) {
    this.site = site;
    costs = new VehicleCosts(settings);
    changes = new StageTransitions(site.rules());
    gaps = settings.uses(ModelPart.GAPS);
    fairness = settings.uses(ModelPart.FAIRNESS);
    spillback = settings.uses(ModelPart.SPILLBACK);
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
