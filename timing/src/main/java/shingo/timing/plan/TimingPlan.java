package shingo.timing.plan;

import java.util.List;
import shingo.road.signal.Program;

/** One signal's fixed-time plan, with the changes to it that keep its minimums and clearances. */
public interface TimingPlan {
  /** One line of a timing sheet. */
  record Row(String phase, String serves, long greenMs, long amberMs, long redMs) {}

  Program program();

  long cycleMs();

  /** As a timing sheet gives it. */
  long offsetMs();

  List<Row> rows();

  /** The shortest cycle that keeps every minimum green, clearance and pedestrian time. */
  int leastCycleSeconds();

  /**
   * In about the same proportions, with splits of whole seconds. The cycle is at least the least.
   */
  TimingPlan withCycle(int seconds);

  /** The same, so much later. */
  TimingPlan shifted(long ms);

  /** Each way of moving so many seconds from one split to another. */
  List<TimingPlan> splitSteps(int seconds);

  /** Each way of letting a turn lag that leads, or lead that lags. */
  List<TimingPlan> reorderings();
}
