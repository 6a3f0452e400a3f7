package shingo.sim.harness;

import shingo.agent.guard.SignalGuard;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;
import shingo.road.signal.SignalRules;

/** What the street needs of a guard. It is a {@link SignalGuard}, unless a test plants another. */
public interface Guard {
  /** Makes the guard of a signal, for a run that begins at this time. */
  interface Factory {
    Guard create(SignalRules rules, long startMs);
  }

  void request(StageRequest request, long nowMs);

  /** The lights to show from now on. */
  Lights update(long nowMs);

  static Guard real(SignalRules rules, long startMs) {
    var guard = new SignalGuard(rules, startMs);
    return new Guard() {
      @Override
      public void request(StageRequest request, long nowMs) {
        guard.request(request, nowMs);
      }

      @Override
      public Lights update(long nowMs) {
        return guard.update(nowMs);
      }
    };
  }
}
