package shingo.agent.coordination;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Passage;
import shingo.agent.site.Feed;
import shingo.agent.site.Site;
import shingo.proto.Coordination;

/** What a signal knows of one neighbour, and of the link between them. */
final class Neighbour {
  /** What it said of its group counts for this long, which outlasts eight lost messages. */
  static final long FRESH_MS = 45_000;

  /** A silent neighbour probably still keeps its cycle, so the link holds for this long. */
  private static final long JOINED_MS = 600_000;

  /** A message from a clock that is further ahead is dropped. */
  private static final long MOST_AHEAD_MS = 30_000;

  /**
   * A link is joined once its best shift saves this share of a signal's cost, until it saves half
   * as much.
   */
  private static final double WORTH_MEETING = 0.1;

  final int signal;
  final List<IncomingPlatoons> incoming;

  /** The ways from this signal's exits to its stop lines. */
  final List<Feed> outgoing;

  /** By length of cycle: the platoons that were last priced. */
  final Map<Integer, LinkDemand> pricedFor = new HashMap<>();

  /** By length of cycle: what its platoons cost here, and what those of both directions cost. */
  private final Map<Integer, ShiftCosts> costsHere = new HashMap<>();

  private final Map<Integer, ShiftCosts> costsBothWays = new HashMap<>();

  /** Whether this signal finds the link's platoons worth meeting. */
  boolean worthwhile;

  private @Nullable Coordination said;
  private Coordination.Slot slot = Coordination.Slot.NONE;
  private long heardMs;
  private long saidMs = Long.MIN_VALUE;
  private @Nullable Coordination pending;
  private long pendingMs;
  private long openedMs;

  /** What it costs there for each vehicle that is sent out of step. */
  private double harmSeconds;

  Neighbour(int signal, List<Feed> into, List<Feed> outgoing, long nowMs) {
    this.signal = signal;
    this.outgoing = outgoing;
    incoming = into.stream().map(IncomingPlatoons::new).toList();
    heardMs = nowMs;
    openedMs = nowMs;
  }

  /** The neighbours that a signal sends platoons to, or gets them from. */
  static List<Neighbour> of(Site site, long nowMs) {
    List<Feed> into = Feed.into(site);
    List<Feed> outOf = Feed.outOf(site.map(), site.id());
    return Arrays.stream(site.neighbours())
        .mapToObj(
            signal ->
                new Neighbour(
                    signal,
                    into.stream().filter(feed -> feed.from() == signal).toList(),
                    outOf.stream().filter(feed -> feed.signal() == signal).toList(),
                    nowMs))
        .filter(neighbour -> !neighbour.incoming.isEmpty() || !neighbour.outgoing.isEmpty())
        .toList();
  }

  /**
   * Keeps a message until a tick after its own, so that the order in which messages come within a
   * tick changes nothing. One that is older than the last, or makes no sense, is dropped.
   */
  void receive(Coordination message, long timeMs) {
    // After a silence its clock may have been set back.
    boolean newer = timeMs > saidMs || openedMs - heardMs > FRESH_MS;
    // One from a clock that is ahead waits its time, and is not pushed out by the next.
    boolean free = pending == null || (pendingMs < timeMs && timeMs < openedMs);
    boolean timely = timeMs >= openedMs - FRESH_MS && timeMs <= openedMs + MOST_AHEAD_MS;
    // A beat is its leader's time. One from the future would make all the true ones look old.
    boolean beats = message.leader().beat() <= (timeMs + MOST_AHEAD_MS) / 1000;
    if (newer && free && timely && beats && sound(message)) {
      pending = message;
      pendingMs = timeMs;
    }
  }

  private static boolean sound(Coordination message) {
    double sum =
        Math.abs(message.leader().claim())
            + Math.abs(message.branch().framedCost())
            + Math.abs(message.branch().freeCost());
    for (Coordination.Candidate one : message.candidates()) {
      sum += Math.abs(one.branchCost()) + Math.abs(one.leastCost()) + Math.abs(one.mostCost());
    }
    return Double.isFinite(sum)
        && message.leader().hops() >= 0
        && message.branch().signals() >= 0
        && message.branch().signals() < 1 << 20
        && sound(message.slot())
        && sound(message.receiversSlot())
        && message.profiles().stream()
            .allMatch(one -> one.meanPerSecond() >= 0 && one.meanPerSecond() < 10);
  }

  private static boolean sound(Coordination.Slot slot) {
    return slot.equals(Coordination.Slot.NONE)
        || (slot.offsetSeconds() >= 0
            && slot.offsetSeconds() < slot.cycleSeconds()
            && slot.cycleSeconds() <= Splits.LONGEST_SECONDS);
  }

  /** Takes up the message that has been kept, once its tick is over. */
  void open(long nowMs) {
    openedMs = nowMs;
    if (pending != null && pendingMs < nowMs) {
      said = pending;
      costsBothWays.clear();
      saidMs = pendingMs;
      heardMs = nowMs;
      pending = null;
      slot = said.slot().cycleSeconds() > 0 ? said.slot() : slot;
      for (Coordination.Profile profile : said.profiles()) {
        incoming.forEach(platoons -> platoons.hear(profile));
      }
    }
  }

  /** Takes in a probe that has crossed a stop line here. */
  void arrived(Passage passage) {
    for (IncomingPlatoons platoons : incoming) {
      if (platoons.feed.road() == passage.road()) {
        platoons.arrived(passage.vehicle(), passage.dueSeconds(), slot);
      }
    }
  }

  /**
   * Judges the link, as far as both ends have priced it.
   *
   * @param sent this signal's departures towards the neighbour
   */
  void weigh(CycleCosts own, int cycleSeconds, List<Coordination.Profile> sent) {
    double most = -1;
    for (int cycle : own.cycles()) {
      ShiftCosts link = costs(cycle);
      most = link == null ? most : Math.max(most, link.gain() / Math.max(1e-9, own.even(cycle)));
    }
    worthwhile = most < 0 ? worthwhile : most > WORTH_MEETING / (worthwhile ? 2 : 1);
    Coordination.Candidate there = candidate(cycleSeconds);
    double perSecond = sent.stream().mapToDouble(Coordination.Profile::meanPerSecond).sum();
    if (there != null && perSecond > 0) {
      harmSeconds = Math.min(cycleSeconds / 2.0, ShiftCosts.told(there).gain() / perSecond);
    }
  }

  /** What it costs there if a vehicle leaves by this exit out of step. */
  double harmSeconds(int exit) {
    double share = 0;
    for (Feed feed : outgoing) {
      share += feed.exit() == exit ? feed.share() : 0;
    }
    return share * harmSeconds;
  }

  /** The sums of its branch, as it last told them. */
  Coordination.Branch branch() {
    return said == null ? Coordination.Branch.NONE : said.branch();
  }

  /** Its last message, unless that is too old. */
  @Nullable Coordination fresh(long nowMs) {
    return nowMs - heardMs <= FRESH_MS ? said : null;
  }

  /** Where its cycle lay when it last said so. */
  Coordination.Slot slot() {
    return slot;
  }

  /** Either end may find the link worthwhile, so that one restart does not break it. */
  boolean joined(long nowMs) {
    return nowMs - heardMs <= JOINED_MS && (worthwhile || (said != null && said.joins()));
  }

  Coordination.@Nullable Candidate candidate(int cycleSeconds) {
    if (said != null) {
      for (Coordination.Candidate one : said.candidates()) {
        if (one.cycleSeconds() == cycleSeconds) {
          return one;
        }
      }
    }
    return null;
  }

  /** Takes what its platoons cost here. */
  void priced(int cycleSeconds, ShiftCosts costs) {
    costsHere.put(cycleSeconds, costs);
    costsBothWays.remove(cycleSeconds);
  }

  void forget(int cycleSeconds) {
    pricedFor.remove(cycleSeconds);
    costsHere.remove(cycleSeconds);
    costsBothWays.remove(cycleSeconds);
  }

  ShiftCosts costsHere(int cycleSeconds) {
    return costsHere.getOrDefault(cycleSeconds, ShiftCosts.NONE);
  }

  /** What each direction could gain if it had the shift to itself, added up. */
  double atStake(int cycleSeconds) {
    Coordination.Candidate there = candidate(cycleSeconds);
    return costsHere(cycleSeconds).gain() + (there == null ? 0 : ShiftCosts.told(there).gain());
  }

  /** What the platoons of both directions cost, if both ends have priced this cycle. */
  @Nullable ShiftCosts costs(int cycleSeconds) {
    return costsBothWays.computeIfAbsent(cycleSeconds, this::added);
  }

  private @Nullable ShiftCosts added(int cycleSeconds) {
    ShiftCosts here = costsHere.get(cycleSeconds);
    Coordination.Candidate there = candidate(cycleSeconds);
    return here == null || there == null ? null : here.plus(ShiftCosts.told(there));
  }
}
