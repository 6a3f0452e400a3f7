package shingo.agent.prediction;

import java.util.Arrays;
import java.util.function.IntPredicate;
import shingo.agent.control.Situation;
import shingo.road.signal.Program;

/**
 * What the queue model makes of any fixed-time program at one signal. Profiles are by the phase of
 * a period that begins at time 0, and holds a whole number of the program's cycles.
 */
public final class FixedTimeModel {
  private final SignalModel signal;
  private final Situation traffic;
  private final RepeatedCycle period;

  /** The phase at which the program begins. */
  private final double phase;

  public FixedTimeModel(SignalModel signal, Situation traffic, Program program, int periodSeconds) {
    this.signal = new SignalModel(signal, program);
    this.traffic = traffic;
    period =
        new RepeatedCycle(
            new OwnPlan(program, 0).from(program.offsetMs(), periodSeconds), periodSeconds);
    phase = program.offsetMs() / 1000.0 / periodSeconds;
  }

  /**
   * The cost of some lanes in a second.
   *
   * @param arrivals by queue
   * @param later how much of a period the program is put off by
   */
  public double costPerSecond(FlowProfile[] arrivals, IntPredicate queues, double later) {
    QueueModel model = load(arrivals, later);
    model.demand.keepOnly(queues);
    return period.costPerSecond(model);
  }

  /** By queue. */
  public FlowProfile[] departures(FlowProfile[] arrivals) {
    return Arrays.stream(period.departures(load(arrivals, 0)))
        .map(profile -> profile.delayed(phase))
        .toArray(FlowProfile[]::new);
  }

  private QueueModel load(FlowProfile[] arrivals, double later) {
    QueueModel model = QueueModel.fitting(signal);
    model.demand.loadSteady(signal, traffic, queue -> 1);
    for (int queue = 0; queue < arrivals.length; queue++) {
      model.demand.spread(queue, arrivals[queue], period.seconds(), phase + later);
    }
    return model;
  }
}
