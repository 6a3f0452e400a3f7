package shingo.agent.prediction;

import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;

/**
 * Who crosses when under a plan, as the queue model has it. All that others are told comes from
 * here.
 */
public final class Departures {
  /** The flow of vehicles without a radio is kept for so long. */
  public static final int SECONDS = 32;

  private final double[] passSeconds;
  private final double[][] unheard;

  private Departures(Situation situation) {
    int count = 0;
    for (Situation.Approach queue : situation.queues()) {
      count += queue.arrivals().size();
    }
    passSeconds = new double[count];
    Arrays.fill(passSeconds, Double.NaN);
    unheard = new double[situation.allHeard() ? 0 : situation.queues().size()][SECONDS];
  }

  /**
   * Runs a model that has the situation loaded. The first change may have been asked for already.
   */
  public static Departures of(
      QueueModel model, Situation situation, List<Decision.Change> plan, int endSeconds) {
    var departures = new Departures(situation);
    QueueState state = model.start();
    for (int i = 0; i < plan.size(); i++) {
      int askedAt = plan.get(i).atSeconds();
      int to = i + 1 < plan.size() ? plan.get(i + 1).atSeconds() : endSeconds;
      model.run(
          state,
          plan.get(i).change(),
          askedAt,
          Math.max(0, askedAt),
          Math.min(to, endSeconds),
          departures);
    }
    return departures;
  }

  void crossed(QueuedArrival one, double seconds) {
    Arrival arrival = one.arrival;
    if (arrival != null) {
      passSeconds[one.place] = seconds;
      if (!arrival.known()) {
        unheard(arrival.link().queue(), (int) seconds, (int) seconds + 2, one.share);
      }
    }
  }

  void unheard(int queue, int from, int to, double vehicles) {
    for (int second = from; queue < unheard.length && second < Math.min(to, SECONDS); second++) {
      unheard[queue][second] += vehicles / (to - from);
    }
  }

  /** In the order of {@link Decision#passSeconds}. */
  public double[] passSeconds() {
    return passSeconds;
  }

  /** How many vehicles that are not known leave a queue in this second from now. */
  public double unheard(int queue, int second) {
    return unheard[queue][second];
  }
}
