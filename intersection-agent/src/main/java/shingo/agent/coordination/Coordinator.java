package shingo.agent.coordination;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Frame;
import shingo.agent.control.Passage;
import shingo.agent.control.Situation;
import shingo.agent.order.DecisionOrder;
import shingo.agent.prediction.OwnPlan;
import shingo.agent.prediction.SignalModel;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Feed;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.files.memory.AgentMemory;
import shingo.proto.Coordination;
import shingo.proto.Coordination.Branch;
import shingo.proto.Coordination.Slot;
import shingo.proto.CycleStatus;
import shingo.proto.Forecast;
import shingo.road.RoadMap;

/**
 * One signal's part in a common cycle. Once a round it prices the cycles and its links, finds its
 * group, takes the cycle from the neighbour before it or chooses it as the leader, and sets its
 * offset. {@link #review} has those steps in order. Nobody waits for anybody: each uses the latest
 * that it has heard.
 *
 * <p>It starts from the own plan's cycle, splits and offset, and keeps each until another is better
 * by more than the uncertainty of the flows.
 */
public final class Coordinator {
  /** For so many rounds a signal that starts only listens, so as to learn where it was. */
  private static final int QUIET_ROUNDS = 3;

  /** The present cycle is priced again in one round of so many. */
  private static final int PRESENT_EVERY = 3;

  /** With more radios the forecasts name the platoons' vehicles, and a cycle adds nothing. */
  private static final double MOST_PENETRATION = 0.75;

  /** A signal that has had no evidence for half an hour gives up the cycle that it last priced. */
  private static final int MOST_BLIND_ROUNDS = 360;

  /** What a move of the offset and of the cycle must gain, for each unit of doubt. */
  private static final double OFFSET_GAIN = 0.3;

  private static final double CYCLE_GAIN = 0.25;

  private final List<Neighbour> neighbours;
  private final SplitSearch search;
  private final CyclicModel model;
  private final CycleCosts costs;
  private final Election election;
  private final TimingMemory memory;
  private final CycleChoice choice = new CycleChoice();
  private final Transition transition = new Transition();
  private final int ownCycleSeconds;
  private final int signals;
  private final boolean inOrder;
  private Slot slot;
  private Branch branch = Branch.NONE;

  /** The neighbour that it followed in the last round, and where that one's cycle lay. */
  private int parent = -1;

  private Slot parentsSlot = Slot.NONE;
  private long nowMs;
  private long rounds;
  private long blindRounds;
  private long quietUntil = QUIET_ROUNDS;

  /** Whether it has anything to say to neighbours, and whether a round has begun in this tick. */
  private boolean tells;

  private boolean reviewed;

  public Coordinator(Site site, AgentSettings settings, long startMs) {
    nowMs = startMs;
    signals = site.map().signals().size();
    inOrder = settings.uses(ModelPart.ORDER);
    var setting = new SignalModel(site, settings);
    neighbours = Neighbour.of(site, startMs);
    search = new SplitSearch(setting);
    model = new CyclicModel(site, search);
    costs = new CycleCosts(setting, settings.maxRedSeconds(), search, model, neighbours);
    election = new Election(site.id());
    memory = new TimingMemory(settings.memory(), setting);
    memory.restore(neighbours);
    ownCycleSeconds =
        Math.max(
            Splits.leastCycleSeconds(setting),
            Math.min(Splits.LONGEST_SECONDS, new OwnPlan(site).cycleSeconds()));
    slot =
        new Slot(
            ownCycleSeconds,
            Math.floorMod(Splits.ownOffsetSeconds(setting), ownCycleSeconds),
            false);
  }

  /** The memory for the rest of the agent to use, so that the timing is saved with its own. */
  public AgentMemory memory() {
    return memory;
  }

  /** For an agent that looks for no common cycle: it saves the remembered timing as it was. */
  public static AgentMemory keepingTiming(Site site, AgentSettings settings) {
    return new TimingMemory(settings.memory(), new SignalModel(site, settings));
  }

  /** How long a way takes, as the signal at its end has learned, or else as the map says. */
  public static double travelSeconds(RoadMap map, Feed feed, Map<String, double[]> remembered) {
    var platoons = new IncomingPlatoons(feed);
    platoons.restore(remembered.getOrDefault(TimingMemory.travelName(map, feed), new double[2])[0]);
    return platoons.travelSeconds();
  }

  /** Takes a forecast as it comes, however late or early. */
  public void receive(Forecast forecast) {
    Coordination message = forecast.coordination();
    if (message == null || message.leader().signal() < 0 || message.leader().signal() >= signals) {
      return;
    }
    for (Neighbour neighbour : neighbours) {
      if (neighbour.signal == forecast.from()) {
        neighbour.receive(message, forecast.timeMs());
      }
    }
  }

  /** Takes a forecast in its turn, for the probes that it names. */
  public void hear(Forecast forecast) {
    for (Neighbour neighbour : neighbours) {
      if (tells && neighbour.signal == forecast.from()) {
        neighbour.incoming.forEach(platoons -> platoons.hear(forecast));
      }
    }
  }

  /** Starts a tick, with the messages of earlier ones. */
  public void open(long timeMs) {
    neighbours.forEach(neighbour -> neighbour.open(timeMs));
  }

  /** What the common cycle asks of the signal in this tick, or null if it runs free. */
  public @Nullable Frame update(Situation situation, List<Passage> passages) {
    long lastMs = nowMs;
    nowMs = situation.nowMs();
    tells = situation.evidence().penetration() <= MOST_PENETRATION || slot.running();
    for (Neighbour neighbour : neighbours) {
      passages.forEach(neighbour::arrived);
    }
    if (memory.begins(nowMs)) {
      recall(situation);
    }
    reviewed =
        Math.floorDiv(nowMs, DecisionOrder.ROUND_MS)
            != Math.floorDiv(lastMs, DecisionOrder.ROUND_MS);
    if (reviewed) {
      review(situation);
    }
    Splits splits = splits();
    double seconds = Math.min(DecisionOrder.ROUND_MS, nowMs - lastMs) / 1000.0;
    if (!slot.running() || seconds == 0) {
      transition.follow(splits, situation.heads(), seconds);
      return null;
    }
    transition.advance(splits, slot, seconds, nowMs / 1000.0);
    int ahead = slot.cycleSeconds() + Frames.BEYOND_SECONDS;
    return Frames.of(
        situation, splits, transition.ahead(splits, slot, nowMs / 1000.0, ahead), model, joined());
  }

  private Splits splits() {
    return search.of(slot.cycleSeconds());
  }

  private List<Neighbour> joined() {
    return neighbours.stream().filter(neighbour -> neighbour.joined(nowMs)).toList();
  }

  /**
   * Takes up the timing of earlier days, as its neighbours do. A running group takes only a longer
   * cycle, which readies it for a peak. Whether a shorter one will do is left to today's flows.
   */
  private void recall(Situation situation) {
    TimingMemory.Timing timing = memory.timing();
    if (timing != null
        && !(slot.running() && slot.cycleSeconds() >= timing.slot().cycleSeconds())) {
      search.keep(timing.splits());
      moveTo(timing.slot(), situation);
      neighbours.forEach(neighbour -> neighbour.worthwhile |= memory.joined(neighbour));
      quietUntil = rounds + QUIET_ROUNDS;
      parent = -1;
    }
  }

  private void review(Situation situation) {
    rounds++;
    blindRounds = situation.evidence().estimated() ? 0 : blindRounds + 1;
    if (blindRounds > MOST_BLIND_ROUNDS) {
      runFree(situation);
      return;
    }
    if (situation.evidence().penetration() > MOST_PENETRATION
        && situation.evidence().estimated()
        && rounds > quietUntil) {
      neighbours.forEach(neighbour -> neighbour.worthwhile = false);
    } else if (situation.evidence().estimated() && rounds > QUIET_ROUNDS) {
      price(situation);
    }
    if (rounds <= QUIET_ROUNDS) {
      rejoin(situation);
    }
    if (rounds <= quietUntil) {
      return;
    }
    election.hold(neighbours, costs.known() ? model.netSent(situation, joined()) : -1, nowMs);
    Neighbour before = election.parent();
    if (before != null) {
      follow(before, situation);
    }
    parent = before == null ? -1 : before.signal;
    branch = costs.branch(slot, election, situation.evidence());
    if (before == null) {
      lead(situation);
    }
    if (costs.known() && blindRounds == 0) {
      memory.note(slot, splits(), neighbours, nowMs);
    }
  }

  private void price(Situation situation) {
    costs.priceNext(situation);
    if (rounds % PRESENT_EVERY == 0 || Double.isInfinite(costs.even(slot.cycleSeconds()))) {
      costs.price(situation, slot.cycleSeconds());
      model.run(situation, splits(), slot.offsetSeconds(), neighbours);
    }
    for (Neighbour neighbour : neighbours) {
      neighbour.weigh(costs, slot.cycleSeconds(), model.towards(situation, neighbour));
    }
  }

  /** A signal that has restarted takes the place that a neighbour remembers for it. */
  private void rejoin(Situation situation) {
    for (Neighbour neighbour : neighbours) {
      Coordination said = neighbour.fresh(nowMs);
      if (said != null
          && said.slot().running()
          && said.receiversSlot().running()
          && costs.fits(said.receiversSlot().cycleSeconds())) {
        moveTo(said.receiversSlot(), situation);
        return;
      }
    }
  }

  /**
   * Takes a neighbour's cycle, moves as far as that one has, and then looks for a better offset.
   */
  private void follow(Neighbour before, Situation situation) {
    Slot theirs = before.slot();
    int cycle = theirs.cycleSeconds();
    if (!costs.fits(cycle)) {
      runFree(situation);
      return;
    }
    int offset = slot.offsetSeconds();
    double clear = OFFSET_GAIN * situation.flowDoubt();
    if (cycle != slot.cycleSeconds()) {
      offset = CycleChoice.offsetInStep(slot, cycle, nowMs);
      clear = 0;
      if (costs.known()) {
        costs.price(situation, cycle);
      }
    } else if (inOrder && before.signal == parent && parentsSlot.cycleSeconds() == cycle) {
      offset = Math.floorMod(offset + theirs.offsetSeconds() - parentsSlot.offsetSeconds(), cycle);
    }
    parentsSlot = theirs;
    List<Neighbour> heeded = inOrder ? election.earlier() : joined();
    moveTo(
        new Slot(cycle, LinkPivot.best(heeded, cycle, offset, clear), theirs.running()), situation);
  }

  private void lead(Situation situation) {
    if (joined().isEmpty()) {
      runFree(situation);
      return;
    }
    // A cycle that neither the group nor the own plan runs costs nothing to leave.
    boolean kept = slot.running() || slot.cycleSeconds() == ownCycleSeconds;
    double clear = kept ? CYCLE_GAIN * situation.flowDoubt() : 0;
    moveTo(
        choice.next(
            slot, branch, costs.cycles(), cycle -> costs.ofBranch(cycle, election), clear, nowMs),
        situation);
  }

  private void runFree(Situation situation) {
    moveTo(new Slot(slot.cycleSeconds(), slot.offsetSeconds(), false), situation);
  }

  private void moveTo(Slot next, Situation situation) {
    if (!next.equals(slot)) {
      if (next.cycleSeconds() != slot.cycleSeconds()) {
        costs.leave(slot.cycleSeconds());
      }
      slot = next;
      model.run(situation, splits(), slot.offsetSeconds(), neighbours);
    }
  }

  /** What a neighbour is to be told in this tick, if anything. */
  public @Nullable Coordination toTell(int signal, Situation situation) {
    for (Neighbour neighbour : neighbours) {
      if (reviewed && neighbour.signal == signal && (tells || neighbour.joined(nowMs))) {
        List<Coordination.Candidate> candidates = new ArrayList<>();
        for (int cycle : costs.cycles()) {
          candidates.add(neighbour.costsHere(cycle).toTell(cycle, costs.ofBranch(cycle, election)));
        }
        return new Coordination(
            neighbour.worthwhile,
            signal == parent,
            election.leader(),
            rounds > quietUntil ? slot : Slot.NONE,
            neighbour.slot(),
            branch,
            model.towards(situation, neighbour),
            candidates);
      }
    }
    return null;
  }

  /** The cycle that the signal keeps, or null if it runs free. */
  public @Nullable CycleStatus status() {
    if (!slot.running()) {
      return null;
    }
    int greenSeconds = (int) Math.round(splits().shownFrom(0) * slot.cycleSeconds());
    return new CycleStatus(
        election.leader().signal(),
        slot.cycleSeconds(),
        (slot.offsetSeconds() + greenSeconds) % slot.cycleSeconds(),
        joined().stream()
            .filter(neighbour -> election.reaches(neighbour, nowMs))
            .map(neighbour -> neighbour.signal)
            .toList());
  }
}
