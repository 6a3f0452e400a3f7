package shingo.agent.queue;

import shingo.agent.control.StageTransitions;
import shingo.agent.control.VehicleCosts;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;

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
            .mapToInt(stage -> site.nearestStage(stage.lights()))
            .toArray();
  }
}
