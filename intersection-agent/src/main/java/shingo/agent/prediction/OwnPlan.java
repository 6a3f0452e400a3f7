package shingo.agent.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Decision;
import shingo.agent.control.StageTransition;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;

/** A map's own program as changes of lights, so that the queue model can run it like any plan. */
public final class OwnPlan {
  private final Program program;
  private final StageTransition[] steps;

  public OwnPlan(Site site) {
    this(site.rules().signal().program(), site.rules().showable().size());
  }

  /** Of any program, whose steps are numbered from {@code firstStage} on among the lights. */
  OwnPlan(Program program, int firstStage) {
    this.program = program;
    steps = new StageTransition[program.steps().size()];
    Arrays.setAll(steps, step -> change(step, firstStage + step));
  }

  private StageTransition change(int step, int stage) {
    Lights lights = program.step(step).lights();
    boolean[] serves = new boolean[lights.size()];
    double[] opens = new double[serves.length];
    double[] closes = new double[serves.length];
    double[] priorityFrom = new double[serves.length];
    for (int head = 0; head < serves.length; head++) {
      serves[head] = lights.at(head).passable();
      boolean before = program.step(step - 1).lights().at(head).passable();
      opens[head] = before ? -StageTransition.NEVER : serves[head] ? 0 : StageTransition.NEVER;
      closes[head] = serves[head] ? StageTransition.NEVER : 0;
      priorityFrom[head] = lights.at(head).priority() ? 0 : StageTransition.NEVER;
    }
    return new StageTransition(stage, serves, opens, closes, priorityFrom, 0, 0);
  }

  /** The steps from this time of the plan on, for so long. The first may have begun before. */
  public List<Decision.Change> from(long planMs, int seconds) {
    Program.Moment moment = program.at(planMs);
    List<Decision.Change> plan = new ArrayList<>();
    long atMs = moment.leftMs() - program.step(moment.step()).durationMs();
    for (int step = moment.step(); atMs < 1000L * seconds; step++) {
      plan.add(
          new Decision.Change(steps[step % steps.length], (int) Math.floorDiv(atMs + 999, 1000)));
      atMs += program.step(step).durationMs();
    }
    return plan;
  }

  /** One cycle, from its first step. */
  public List<Decision.Change> cycle() {
    return from(program.offsetMs(), cycleSeconds());
  }

  /** The same, over and over. */
  public RepeatedCycle repeated() {
    return new RepeatedCycle(cycle(), cycleSeconds());
  }

  public int cycleSeconds() {
    return (int) Math.max(1, program.cycleMs() / 1000);
  }
}
