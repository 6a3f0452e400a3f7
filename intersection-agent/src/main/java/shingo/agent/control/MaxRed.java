package shingo.agent.control;

import java.util.BitSet;
import java.util.stream.IntStream;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.road.signal.Lights;

/** The limit on waiting that every adaptive controller keeps, and the service of crossings. */
public final class MaxRed {
  /** No head is overdue. */
  public static final int NONE = -1;

  /** About what a shortest stage takes, with its intergreen. */
  private static final int STAGE_SECONDS = 10;

  private final Site site;
  private final double dueSeconds;

  /** By head: the first stage that shows it green, or {@link #NONE}. */
  private final int[] serving;

  public MaxRed(Site site, AgentSettings settings) {
    this.site = site;
    serving = IntStream.range(0, site.rules().heads()).map(this::findServing).toArray();
    // Leaves time to see one change of stage through and to make another.
    int reserveSeconds = 0;
    var changes = new StageTransitions(site.rules());
    for (int from = 0; from < site.stages().size(); from++) {
      for (int to = 0; to < site.stages().size(); to++) {
        StageTransition change = changes.between(from, to);
        reserveSeconds = Math.max(reserveSeconds, change.doneSeconds() + change.shownSeconds());
      }
    }
    dueSeconds =
        Math.max(settings.maxRedSeconds() - reserveSeconds - 1, settings.maxRedSeconds() / 3);
  }

  /** The head that has to get green next, or {@link #NONE}. */
  public int overdue(Situation situation) {
    return overdue(situation.waitedSeconds());
  }

  /** Whether a head will be overdue in so many seconds, if the lights stay as they are. */
  public boolean overdueIn(Situation situation, int seconds) {
    double[] waited = situation.waitedSeconds().clone();
    for (int head = 0; head < waited.length; head++) {
      waited[head] += waited[head] > 0 ? seconds : 0;
    }
    return overdue(waited) != NONE;
  }

  private int overdue(double[] waited) {
    int longest = NONE;

    for (int head = 0; head < waited.length; head++) {
      if (waited[head] > 0
          && serving[head] != NONE
          && (longest == NONE || waited[head] > waited[longest])) {
        longest = head;
      }
    }
    if (longest == NONE || waited[longest] < dueSeconds / 2) {
      return NONE;
    }
    // Others that are nearly due, and need other stages, will have to queue behind this one.
    BitSet others = new BitSet();
    for (int head = 0; head < waited.length; head++) {
      if (waited[head] > dueSeconds - 3 * STAGE_SECONDS
          && serving[head] != NONE
          && serving[head] != serving[longest]) {
        others.set(serving[head]);
      }
    }

    return waited[longest] >= dueSeconds - STAGE_SECONDS * others.cardinality() ? longest : NONE;
  }

  /** The wanted stage, unless it would keep an overdue head red. */
  public int overrule(Situation situation, int wanted) {
    int head = overdue(situation);
    return head == NONE || site.stages().get(wanted).lights().green(head) ? wanted : serving[head];
  }

  /** Whether these lights serve an overdue head, and those that are due with it. */
  public boolean serves(Situation situation, int overdue, Lights lights) {
    double[] waited = situation.waitedSeconds();
    return IntStream.range(0, waited.length)
        .filter(head -> serving[head] == serving[overdue])
        .filter(head -> head == overdue || waited[head] > waited[overdue] - STAGE_SECONDS)
        .allMatch(lights::green);
  }

  /** The first of the program's stages that shows a head green, or {@link #NONE}. */
  public int serving(int head) {
    return head == NONE ? NONE : serving[head];
  }

  private int findServing(int head) {
    for (int stage = 0; stage < site.stages().size(); stage++) {
      if (site.stages().get(stage).lights().green(head)) {
        return stage;
      }
    }
    return NONE;
  }
}
