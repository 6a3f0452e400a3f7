package shingo.sim.harness;

import java.util.Optional;
import shingo.agent.guard.SignalGuard;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/** What the street needs of a guard. It is a {@link SignalGuard}, unless a test plants another. */
public interface Guard {
  /** Makes the guard of a signal, for a run that begins at this time. */
  interface Factory {
    Guard create(SignalRules rules, double maxRedSeconds, long startMs);
  }

  void request(StageRequest request, long nowMs);

  /** The lights to show from now on. */
  Lights update(long nowMs);

  /** Whether the map's own plan is to run now. */
  boolean onOwnPlan(long nowMs);

  /** Starts from the lights that the world's own controller shows as the run begins. */
  void startFrom(long nowMs, Lights shown);

  /** Follows the lights that the world's own controller has shown since this time. */
  void observe(long timeMs, Lights shown);

  /** The lights on the way to those of that controller, or none if it may take over now. */
  Optional<Lights> rejoin(long nowMs, Lights theirs);

  /** Whether the maximum red, and not a request, chose the last lights. */
  boolean overruling();

  /** How often it has served a stage against the controller's request. */
  int overruled();

  static Guard real(SignalRules rules, double maxRedSeconds, long startMs) {
    var guard = new SignalGuard(rules, maxRedSeconds, startMs);
    return new Guard() {
      @Override
      public void request(StageRequest request, long nowMs) {
        guard.request(request, nowMs);
      }

      @Override
      public Lights update(long nowMs) {
        return guard.update(nowMs);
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
        guard.startFrom(nowMs, shown);
      }

      @Override
      public void observe(long timeMs, Lights shown) {
        guard.observe(timeMs, shown);
      }

      @Override
      public Optional<Lights> rejoin(long nowMs, Lights theirs) {
        return guard.rejoin(nowMs, theirs) ? Optional.empty() : Optional.of(guard.lights());
      }
    };
  }
}
