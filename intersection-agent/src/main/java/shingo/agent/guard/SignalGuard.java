package shingo.agent.guard;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import shingo.proto.StageRequest;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;

/**
 * Owns one signal's lights. Whatever it is asked, it keeps the minimum greens, ambers, intergreens
 * and conflicts of the map. When requests stop, it moves safely into the map's own plan. It shows
 * that plan itself, or hands the signal back to a controller that runs it.
 */
public final class SignalGuard {
  /** A request holds for this long. Agents renew theirs every second. */
  public static final long SILENCE_MS = 3000;

  private static final StageRequest.Wish OWN_PLAN = new StageRequest.FixedPlan(0);

  private final SignalRules rules;
  private final Program program;
  private final boolean alwaysControllable;
  private Heads heads;
  private @Nullable StageRequest latest;
  private long heardMs;

  /** Until then the lights are as wanted, unless another wish comes. */
  private long restsUntilMs = Long.MIN_VALUE;

  /** Starts with the lights that the fixed plan has at this time. */
  public SignalGuard(SignalRules rules, long nowMs) {
    this.rules = rules;
    program = rules.signal().program();
    alwaysControllable = rules.signal().control().alwaysControllable();
    heads = Heads.onPlan(rules, nowMs);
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
    }
  }

  public Lights lights() {
    return heads.lights();
  }

  /** The lights to show from now on. Time never goes back. */
  public Lights update(long nowMs) {
    if (nowMs < restsUntilMs) {
      return heads.lights();
    }
    StageRequest.Wish wish = wish(nowMs);
    Lights wanted;
    long wantedMs = SILENCE_MS;
    if (wish instanceof StageRequest.Show show) {
      heads.advance(nowMs, staged(show));
      wanted = rules.showable().get(show.stage()).lights();
    } else {
      Program.Moment moment = program.at(planTimeMs((StageRequest.FixedPlan) wish, nowMs));
      heads.advance(nowMs, planned(moment));
      wanted = program.step(moment.step()).lights();
      wantedMs = moment.leftMs();
    }
    if (heads.lights().equals(wanted)) {
      restsUntilMs =
          Math.min(nowMs + wantedMs, holds(nowMs) ? heardMs + SILENCE_MS : Long.MAX_VALUE);
    }
    return heads.lights();
  }

  /** Whether the map's own plan is to run: it was asked for, or no request holds. */
  public boolean onOwnPlan(long nowMs) {
    return wish(nowMs) instanceof StageRequest.FixedPlan plan && plan.shiftMs() == 0;
  }

  /** Starts again from lights that another controller is showing. */
  public void startFrom(long nowMs, Lights shown) {
    heads = Heads.atStart(rules, shown, nowMs);
    restsUntilMs = Long.MIN_VALUE;
  }

  /** Follows the lights that another controller has shown since this time. */
  public void observe(long timeMs, Lights shown) {
    heads.observe(timeMs, shown);
    restsUntilMs = Long.MIN_VALUE;
  }

  /**
   * Moves towards the lights of a controller that runs beside this guard.
   *
   * @return whether that controller may take over now, whatever it does next
   */
  public boolean rejoin(long nowMs, Lights theirs) {
    restsUntilMs = Long.MIN_VALUE;
    if (heads.lights().equals(theirs) && !theirs.changing() && heads.settled(nowMs)) {
      return true;
    }
    heads.advance(nowMs, theirs);
    return false;
  }

  private boolean holds(long nowMs) {
    return latest != null
        && nowMs - heardMs < SILENCE_MS
        && (alwaysControllable || rules.signal().control().controllable(nowMs));
  }

  /** What the guard is carrying out: the last request while it holds, or else the fixed plan. */
  public StageRequest.Wish wish(long nowMs) {
    return latest != null && holds(nowMs) ? latest.wish() : OWN_PLAN;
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

  private Lights staged(StageRequest.Show show) {
    Lights stage = rules.showable().get(show.stage()).lights();
    return show.hold() ? stage.withoutNewGreens(heads.lights()) : stage;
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
      long runMs = program.runMs(head, moment.step(), Light::green);
      boolean tooLate =
          runMs > 0
              && runMs < program.cycleMs()
              && !heads.at(head).green()
              && runMs - intoMs < rules.minGreenMs(head);
      lights[head] = tooLate ? Light.RED : step.lights().at(head);
    }
    return Lights.of(lights);
  }
}
