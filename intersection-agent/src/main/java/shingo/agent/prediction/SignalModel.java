package shingo.agent.prediction;

import java.util.List;
import java.util.stream.Stream;
import shingo.agent.control.StageTransitions;
import shingo.agent.cost.VehicleCosts;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Stage;

/** All that planning needs of one signal and does not change from tick to tick. */
public final class SignalModel {
  public final Site site;
  public final VehicleCosts costs;
  public final StageTransitions changes;
  final boolean gaps;

  final boolean spillback;
  public final int ownStages;

  /**
   * By stage: its place in the program's order. A further stage has that of the one most like it.
   */
  final int[] place;

  /** The lights of each stage that may be shown, and then of each step of the own plan. */
  final List<Lights> lights;

  public SignalModel(Site site, AgentSettings settings) {
    this.site = site;
    costs = new VehicleCosts(settings);
    changes = new StageTransitions(site.rules());
    gaps = settings.uses(ModelPart.GAPS);
    lights =
        Stream.concat(
                site.rules().showable().stream().map(Stage::lights),
                site.rules().signal().program().steps().stream().map(Program.Step::lights))
            .toList();
    spillback = settings.uses(ModelPart.SPILLBACK);
    ownStages = site.stages().size();
    place =
        site.rules().showable().stream()
            .mapToInt(stage -> site.nearestStage(stage.lights()))
            .toArray();
  }

  /** The same signal, whose lights are only the steps of some program. */
  SignalModel(SignalModel signal, Program program) {
    site = signal.site;
    costs = signal.costs;
    changes = signal.changes;
    gaps = signal.gaps;
    lights = program.steps().stream().map(Program.Step::lights).toList();
    spillback = signal.spillback;
    ownStages = signal.ownStages;
    place = signal.place;
  }
}
