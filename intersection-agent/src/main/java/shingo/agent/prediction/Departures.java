package shingo.agent.prediction;

import java.util.Arrays;
import java.util.List;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

/**
 * Who crosses when under a plan, as the queue model has it. All that others are told comes from
 * here.
 */
public final class Departures {
  /** The flow of vehicles without a radio is kept for so long. */
  public static final int SECONDS = 32;

  private final double[] passSeconds;
  private final double[][] unheard;

  /** By queue: the place of its first arrival, and how many uncertain vehicles have crossed. */
  private final int[] first;

  private final double[] gone;
  private final Situation situation;

  private final Pooling[] pooling;

  private Departures(Site site, Situation situation) {
    this.situation = situation;
    first = new int[situation.queues().size()];
    gone = new double[first.length];
    pooling = new Pooling[first.length];
    Arrays.setAll(pooling, queue -> Pooling.of(site, situation, queue));
    int count = 0;
    for (int queue = 0; queue < first.length; queue++) {
      first[queue] = count;
      count += situation.queues().get(queue).arrivals().size();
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
    var departures = new Departures(model.demand.setting.site, situation);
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
    if (one.link != null) {
      passSeconds[one.place] = seconds;
    }
  }

  void unheard(int queue, int from, int to, double vehicles) {
    // An arrival that is part of the uncertain queue crosses when half of it has.
    double ahead = -gone[queue];
    double probes = 0;
    int place = first[queue];
    for (Arrival one : situation.queues().get(queue).arrivals()) {
      if (pooling[queue].takes(one)) {
        double middle = ahead + one.share() / 2;
        if (middle >= 0 && middle < vehicles) {
          passSeconds[place] = Math.max(one.dueSeconds(), from + (to - from) * middle / vehicles);
        }
        if (one.known()) {
          probes += Math.max(0, Math.min(vehicles, ahead + one.share()) - Math.max(0, ahead));
        }
        ahead += one.share();
      }
      place++;
    }
    for (int second = from; queue < unheard.length && second < Math.min(to, SECONDS); second++) {
      unheard[queue][second] += (vehicles - probes) / (to - from);
    }
    gone[queue] += vehicles;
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
