package shingo.sim.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.Agent;
import shingo.agent.AgentSupervisor;
import shingo.agent.IntersectionActor;
import shingo.agent.Outbox;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerFailedException;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Decision;
import shingo.agent.control.Frame;
import shingo.agent.control.Situation;
import shingo.agent.order.DecisionOrder;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.failure.StackTraces;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.proto.AgentFailure;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.CycleStatus;
import shingo.proto.Insight;
import shingo.proto.LaneEstimate;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.LiveOverrides;
import shingo.proto.cluster.ToAgent;
import shingo.road.RoadMap;
import shingo.road.geometry.Point;
import shingo.sim.link.Fault;
import shingo.sim.link.FaultSchedule;
import shingo.sim.link.FaultyLinks;
import shingo.sim.link.MessageCount;
import shingo.sim.link.SimulatedBackhaul;
import shingo.sim.scenario.Conditions;

/**
 * The simulated unit that one agent runs in: its clock, its ends of the backhaul, and its crashes
 * and pauses. It is a plain state machine, the same in an actor, on a node and in a chaos run.
 *
 * <p>It answers every tick, once its agent has finished and every neighbour has had its say. An
 * agent that throws has finished: its neighbours are told that nothing more will come, what it
 * asked for in that tick is dropped, and the answer reports the failure.
 */
public final class AgentHost implements IntersectionActor.Host {
  /** Far more than the messages of two ticks from any real number of neighbours. */
  public static final int MAILBOX_SIZE = 4096;

  /** The ticks that a paused agent finds in its socket's buffer when it wakes. */
  private static final int MAX_BACKLOG = 3;

  /** Makes an agent: {@code IntersectionAgent::new}, unless a test plants another. */
  public interface AgentFactory {
    Agent create(Site site, AgentSettings settings, ControllerKind kind, long epoch, Outbox outbox);
  }

  /** Where a host's messages go. Neither call may come back into a host. */
  public interface Wires {
    /** The posts to one neighbour must arrive in order. */
    void post(int neighbour, ToAgent.Post post);

    void answer(FromAgent.Answer answer);
  }

  private record Heard(CabinetReport report, List<Beacon> beacons) {}

  private final Site site;
  private final RunSpec spec;
  private final AgentSupervisor supervisor;
  private final Wires wires;
  private final FaultSchedule schedule;
  private final FaultyLinks links;
  private final int[] neighbours;
  private final SimulatedBackhaul[] backhauls;

  /** By neighbour: whether it has been sent the last post of this tick. */
  private final boolean[] closed;

  private final List<Heard> backlog = new ArrayList<>();
  private List<ToAgent.Post> early = new ArrayList<>();
  private long nowMs = Long.MIN_VALUE;
  private long localMs;
  private int[] absent = {};

  /**
   * Whether the unit began this tick's exchange with no agent. One that fails later does not change
   * it, or the count of lost messages would depend on the order in which they came.
   */
  private boolean deaf;

  private boolean inRound;
  private boolean finished;
  private boolean answered = true;
  private @Nullable StageRequest request;
  private @Nullable SignalTiming timing;
  private long planNanos;
  private LiveOverrides overrides = LiveOverrides.NONE;
  private @Nullable Insight insight;
  private List<LaneEstimate> estimates = List.of();
  private @Nullable CycleStatus cycle;
  private @Nullable AgentFailure failure;
  private String notes = "";

  /** A host that replaces another needs a higher {@code copy} number than that one had. */
  public AgentHost(
      Site site, RunSpec spec, long startMs, int copy, AgentFactory factory, Wires wires) {
    this.site = site;
    this.spec = spec;
    this.wires = wires;
    Conditions conditions = spec.scenario().conditions();
    // The low half of an epoch counts the restarts on this host.
    supervisor =
        new AgentSupervisor(
            epoch -> factory.create(site, conditions.agents(), timed(), epoch, new Port()),
            (long) copy << 32,
            (cause, backOffMs) -> onAgentFailed(cause));
    schedule = new FaultSchedule(conditions.faults(), startMs);
    links = new FaultyLinks(spec.seed(), conditions.loss(), schedule);
    neighbours =
        spec.controller().needs().usesBackhaul() && conditions.agents().sharing()
            ? site.neighbours()
            : new int[0];
    backhauls =
        Arrays.stream(neighbours)
            .mapToObj(
                from ->
                    new SimulatedBackhaul(
                        links,
                        new FaultyLinks.Link(
                            FaultyLinks.Channel.BACKHAUL, from, site.id(), distanceM(from))))
            .toArray(SimulatedBackhaul[]::new);
    closed = new boolean[neighbours.length];
  }

  private double distanceM(int neighbour) {
    return site.map().signal(neighbour).junctions().stream()
        .mapToDouble((Point at) -> site.rules().signal().distanceM(at.x(), at.y()))
        .min()
        .orElse(0);
  }

  /** How a run ends when a host throws, as it does for a user's own controller that has failed. */
  public static RunFailedException failure(RoadMap map, int signal, long nowMs, Exception cause) {
    return new RunFailedException(
        "the agent of "
            + map.signal(blamed(signal, cause)).name()
            + " failed at "
            + nowMs / 1000
            + " s: "
            + describe(cause),
        cause);
  }

  /** The signal to name when this one's host has thrown. */
  public static int blamed(int signal, Exception cause) {
    return cause instanceof ControllerFailedException failed ? failed.signal() : signal;
  }

  public static String describe(Exception cause) {
    return cause instanceof ControllerFailedException || cause instanceof BadInputException
        ? String.valueOf(cause.getMessage())
        : cause.toString();
  }

  /** The agent that is running, if one is. */
  public @Nullable Agent agent() {
    return supervisor.agent();
  }

  @Override
  public void take(ToAgent.Input input) {
    if (input instanceof ToAgent.Tick tick && tick.nowMs() > nowMs) {
      tick(tick);
    } else if (input instanceof ToAgent.Post post) {
      post(post);
    } else if (input instanceof ToAgent.Deadline deadline && deadline.nowMs() == nowMs) {
      Arrays.stream(backhauls).forEach(SimulatedBackhaul::abandon);
      if (!finished) {
        supervisor.deadline(localMs);
      }
    }
    answerIfDone();
  }

  /** Has a controller that postponed this tick's decision make it now. */
  void resume() {
    if (!finished) {
      supervisor.deadline(localMs);
      postNothing(NeighbourMessage.FORECAST_EXCHANGE);
      answerIfDone();
    }
  }

  private void tick(ToAgent.Tick tick) {
    nowMs = tick.nowMs();
    long skewMs = schedule.skewMs(site.id(), nowMs);
    localMs = nowMs + skewMs;
    absent = tick.absent();
    overrides = tick.overrides();
    links.steer(overrides.loss(), overrides.cutFrom());
    inRound = false;
    finished = false;
    answered = false;
    Arrays.fill(closed, false);
    CabinetReport report = tick.report();
    boolean working = wake(new Heard(skewMs == 0 ? report : stamped(report), tick.beacons()));
    deaf = supervisor.agent() == null;
    boolean roundIsDue =
        Math.floorDiv(localMs, DecisionOrder.ROUND_MS)
            != Math.floorDiv(tick.lastMs() + skewMs, DecisionOrder.ROUND_MS);
    if (!working) {
      finished = true;
      postNothing(NeighbourMessage.FORECAST_EXCHANGE);
    } else if (spec.controller().needs() == ControllerKind.Needs.VEHICLES_AND_MESSAGES) {
      // Such a controller waits for no neighbour, so once it has decided it has sent all it will.
      if (finished) {
        postNothing(NeighbourMessage.FORECAST_EXCHANGE);
      }
    } else if (roundIsDue && !inRound) {
      postNothing(DecisionOrder.ITERATIONS);
    }
    for (int i = 0; i < neighbours.length; i++) {
      backhauls[i].open(nowMs, localMs, working ? supervisor::receive : null, inRound);
      if (isAbsent(neighbours[i])) {
        backhauls[i].abandon();
      } else if (schedule.skewMs(neighbours[i], nowMs) != skewMs) {
        backhauls[i].settle(NeighbourMessage.FORECAST_EXCHANGE);
      } else if (!roundIsDue) {
        backhauls[i].settle(DecisionOrder.ITERATIONS);
      }
    }
    if (!early.isEmpty()) {
      List<ToAgent.Post> waiting = early;
      early = new ArrayList<>();
      waiting.forEach(this::post);
    }
  }

  private CabinetReport stamped(CabinetReport report) {
    return new CabinetReport(
        localMs,
        report.lights(),
        report.hasDetectors(),
        report.occupiedLanes(),
        report.calledHeads());
  }

  /** Gives the agent its tick, as far as the faults allow, and says whether it has started one. */
  private boolean wake(Heard heard) {
    supervisor.advanceTo(nowMs);
    if (overrides.killed() || schedule.suffers(Fault.Kind.CRASH, site.id(), nowMs)) {
      supervisor.stop();
    } else {
      supervisor.start();
    }
    if (supervisor.agent() == null) {
      backlog.clear();
      return false;
    }
    if (schedule.suffers(Fault.Kind.PAUSE, site.id(), nowMs)) {
      if (backlog.size() < MAX_BACKLOG) {
        backlog.add(heard);
      }
      return false;
    }

    for (Heard old : backlog) {
      supervisor.tick(old.report(), old.beacons());
    }
    backlog.clear();
    for (SimulatedBackhaul backhaul : backhauls) {
      backhaul.deliverDue(nowMs, localMs, supervisor::receive);
    }
    return supervisor.tick(heard.report(), heard.beacons());
  }

  private void onAgentFailed(Throwable cause) {
    if (cause instanceof ControllerFailedException || cause instanceof RunFailedException) {
      // A user's own controller is what the run is there to test, so its failure ends the run.
      throw (RuntimeException) cause;
    }
    failure = new AgentFailure(nowMs, StackTraces.summary(cause), StackTraces.of(cause));
    request = null;
    timing = null;
    insight = null;
    cycle = null;
    finished = true;
    postNothing(NeighbourMessage.FORECAST_EXCHANGE);
  }

  /** The run's kind of controller, with a stopwatch round each decision. */
  private ControllerKind timed() {
    ControllerKind kind = spec.controller();
    return new ControllerKind(
        kind.name(),
        kind.needs(),
        (ownSite, settings) -> {
          Controller controller = kind.factory().apply(ownSite, settings);
          return new Controller() {
            @Override
            public boolean coordinates() {
              return controller.coordinates();
            }

            @Override
            public boolean postpones(Situation situation, ControllerMailbox mailbox) {
              return controller.postpones(situation, mailbox);
            }

            @Override
            public void follow(@Nullable Frame frame) {
              controller.follow(frame);
            }

            @Override
            public Decision decide(Situation situation) {
              return controller.decide(situation);
            }

            @Override
            public Decision decide(Situation situation, ControllerMailbox mailbox) {
              long startNanos = System.nanoTime();
              Decision decision = controller.decide(situation, mailbox);
              planNanos = System.nanoTime() - startNanos;
              return decision;
            }
          };
        });
  }

  private void post(ToAgent.Post post) {
    int neighbour = Arrays.binarySearch(neighbours, post.from());
    if (neighbour >= 0 && post.nowMs() == nowMs) {
      backhauls[neighbour].take(post, deaf);
    } else if (neighbour >= 0 && post.nowMs() > nowMs && early.size() < MAILBOX_SIZE) {
      early.add(post);
    }
  }

  private void postNothing(int exchange) {
    for (int i = 0; i < neighbours.length; i++) {
      if (!closed[i]) {
        send(neighbours[i], exchange, null);
      }
    }
  }

  private void send(int neighbour, int exchange, @Nullable NeighbourMessage message) {
    if (exchange == NeighbourMessage.FORECAST_EXCHANGE) {
      closed[Arrays.binarySearch(neighbours, neighbour)] = true;
    }
    if (!isAbsent(neighbour)) {
      wires.post(neighbour, new ToAgent.Post(site.id(), nowMs, exchange, message));
    }
  }

  private boolean isAbsent(int neighbour) {
    return absent.length > 0 && Arrays.binarySearch(absent, neighbour) >= 0;
  }

  private void answerIfDone() {
    if (answered || !finished) {
      return;
    }
    for (SimulatedBackhaul backhaul : backhauls) {
      if (!backhaul.ended()) {
        return;
      }
    }
    answered = true;
    for (SimulatedBackhaul backhaul : backhauls) {
      backhaul.close();
    }
    MessageCount messages = links.take();
    wires.answer(
        new FromAgent.Answer(
            nowMs,
            request,
            timing,
            planNanos,
            messages.sent(),
            messages.lost(),
            messages.late(),
            messages.backhaulBytes(),
            messages.lost() == 0 ? List.of() : lostFrom(),
            insight,
            failure,
            estimates,
            cycle,
            notes));
    planNanos = 0;
    notes = "";
    estimates = List.of();
    cycle = null;
    failure = null;
    insight = null;
    request = null;
    timing = null;
  }

  private List<Integer> lostFrom() {
    return IntStream.range(0, neighbours.length)
        .filter(i -> backhauls[i].missed())
        .mapToObj(i -> neighbours[i])
        .toList();
  }

  private final class Port implements Outbox {
    @Override
    public void toNeighbour(int neighbour, NeighbourMessage message) {
      boolean present = message.timeMs() == localMs;
      inRound |= present && message.exchange() == NeighbourMessage.TRAFFIC_EXCHANGE;
      send(neighbour, present ? message.exchange() : ToAgent.Post.STRAY, message);
    }

    @Override
    public void toGuard(StageRequest message) {
      request = message;
    }

    @Override
    public void toVehicles(SignalTiming message) {
      timing = message;
    }

    @Override
    public boolean watched() {
      return overrides.insight();
    }

    @Override
    public void toObserver(Insight said) {
      insight = said;
    }

    @Override
    public void toScorer(List<LaneEstimate> said) {
      estimates = said;
    }

    @Override
    public void toScorer(CycleStatus said) {
      cycle = said;
    }

    @Override
    public void toTrace(String said) {
      notes = said;
    }

    @Override
    public void tickDone(long timeMs) {
      finished |= timeMs == localMs;
    }
  }
}
