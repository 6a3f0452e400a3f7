package shingo.agent.planning;

import java.util.ArrayList;
import java.util.List;
import shingo.agent.control.Changeover;
import shingo.agent.control.Controller;
import shingo.agent.control.Decision;
import shingo.agent.control.MaxRed;
import shingo.agent.perception.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Part;
import shingo.agent.site.Site;
import shingo.road.signal.Stage;

/** Plans every second, with no cycle, and asks for the first stage of the plan. */
public final class RollingController implements Controller {
  private static final int NO_STAGE = -1;

  private final Site site;
  private final List<Stage> stages;
  private final MaxRed maxRed;
  private final Demand demand;
  private final QueueModel model;
  private final HorizonSearch search;
  private int stage = NO_STAGE;

  public RollingController(Site site, AgentSettings settings) {
    this.site = site;
    maxRed = new MaxRed(site, settings);
    demand = new Demand(site, settings);
    stages = settings.uses(Part.OVERLAPS) ? site.rules().showable() : site.stages();
    Changeover[][] changes = Changeover.table(site.rules(), stages.size());
    model = new QueueModel(demand);
    search = new HorizonSearch(demand, model, new Backlog(demand, changes), changes);
  }

  @Override
  public Decision decide(Situation situation) {
    if (!situation.informed()) {
      stage = NO_STAGE;
      return Decision.fixedPlan(0);
    }
    demand.load(situation);
    List<Changeover> openings = openings(situation);
    List<Decision.Change> plan = search.best(openings);
    stage = plan.get(0).stage();

    return Decision.planned(plan, search.passSeconds());
  }

  /** The stages that may be asked for now, the present one first so that it wins a tie. */
  private List<Changeover> openings(Situation situation) {
    List<Changeover> openings = new ArrayList<>();
    int overdue = maxRed.overdue(situation);
    for (int i = 0; i < stages.size(); i++) {
      int next = (Math.max(stage, 0) + i) % stages.size();
      if (next != stage && !demand.worthShowing(next)) {
        continue;
      }
      Changeover change = Changeover.of(site.rules(), situation.heads(), situation.nowMs(), next);
      if (next == stage && change.doneSeconds() > 0) {
        return List.of(change);
      }
      if (overdue == MaxRed.NONE || stages.get(next).lights().green(overdue)) {
        openings.add(change);
      }
    }
    return openings;
  }
}
