package shingo.agent.prediction;

import shingo.agent.control.Arrival;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;

/**
 * Which of a lane's arrivals are left to its uncertain queue. The turns of unseen vehicles are not
 * known, and a wrong guess at one would have the model wait for ever at the wrong light. Where most
 * vehicles are unseen, the probes that queue among them go with them.
 */
enum Pooling {
  /** The lane holds a vehicle whose own place matters, so all ahead of it are counted singly. */
  NOBODY,
  UNSEEN,
  UNSEEN_AND_QUEUEING;

  private static final double MOST = 0.5;

  static Pooling of(Site site, Situation situation, int queue) {
    for (Arrival one : situation.queues().get(queue).arrivals()) {
      if (one.priority() > 0
          || (one.vehicleClass().transit() && one.waitedSeconds() > 0)
          || blocks(site, situation, one)) {
        return NOBODY;
      }
    }
    return situation.evidence().penetration() < MOST ? UNSEEN_AND_QUEUEING : UNSEEN;
  }

  /** Whether it stands for a red light in a lane that another light would let go. */
  private static boolean blocks(Site site, Situation situation, Arrival one) {
    if (!one.known()
        || one.waitedSeconds() == 0
        || situation.heads().at(one.link().head()).passable()) {
      return false;
    }
    for (Site.Link link : site.linksOf(one.link().queue())) {
      if (situation.heads().at(link.head()).green()) {
        return true;
      }
    }
    return false;
  }

  boolean takes(Arrival one) {
    return one.known()
        ? this == UNSEEN_AND_QUEUEING && one.waitedSeconds() > 0
        : this != NOBODY && one.source() == Arrival.Source.UNSEEN;
  }
}
