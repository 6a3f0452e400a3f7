package shingo.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Arrival;
import shingo.agent.control.ClearanceExtension;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.coordination.Coordinator;
import shingo.agent.order.DecisionOrder;
import shingo.agent.order.Inbox;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.agent.situation.Prediction;
import shingo.agent.situation.TrafficEstimator;
import shingo.files.memory.AgentMemory;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.ControllerMessage;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;
import shingo.proto.StageRequest;
import shingo.proto.Traffic;

/**
 * The logic of one intersection, as a state machine with no clock and no thread of its own. In each
 * tick it agrees the decision order with its neighbours, hears vehicles and forecasts, plans, tells
 * its neighbours, requests a stage, and tells vehicles. It plans only when its last decision no
 * longer stands. {@link #proceed} has those steps in order.
 *
 * <p>The result of a tick does not depend on the order in which messages come. A forecast from an
 * earlier neighbour is waited for and used at once, and any other is used from the next tick on.
 * One that misses its tick is used in the first tick after it arrives, with its age allowed for.
 * Every wait ends at a deadline, or else with the next tick.
 */
public final class IntersectionAgent implements Agent {
  /** So many old reports in a row, each later than the last, show that the clock was set back. */
  private static final int CLOCK_SET_BACK = 3;

  private enum Step {
    ORDERING,
    AWAITING_EARLIER,
    POSTPONED,
    DECIDING,
    ACTING,
    AWAITING_LATER,
    IDLE
  }

  /** A decision that may stand for some ticks. An agent that listens to nothing publishes none. */
  private record Decided(Prediction prediction, @Nullable DecisionPublisher publisher) {}

  private final Site site;
  private final AgentSettings settings;
  private final long epoch;
  private final Outbox outbox;
  private final ControllerKind kind;
  private final boolean listens;
  private final boolean alwaysControllable;
  private final int[] neighbours;
  private final List<List<Site.Link>> linksFrom;
  private final List<Site.Link> ownLinks;
  private final Inbox inbox;
  private final ControllerMailbox mailbox;
  private final DecisionOrder order;
  private final ClearanceExtension clearance;
  private final Forecaster forecaster;
  private final SentForecasts sent;
  private @Nullable TrafficEstimator estimator;
  private @Nullable Coordinator coordinator;

  /** The situation that the last decision was, or is about to be, made in. */
  private @Nullable Situation planned;

  private @Nullable Decided decided;

  /**
   * This tick's beacons. They are read just before the plan, so the tracks enter the cache once.
   */
  private List<Beacon> unheard = List.of();

  private Step step = Step.IDLE;
  private Controller controller;
  private long nowMs = Long.MIN_VALUE;
  private long requestMs = Long.MIN_VALUE;
  private long oldReportMs = Long.MIN_VALUE;
  private int oldReports;

  /** An agent that replaces another needs a higher {@code epoch} than that one had. */
  public IntersectionAgent(
      Site site, AgentSettings settings, ControllerKind kind, long epoch, Outbox outbox) {
    this.site = site;
    clearance = new ClearanceExtension(site.rules());
    forecaster = new Forecaster(site, settings);
    this.settings = settings;
    this.kind = kind;
    this.epoch = epoch;
    this.outbox = outbox;
    controller = kind.factory().apply(site, settings);
    listens = kind.needs() != ControllerKind.Needs.NOTHING;
    alwaysControllable = site.rules().signal().control().alwaysControllable();
    neighbours =
        settings.sharing() && kind.needs() == ControllerKind.Needs.VEHICLES_AND_NEIGHBOURS
            ? site.neighbours()
            : new int[0];
    linksFrom = Arrays.stream(neighbours).mapToObj(site::linksFrom).toList();
    ownLinks = site.linksFrom(site.id());
    inbox = new Inbox(neighbours);
    sent = new SentForecasts(site.id(), neighbours, outbox::toNeighbour);
    boolean talks =
        settings.sharing() && kind.needs() == ControllerKind.Needs.VEHICLES_AND_MESSAGES;
    mailbox =
        new ControllerMailbox(
            site.id(), talks ? site.neighbours() : new int[0], outbox::toNeighbour);
    order =
        new DecisionOrder(
            site.id(), neighbours, settings.uses(ModelPart.ORDER), outbox::toNeighbour);
  }

  /** Starts a tick. A report that is old, or is not of this signal's heads, is dropped. */
  @Override
  public boolean tick(CabinetReport report, List<Beacon> beacons) {
    boolean old = report.timeMs() <= nowMs;
    if (report.lights().length() != site.rules().heads() || (old && !clockSetBack(report))) {
      return false;
    }
    deadline(nowMs);
    oldReports = 0;
    if (old) {
      // All that it knows is dated by the clock that was wrong.
      estimator = null;
      decided = null;
      sent.forget();
      controller = kind.factory().apply(site, settings);
      nowMs = Long.MIN_VALUE;
    }
    boolean newRound =
        Math.floorDiv(report.timeMs(), DecisionOrder.ROUND_MS)
            != Math.floorDiv(nowMs, DecisionOrder.ROUND_MS);
    nowMs = report.timeMs();
    if (estimator == null) {
      coordinator = coordinates() ? new Coordinator(site, settings, nowMs) : null;
      estimator = new TrafficEstimator(site, withTiming(), report);
    }
    if (coordinator != null) {
      coordinator.open(nowMs);
    }
    estimator.see(report);
    unheard = beacons;
    mailbox.open(report, beacons);
    inbox.open(nowMs);
    for (int neighbour = 0; neighbour < neighbours.length; neighbour++) {
      hearForecast(estimator, inbox.takeLateForecast(neighbour));
    }
    if (newRound) {
      List<Traffic> traffic = new ArrayList<>(neighbours.length);
      for (int neighbour : neighbours) {
        traffic.add(estimator.traffic(neighbour));
      }
      order.open(nowMs, traffic);
    }
    step = Step.ORDERING;
    proceed();
    return true;
  }

  /** The settings, with a memory that saves the group's timing too. */
  private AgentSettings withTiming() {
    return settings.memory().equals(AgentMemory.NONE)
        ? settings
        : settings.with(
            coordinator == null ? Coordinator.keepingTiming(site, settings) : coordinator.memory());
  }

  /**
   * An actuated plan finds its own cycle, and a signal that is not always ours to set keeps none.
   */
  private boolean coordinates() {
    return neighbours.length > 0
        && site.stages().size() > 1
        && alwaysControllable
        && site.rules().signal().control().fixedTime()
        && controller.coordinates()
        && settings.uses(ModelPart.COORDINATION);
  }

  private boolean clockSetBack(CabinetReport old) {
    oldReports = old.timeMs() > oldReportMs ? oldReports + 1 : 1;
    oldReportMs = old.timeMs();
    return oldReports >= CLOCK_SET_BACK && old.timeMs() < nowMs;
  }

  @Override
  public void receive(NeighbourMessage message) {
    if (message instanceof ControllerMessage own) {
      mailbox.put(own);
    }
    if (coordinator != null && message instanceof Forecast forecast) {
      coordinator.receive(forecast);
    }
    inbox.put(message);
    proceed();
  }

  @Override
  public void deadline(long timeMs) {
    if (timeMs == nowMs) {
      inbox.deadlinePassed();
      step = step == Step.POSTPONED ? Step.DECIDING : step;
      proceed();
    }
  }

  @Override
  public List<Grant> grants() {
    return planned == null || planned.nowMs() != nowMs
        ? List.of()
        : planned.queues().stream()
            .flatMap(queue -> queue.arrivals().stream())
            .filter(arrival -> arrival.priority() > 0 && arrival.source() == Arrival.Source.HEARD)
            .map(
                arrival ->
                    new Grant(arrival.vehicle(), site.map().fromRoad(arrival.link().movement())))
            .toList();
  }

  public int rank() {
    return order.rank();
  }

  /**
   * The tick, from top to bottom. Each step waits for messages from neighbours, so this is called
   * again whenever one arrives, and goes on from where it stopped.
   */
  private void proceed() {
    if (estimator == null) {
      return;
    }
    if (step == Step.ORDERING && order.settle(inbox)) {
      step = Step.AWAITING_EARLIER;
    }
    if (step == Step.AWAITING_EARLIER
        && inbox.complete(NeighbourMessage.FORECAST_EXCHANGE, order.earlier())) {
      hear(estimator);
      if (stands(estimator)) {
        sent.unchanged(nowMs);
        step = Step.ACTING;
      } else {
        planned = listens ? estimator.situation() : estimator.lightsOnly();
        step =
            controllable() && controller.postpones(planned, mailbox)
                ? Step.POSTPONED
                : Step.DECIDING;
      }
    }
    if (step == Step.DECIDING) {
      decided = decide(estimator, requireNonNull(planned));
      step = Step.ACTING;
    }
    if (step == Step.ACTING) {
      act(estimator, requireNonNull(decided));
      step = Step.AWAITING_LATER;
    }
    if (step == Step.AWAITING_LATER && inbox.complete(NeighbourMessage.FORECAST_EXCHANGE)) {
      hearNeighbours(estimator, false);
      step = Step.IDLE;
      outbox.tickDone(nowMs);
    }
  }

  /** Takes in this tick's beacons and the forecasts of the neighbours that planned earlier. */
  private void hear(TrafficEstimator known) {
    if (listens) {
      known.hear(unheard);
    }
    unheard = List.of();
    hearNeighbours(known, true);
    if (listens) {
      known.update();
    }
  }

  /** Whether the last decision still stands, so that this tick needs no situation and no plan. */
  private boolean stands(TrafficEstimator known) {
    if (decided == null) {
      return false;
    }
    Prediction prediction = decided.prediction();
    Decision.Standing standing = prediction.decision().standing();
    return prediction.ageSeconds(nowMs) < standing.seconds()
        && controllable()
        && !known.urgent()
        && (standing.committed() || !known.contradicts(prediction));
  }

  /** Plans, and tells the neighbours. */
  private Decided decide(TrafficEstimator known, Situation situation) {
    if (coordinator != null) {
      controller.follow(coordinator.update(situation, known.passages()));
    }
    Decision decision =
        controllable() ? controller.decide(situation, mailbox) : Decision.fixedPlan(0);
    if (!listens) {
      return new Decided(new Prediction(situation, decision), null);
    }
    Forecaster.Expected expected = forecaster.of(situation, decision);
    var publisher = new DecisionPublisher(site, situation, expected.decision());
    List<Forecast.Discharge> discharges =
        settings.uses(ModelPart.FORECASTS) ? expected.discharges() : List.of();
    tellNeighbours(publisher, known, situation, discharges, decision.standing());
    tellOwnStopLines(publisher, known, discharges);
    return new Decided(new Prediction(situation, expected.decision()), publisher);
  }

  /** What every tick has to say, to the guard, to vehicles and to whoever watches. */
  private void act(TrafficEstimator known, Decided last) {
    Prediction prediction = last.prediction();
    // The guard takes no request that is dated before the last, even if the clock was set back.
    requestMs = Math.max(requestMs, nowMs);
    StageRequest.Wish wish =
        clearance.check(prediction.decision().wish(), known.heads(), nowMs, known.clearSeconds());
    outbox.toGuard(
        new StageRequest(
            site.id(), epoch, requestMs, wish, listens ? known.vacantHeads() : new int[0]));
    if (coordinator != null) {
      Optional.ofNullable(coordinator.status()).ifPresent(outbox::toScorer);
    }
    if (last.publisher() != null) {
      outbox.toVehicles(last.publisher().timing(known.heads(), nowMs));
      outbox.toScorer(known.estimates());
      outbox.toTrace(mailbox.notes());
      if (outbox.watched()) {
        outbox.toObserver(
            InsightBuilder.insight(
                site, known, prediction, nowMs, order.rank(), sent.last(), mailbox.sent()));
      }
    }
  }

  private void hearNeighbours(TrafficEstimator into, boolean earlier) {
    for (int neighbour = 0; neighbour < neighbours.length; neighbour++) {
      if (order.earlier()[neighbour] == earlier) {
        if (inbox.get(NeighbourMessage.TRAFFIC_EXCHANGE, neighbour) instanceof Traffic traffic) {
          into.hear(traffic);
        }
        hearForecast(into, inbox.takeForecast(neighbour));
      }
    }
  }

  private void hearForecast(TrafficEstimator into, @Nullable Forecast forecast) {
    if (forecast != null) {
      into.hear(forecast);
      if (coordinator != null) {
        coordinator.hear(forecast);
      }
      if (forecast.queued() > 0) {
        into.hear(
            new Traffic(forecast.from(), nowMs, 0, forecast.queued(), forecast.queuedHeard()));
      }
    }
  }

  private boolean controllable() {
    return alwaysControllable || site.rules().signal().control().controllable(nowMs);
  }

  private void tellNeighbours(
      DecisionPublisher publisher,
      TrafficEstimator known,
      Situation situation,
      List<Forecast.Discharge> discharges,
      Decision.Standing standing) {
    if (neighbours.length == 0) {
      return;
    }
    Traffic counts = known.counts();
    for (int i = 0; i < neighbours.length; i++) {
      var forecast =
          new Forecast(
              site.id(),
              nowMs,
              settings.uses(ModelPart.FORECASTS)
                  ? publisher.coming(neighbours[i], known.bound())
                  : List.of(),
              settings.uses(ModelPart.OUTLOOKS) ? publisher.outlooks(linksFrom.get(i)) : List.of(),
              counts.queued(),
              counts.queuedHeard(),
              forecaster.towards(neighbours[i], discharges),
              known.storages(neighbours[i]),
              coordinator == null ? null : coordinator.toTell(neighbours[i], situation));
      sent.offer(i, forecast, standing.seconds());
    }
  }

  /** A signal that spans several junctions is its own neighbour. */
  private void tellOwnStopLines(
      DecisionPublisher publisher, TrafficEstimator known, List<Forecast.Discharge> discharges) {
    known.hear(
        new Forecast(
            site.id(),
            nowMs,
            publisher.coming(site.id(), known.bound()),
            publisher.outlooks(ownLinks),
            0,
            0,
            discharges,
            known.storages(site.id())));
  }
}
