package shingo.sim.chaos;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.agent.guard.Heads;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;
import shingo.sim.harness.Guard;

/** Stands round a guard, and tells from the lights alone whether it does what its agent asks. */
final class RecoveryCheck implements Guard {
  private final SignalRules rules;
  private final Guard guard;
  private Heads heads;
  private StageRequest.@Nullable Wish wish;
  private boolean ignored;

  RecoveryCheck(SignalRules rules, long startMs, Guard guard) {
    this.rules = rules;
    this.guard = guard;
    heads = Heads.onPlan(rules, startMs);
  }

  void startTick() {
    wish = null;
    ignored = false;
  }

  /** Whether the agent asked for something in this tick, and the lights followed. */
  boolean obeyed() {
    return wish != null && !ignored;
  }

  boolean asked() {
    return wish != null;
  }

  /** Whether it asked for a stage of its own choosing, and not for the fixed plan. */
  boolean planning() {
    return wish instanceof StageRequest.Show;
  }

  @Override
  public void request(StageRequest request, long nowMs) {
    wish = request.wish();
    guard.request(request, nowMs);
  }

  @Override
  public Lights update(long nowMs) {
    Lights shown = guard.update(nowMs);
    if (wish instanceof StageRequest.Show show && !guard.overruling()) {
      Lights stage = rules.showable().get(show.stage()).lights();
      Lights wanted = show.hold() ? stage.withoutNewGreens(heads.lights()) : stage;
      if (!wanted.equals(shown)) {
        Heads willing = heads.copy();
        willing.advance(nowMs, wanted);
        ignored |= !willing.lights().equals(shown);
      }
    }
    heads.observe(nowMs, shown);
    return shown;
  }

  @Override
  public boolean onOwnPlan(long nowMs) {
    return guard.onOwnPlan(nowMs);
  }

  @Override
  public boolean overruling() {
    return guard.overruling();
  }

  @Override
  public int overruled() {
    return guard.overruled();
  }

  @Override
  public void startFrom(long nowMs, Lights shown) {
    heads = Heads.atStart(rules, shown, nowMs);
    guard.startFrom(nowMs, shown);
  }

  @Override
  public void observe(long timeMs, Lights shown) {
    heads.observe(timeMs, shown);
    guard.observe(timeMs, shown);
  }

  @Override
  public Optional<Lights> rejoin(long nowMs, Lights theirs) {
    Optional<Lights> meanwhile = guard.rejoin(nowMs, theirs);
    meanwhile.ifPresent(lights -> heads.observe(nowMs, lights));
    return meanwhile;
  }
}
