package shingo.agent.coordination;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.proto.Coordination;
import shingo.proto.Coordination.Leader;

/**
 * One signal's side of the choice of a leader, and of the order in which the group sets its
 * offsets. The strongest claim spreads over the links that are joined. Those nearer to the leader
 * decide earlier, so nobody depends on somebody later, and loops settle too.
 *
 * <p>A leader's beat rises while it lives. One whose beat has stood still is given up, however many
 * neighbours still repeat it.
 */
final class Election {
  /** A group reaches no further from its leader. */
  private static final int MOST_HOPS = 16;

  /** What a leader adds to its claim, in vehicles a second, so that noise does not unseat it. */
  private static final float INCUMBENCY = 0.1f;

  private static final int MOST_REMEMBERED = 64;

  private record Beat(long beat, long heardMs) {}

  private final int self;
  private final Map<Integer, Beat> beats = new HashMap<>();
  private Leader leader;
  private List<Neighbour> earlier = List.of();
  private List<Neighbour> followers = List.of();
  private @Nullable Neighbour parent;

  Election(int self) {
    this.self = self;
    leader = new Leader(self, 0, 0, 0);
  }

  Leader leader() {
    return leader;
  }

  /** The neighbours of the same group that decide before this signal. */
  List<Neighbour> earlier() {
    return earlier;
  }

  /** The one of those from which it takes its cycle, unless it leads. */
  @Nullable Neighbour parent() {
    return parent;
  }

  /** Those that take their cycle from this signal, and have sums to add to its own. */
  List<Neighbour> followers() {
    return followers;
  }

  /** Whether the group could take in this neighbour, or has come to its greatest size there. */
  boolean reaches(Neighbour neighbour, long nowMs) {
    Coordination said = neighbour.fresh(nowMs);
    return leader.hops() < MOST_HOPS && (said == null || said.leader().hops() < MOST_HOPS);
  }

  /**
   * Chooses anew.
   *
   * @param claim how much more traffic this signal sends to its neighbours than it gets from them
   */
  void hold(List<Neighbour> neighbours, double claim, long nowMs) {
    Map<Neighbour, Leader> offers = new HashMap<>();
    boolean followed = false;
    for (Neighbour neighbour : neighbours) {
      Coordination said = neighbour.fresh(nowMs);
      if (said != null && said.slot().cycleSeconds() > 0 && neighbour.joined(nowMs)) {
        followed |= said.leader().signal() == self;
        if (said.leader().signal() != self && said.leader().hops() < MOST_HOPS) {
          note(said.leader(), nowMs);
          offers.put(neighbour, said.leader());
        }
      }
    }
    offers.values().removeIf(offer -> !alive(offer, nowMs));
    boolean leads = followed && leader.signal() == self;
    Leader best = new Leader(self, (float) claim + (leads ? INCUMBENCY : 0), nowMs / 1000, 0);
    Neighbour nearest = null;
    for (Neighbour neighbour : neighbours) {
      Leader offer = offers.get(neighbour);
      if (offer != null && beats(newest(offer, offers), best)) {
        best = newest(offer, offers);
        nearest = neighbour;
      }
    }
    parent = nearest;
    leader = best;
    earlier = new ArrayList<>();
    for (Neighbour neighbour : neighbours) {
      Leader offer = offers.get(neighbour);
      if (offer != null
          && offer.signal() == best.signal()
          && (offer.hops() < best.hops()
              || (offer.hops() == best.hops() && neighbour.signal < self))) {
        earlier.add(neighbour);
      }
    }
    followers = neighbours.stream().filter(neighbour -> follows(neighbour.fresh(nowMs))).toList();
  }

  private boolean follows(@Nullable Coordination said) {
    return said != null
        && said.follows()
        && said.branch().signals() > 0
        && said.leader().signal() == leader.signal()
        && said.leader().hops() > leader.hops();
  }

  /** An offer from here, with the latest that any neighbour says of the same leader. */
  private static Leader newest(Leader offer, Map<Neighbour, Leader> offers) {
    Leader newest = offer;
    for (Leader other : offers.values()) {
      boolean later =
          other.beat() > newest.beat()
              || (other.beat() == newest.beat() && other.claim() > newest.claim());
      newest = other.signal() == offer.signal() && later ? other : newest;
    }
    return new Leader(offer.signal(), newest.claim(), newest.beat(), offer.hops() + 1);
  }

  private static boolean beats(Leader one, Leader other) {
    if (one.signal() == other.signal()) {
      return one.hops() < other.hops();
    }
    return one.claim() > other.claim()
        || (one.claim() == other.claim() && one.signal() < other.signal());
  }

  private void note(Leader offer, long nowMs) {
    // One that is long dead is forgotten, in case its clock was wrong and it comes back.
    beats.values().removeIf(beat -> nowMs - beat.heardMs() > 4 * Neighbour.FRESH_MS);
    Beat known = beats.get(offer.signal());
    if (known == null ? beats.size() < MOST_REMEMBERED : offer.beat() > known.beat()) {
      beats.put(offer.signal(), new Beat(offer.beat(), nowMs));
    }
  }

  private boolean alive(Leader offer, long nowMs) {
    Beat known = beats.get(offer.signal());
    return known != null && nowMs - known.heardMs() <= Neighbour.FRESH_MS;
  }
}
