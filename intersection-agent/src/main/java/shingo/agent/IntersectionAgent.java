package shingo.agent;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Changeover;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.agent.order.DecisionOrder;
import shingo.agent.order.Inbox;
import shingo.agent.perception.Perception;
import shingo.agent.perception.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Part;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.Forecast;
import shingo.proto.Letter;
import shingo.proto.StageRequest;
import shingo.proto.Traffic;

/**
 * Hears vehicles, agrees the order, plans in its turn and tells its neighbours.
 *
 * <p>The result of a tick does not depend on the order in which letters come. A forecast from an
 * earlier neighbour is waited for and used at once, and any other is used from the next tick on.
 * Every wait ends at a deadline, or else with the next tick.
 */
public final class IntersectionAgent {
  private enum Step {
    ORDERING,
    AWAITING_EARLIER,
    AWAITING_LATER,
    IDLE
  }

  private final Site site;
  private final AgentSettings settings;
  private final long epoch;
  private final Outbox outbox;
  private final Controller controller;
  private final boolean listens;
  private final int[] neighbours;
  private final List<List<Site.Link>> linksFrom;
  private final Changeover[][] changes;
  private final Inbox inbox;
  private final DecisionOrder order;
  private @Nullable Perception perception;
  private Step step = Step.IDLE;
  private long nowMs = Long.MIN_VALUE;

  /** An agent that replaces another needs a higher {@code epoch} than that one had. */
  public IntersectionAgent(
      Site site, AgentSettings settings, ControllerKind kind, long epoch, Outbox outbox) {
    this.site = site;
    this.settings = settings;
    this.epoch = epoch;
    this.outbox = outbox;
    controller = kind.factory().apply(site, settings);
    listens = kind.needs() != ControllerKind.Needs.NOTHING;
    neighbours =
        settings.sharing() && kind.needs() == ControllerKind.Needs.VEHICLES_AND_NEIGHBOURS
            ? site.neighbours()
            : new int[0];
    linksFrom = Arrays.stream(neighbours).mapToObj(site::linksFrom).toList();
    changes = Changeover.table(site.rules(), site.rules().showable().size());
    inbox = new Inbox(neighbours);
    order = new DecisionOrder(site.id(), neighbours, outbox::toNeighbour);
  }

  /** Starts a tick. A report that is old, or is not of this signal's heads, is dropped. */
  public void tick(CabinetReport report, List<Beacon> beacons) {
    if (report.timeMs() <= nowMs || report.lights().length() != site.rules().heads()) {
      return;
    }
    deadline(nowMs);
    boolean newRound =
        Math.floorDiv(report.timeMs(), DecisionOrder.ROUND_MS)
            != Math.floorDiv(nowMs, DecisionOrder.ROUND_MS);
    nowMs = report.timeMs();
    if (perception == null) {
      perception = new Perception(site, settings, report);
    }
    perception.hear(report, beacons);
    inbox.open(nowMs);
    if (newRound) {
      order.open(nowMs, Arrays.stream(neighbours).mapToObj(perception::traffic).toList());
    }
    step = Step.ORDERING;
    proceed();
  }

  public void receive(Letter letter) {
    inbox.put(letter);
    proceed();
  }

  /** Gives up on whatever the tick at this time still waits for, and finishes it. */
  public void deadline(long timeMs) {
    if (timeMs == nowMs) {
      inbox.deadlinePassed();
      proceed();
    }
  }

  public int rank() {
    return order.rank();
  }

  private void proceed() {
    if (perception == null) {
      return;
    }
    if (step == Step.ORDERING && order.settle(inbox)) {
      step = Step.AWAITING_EARLIER;
    }
    if (step == Step.AWAITING_EARLIER && inbox.complete(Letter.FORECAST_EXCHANGE, order::earlier)) {
      read(perception, order::earlier);
      plan(perception);
      step = Step.AWAITING_LATER;
    }
    if (step == Step.AWAITING_LATER
        && inbox.complete(Letter.FORECAST_EXCHANGE, neighbour -> true)) {
      read(perception, neighbour -> !order.earlier(neighbour));
      step = Step.IDLE;
      outbox.tickDone(nowMs);
    }
  }

  private void read(Perception into, IntPredicate chosen) {
    for (int neighbour = 0; neighbour < neighbours.length; neighbour++) {
      if (chosen.test(neighbour)) {
        if (inbox.get(Letter.TRAFFIC_EXCHANGE, neighbour) instanceof Traffic traffic) {
          into.hear(neighbour, traffic);
        }
        if (inbox.get(Letter.FORECAST_EXCHANGE, neighbour) instanceof Forecast forecast) {
          into.hear(forecast);
        }
      }
    }
  }

  private void plan(Perception known) {
    Situation situation = known.situation();
    Decision decision = controller.decide(situation);
    outbox.toGuard(new StageRequest(site.id(), epoch, nowMs, decision.wish()));
    if (!listens) {
      return;
    }
    var announcer = new Announcer(site, changes, situation, decision);
    outbox.toVehicles(announcer.timing());
    for (int i = 0; i < neighbours.length; i++) {
      outbox.toNeighbour(
          neighbours[i],
          new Forecast(
              site.id(),
              nowMs,
              settings.uses(Part.FORECASTS)
                  ? announcer.coming(neighbours[i], known.bound())
                  : List.of(),
              settings.uses(Part.OUTLOOKS) ? announcer.outlooks(linksFrom.get(i)) : List.of()));
    }
    // A signal over several junctions is its own neighbour.
    known.hear(
        new Forecast(
            site.id(),
            nowMs,
            announcer.coming(site.id(), known.bound()),
            announcer.outlooks(site.linksFrom(site.id()))));
  }
}
