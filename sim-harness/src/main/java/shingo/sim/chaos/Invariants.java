package shingo.sim.chaos;

import java.util.List;
import java.util.function.Consumer;
import shingo.sim.harness.RunSpec;
import shingo.sim.observer.SignalTrace;
import shingo.sim.result.RunResult;

/** The user's own checks of a run. Several runs may be watched at once, each on its own thread. */
public interface Invariants {
  Watch watch(RunSpec spec);

  /** Is given one run's trace as it goes. */
  interface Watch extends Consumer<SignalTrace>, AutoCloseable {
    /** Once the run has ended: the reason of each check that fails. */
    List<String> breaches(RunResult result);

    @Override
    void close();
  }
}
