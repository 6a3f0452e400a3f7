package shingo.agent.guard;

import java.util.OptionalLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import shingo.proto.StageRequest;
import shingo.road.signal.HeadTiming;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * Owns one signal's lights. Whatever it is asked, it keeps the minimum greens, ambers, intergreens
 * and conflicts of the map, and the {@link MaxRedRecall maximum red}. When requests stop, it moves
 * safely into the map's own plan. It shows that plan itself, or hands the signal back to a
 * controller that runs it.
 */
public final class SignalGuard {
  /** A request holds for this long. Agents renew theirs every second. */
  public static final long SILENCE_MS = 3000;

  private static final StageRequest.Wish OWN_PLAN = new StageRequest.FixedPlan(0);

  private final SignalRules rules;
  private final Program program;
  private final boolean alwaysControllable;
  private final MaxRedRecall maxRed;
  private Heads heads;
  private @Nullable StageRequest latest;
  private long heardMs;
  private @Nullable PlanTransition transition;

  /** Until then the lights are those of the fixed plan, unless another wish comes. */
  private long restsUntilMs = Long.MIN_VALUE;

  /** The last time that it was told, and the step by which time came there. */
  private long lastMs;

  private long stepMs;

  /** Starts with the lights that the fixed plan has at this time. */
  public SignalGuard(SignalRules rules, double maxRedSeconds, long nowMs) {
    this.rules = rules;
    program = rules.signal().program();
    alwaysControllable = rules.signal().control().alwaysControllable();
    heads = Heads.onPlan(rules, nowMs);
    lastMs = nowMs;
    maxRed = new MaxRedRecall(rules, Math.round(1000 * maxRedSeconds), heads.lights(), nowMs);
  }

  /** Takes a request, unless it is for another signal, for no stage, or older than the last. */
  public void request(StageRequest request, long nowMs) {
    boolean known =
        !(request.wish() instanceof StageRequest.Show show)
            || (show.stage() >= 0 && show.stage() < rules.showable().size());
    boolean newer =
        latest == null
            || request.epoch() > latest.epoch()
            || (request.epoch() == latest.epoch() && request.timeMs() >= latest.timeMs());
    if (request.signal() == rules.signal().id() && known && newer) {
      restsUntilMs = request.wish().equals(wish(nowMs)) ? restsUntilMs : Long.MIN_VALUE;
      latest = request;
      heardMs = nowMs;
      maxRed.vacant(request.vacantHeads(), nowMs);
    }
  }

  public Lights lights() {
    return heads.lights();
  }

  /** The lights to show from now on. Time never goes back. */
  public Lights update(long nowMs) {
    stepTo(nowMs);
    if (nowMs < restsUntilMs) {
      return heads.lights();
    }
    transition = null;
    StageRequest.Wish wish = wish(nowMs);
    if (wish instanceof StageRequest.Show show) {
      Lights stage = rules.showable().get(show.stage()).lights();
      Lights asked = show.hold() ? stage.withoutNewGreens(heads.lights()) : stage;
      int recalled = maxRed.recall(heads, asked, stage, nowMs);
      advance(
          nowMs, recalled == MaxRedRecall.NONE ? asked : rules.showable().get(recalled).lights());
    } else {
      maxRed.release();
      followPlan((StageRequest.FixedPlan) wish, nowMs);
    }
    return heads.lights();
  }

  private void followPlan(StageRequest.FixedPlan plan, long nowMs) {
    Program.Moment moment = program.at(planTimeMs(plan, nowMs));
    advance(nowMs, planned(moment));
    if (heads.restsAt(program.step(moment.step()).lights())) {
      restsUntilMs =
          Math.min(nowMs + moment.leftMs(), holds(nowMs) ? heardMs + SILENCE_MS : Long.MAX_VALUE);
    }
  }

  private void advance(long nowMs, Lights wanted) {
    PlanTransition joining = transition;
    heads.advance(nowMs, wanted, stepMs, head -> joining != null && joining.steady(head, nowMs));
    maxRed.see(heads.lights(), nowMs);
  }

  private void stepTo(long nowMs) {
    stepMs = nowMs > lastMs ? nowMs - lastMs : stepMs;
    lastMs = nowMs;
  }

  /** Whether the maximum red, and not a request, chose the lights of the last update. */
  public boolean overruling() {
    return maxRed.active();
  }

  /** How often it has served a stage against a request, to keep the maximum red. */
  public int overruled() {
    return maxRed.overruled();
  }

  /** Whether the map's own plan is to run: it was asked for, or no request holds. */
  public boolean onOwnPlan(long nowMs) {
    return wish(nowMs) instanceof StageRequest.FixedPlan plan && plan.shiftMs() == 0;
  }

  /** Starts again from lights that another controller is showing. */
  public void startFrom(long nowMs, Lights shown) {
    heads = Heads.atStart(rules, shown, nowMs);
    maxRed.see(shown, nowMs);
    restsUntilMs = Long.MIN_VALUE;
  }

  /** Follows the lights that another controller has shown since this time. */
  public void observe(long timeMs, Lights shown) {
    stepTo(timeMs);
    heads.observe(timeMs, shown);
    maxRed.see(heads.lights(), timeMs);
    restsUntilMs = Long.MIN_VALUE;
  }

  /**
   * Moves towards the lights of a controller that runs beside this guard.
   *
   * @return whether that controller may take over now, whatever it does next
   */
  public boolean rejoin(long nowMs, Lights theirs) {
    stepTo(nowMs);
    restsUntilMs = Long.MIN_VALUE;
    maxRed.release();
    if (heads.shows(theirs) && !theirs.changing() && heads.settled(nowMs)) {
      transition = null;
      return true;
    }
    transition = transition == null ? new PlanTransition(rules) : transition;
    advance(nowMs, transition.aim(heads, theirs, nowMs));
    return false;
  }

  private boolean holds(long nowMs) {
    return latest != null && nowMs - heardMs < SILENCE_MS && controllable(nowMs);
  }

  private boolean controllable(long nowMs) {
    return alwaysControllable || rules.signal().control().controllable(nowMs);
  }

  /**
   * What the guard is carrying out: the last request while it holds, or else the fixed plan. A
   * stage that it has recalled is shown before it takes up that plan.
   */
  public StageRequest.Wish wish(long nowMs) {
    StageRequest.Wish asked = latest != null && holds(nowMs) ? latest.wish() : OWN_PLAN;
    int pending = maxRed.pending();
    return pending != MaxRedRecall.NONE
            && asked instanceof StageRequest.FixedPlan
            && controllable(nowMs)
        ? new StageRequest.Show(pending)
        : asked;
  }

  /** The heads as they stand, in a copy. */
  public Heads heads() {
    return heads.copy();
  }

  /** How long until the fixed plan starts or ends a head's green, if the head is following it. */
  public OptionalLong plannedTurnMs(int head, long nowMs) {
    if (!(wish(nowMs) instanceof StageRequest.FixedPlan plan)) {
      return OptionalLong.empty();
    }
    Program.Moment moment = program.at(planTimeMs(plan, nowMs));
    boolean green = heads.at(head).green();
    long runMs = program.runMs(head, moment.step(), light -> light.green() == green);
    return runMs == 0 || runMs == program.cycleMs()
        ? OptionalLong.empty()
        : OptionalLong.of(runMs - program.step(moment.step()).durationMs() + moment.leftMs());
  }

  private long planTimeMs(StageRequest.FixedPlan plan, long nowMs) {
    return nowMs - plan.shiftMs() % program.cycleMs();
  }

  /**
   * The plan's lights, less any green that is too nearly over to start: it would delay the next.
   */
  private Lights planned(Program.Moment moment) {
    Program.Step step = program.step(moment.step());
    if (step.lights().equals(heads.lights())) {
      return step.lights();
    }
    // A whole second of grace, because a plan in fractions of one is sampled late.
    long intoMs = step.durationMs() - moment.leftMs() - 999;
    Light[] lights = new Light[rules.heads()];
    for (int head = 0; head < lights.length; head++) {
      HeadTiming timing = rules.timing(head);
      long flashingMs = timing.flashing().durationMs();
      Light shown = heads.at(head);
      Light light = step.lights().at(head);
      if (!shown.green()
          && endsWithin(moment, head, Light::green, intoMs + timing.minGreenMs() + flashingMs)) {
        light = Light.RED;
      } else if (shown == Light.PERMITTED
          && timing.clearsArrow()
          && endsWithin(moment, head, Light::priority, intoMs + timing.minArrowMs() + flashingMs)) {
        light = shown;
      }
      lights[head] = light;
    }
    return Lights.of(lights);
  }

  /** Whether a head has a kind of light in a step, and loses it so soon after that step's start. */
  private boolean endsWithin(Program.Moment moment, int head, Predicate<Light> kind, long ms) {
    long runMs = program.runMs(head, moment.step(), kind);
    return runMs > 0 && runMs < program.cycleMs() && runMs < ms;
  }
}
