package shingo.sim.harness;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.files.input.RunFailedException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.sim.link.RadioRange;
import shingo.sim.result.RunResult;
import shingo.vehicle.VehicleState;

/**
 * Drives one run. Each tick it has the fleets send their beacons, hands every agent its batch, and
 * steps the world once all have answered. Agents talk to each other without it.
 */
final class HarnessActor extends AbstractBehavior<HarnessActor.Command> {
  /** A lost message is replaced by a marker at once, so only a bug makes a tick last this long. */
  private static final Duration DEADLINE = Duration.ofSeconds(60);

  /** Fewer vehicles than this have sent their beacons before another thread has woken. */
  private static final int FEW_VEHICLES = 500;

  sealed interface Command {}

  record FleetDone(int fleet, Fleet.Broadcast broadcast) implements Command {}

  private record AgentsDone(List<FromAgent.Answer> answers) implements Command {}

  private record AgentsFailed(Throwable cause) implements Command {}

  private record Due() implements Command {}

  private record Watchdog() implements Command {}

  private final SignalledWorld signalled;
  private final TickProtocol protocol;
  private final Agents agents;
  private final BatchingExecutor workers;
  private final DoubleConsumer progress;
  private final CompletableFuture<RunResult> result;
  private final List<ActorRef<FleetActor.Drive>> fleets = new ArrayList<>();
  private final Map<Integer, Fleet.Broadcast> broadcasts = new TreeMap<>();
  private final boolean watched;
  private boolean held;
  private long watchedMs = Long.MIN_VALUE;

  /**
   * Whatever ends the actor early is put in {@code result}.
   *
   * @param elsewhere the agents, or null to run those of {@code sites} as children of this actor
   */
  static Behavior<Command> create(
      RunSpec spec,
      SignalledWorld signalled,
      List<Site> sites,
      @Nullable Agents elsewhere,
      BatchingExecutor workers,
      DoubleConsumer progress,
      CompletableFuture<RunResult> result) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> {
                  timers.startTimerWithFixedDelay(new Watchdog(), DEADLINE);
                  try {
                    var harness =
                        new HarnessActor(
                            context, spec, signalled, sites, elsewhere, workers, progress, result);
                    return harness.guarded(harness::startTick);
                  } catch (RuntimeException e) {
                    result.completeExceptionally(e);
                    return Behaviors.stopped();
                  }
                }));
  }

  private HarnessActor(
      ActorContext<Command> context,
      RunSpec spec,
      SignalledWorld signalled,
      List<Site> sites,
      @Nullable Agents elsewhere,
      BatchingExecutor workers,
      DoubleConsumer progress,
      CompletableFuture<RunResult> result) {
    super(context);
    this.signalled = signalled;
    this.workers = workers;
    this.progress = progress;
    watched = spec.controller().plugin() == null;
    this.result = result;
    protocol = new TickProtocol(spec, signalled);
    agents =
        elsewhere == null
            ? new LocalAgents(context, workers, spec, sites, signalled.nowMs())
            : elsewhere;
    var range = new RadioRange(spec.scenario().map(), spec.scenario().conditions().rangeM());
    for (int fleet = 0; fleet < TickProtocol.FLEETS; fleet++) {
      fleets.add(
          context.spawn(
              FleetActor.create(
                  fleet, new Fleet(spec, range, signalled.nowMs()), context.getSelf()),
              "fleet-" + fleet,
              MailboxSelector.bounded(4)));
    }
    context.getChildren().forEach(context::watch);
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(FleetDone.class, done -> guarded(() -> onFleetDone(done)))
        .onMessage(AgentsDone.class, done -> guarded(() -> onAgentsDone(done)))
        .onMessage(
            AgentsFailed.class,
            failed -> guarded(() -> result.completeExceptionally(failed.cause())))
        .onMessage(Due.class, unused -> guarded(this::driveFleets))
        .onMessage(Watchdog.class, unused -> guarded(this::onWatchdog))
        .onSignal(
            ChildFailed.class,
            failed ->
                guarded(
                    () ->
                        result.completeExceptionally(
                            new RunFailedException(
                                failed.getRef().path().name()
                                    + " failed at "
                                    + signalled.nowMs() / 1000
                                    + " s: "
                                    + failed.getCause(),
                                failed.getCause()))))
        .onSignal(Terminated.class, ended -> guarded(() -> onChildStopped(ended)))
        .onSignal(PostStop.class, unused -> guarded(this::onStopped))
        .build();
  }

  /** The news that an agent has stopped can overtake that of its failure. */
  private void onChildStopped(Terminated ended) {
    RuntimeException failure = agents instanceof LocalAgents local ? local.failure() : null;
    result.completeExceptionally(
        failure != null
            ? failure
            : new RunFailedException(
                ended.getRef().path().name() + " stopped at " + signalled.nowMs() / 1000 + " s."));
  }

  /** Whoever waits for the result is never left waiting. */
  private void onStopped() {
    if (!result.isDone()) {
      result.completeExceptionally(new RunFailedException("The run was stopped."));
    }
  }

  private interface Work {
    void run();
  }

  private Behavior<Command> guarded(Work work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      result.completeExceptionally(e);
    }
    return result.isDone() ? Behaviors.stopped() : this;
  }

  private void startTick() {
    if (signalled.over()) {
      result.complete(signalled.finish(agents.outages()));
      return;
    }
    progress.accept(signalled.progress());
    CompletableFuture<Void> due = protocol.due();
    held = !due.isDone();
    if (held) {
      getContext().pipeToSelf(due, (unused, cause) -> new Due());
    } else {
      driveFleets();
    }
  }

  private void driveFleets() {
    held = false;
    OptionalDouble loss = protocol.takeLiveFaults().loss();
    List<VehicleState> vehicles = signalled.look();
    broadcasts.clear();
    if (vehicles.isEmpty()) {
      tickAgents();
      return;
    }
    var drive = new FleetActor.Drive(signalled.nowMs(), vehicles, protocol.timings(), loss);
    workers.inBatches(
        vehicles.size() < FEW_VEHICLES ? fleets.size() : 1,
        () -> fleets.forEach(fleet -> fleet.tell(drive)));
  }

  private void onFleetDone(FleetDone done) {
    broadcasts.put(done.fleet(), done.broadcast());
    if (broadcasts.size() == TickProtocol.FLEETS) {
      tickAgents();
    }
  }

  private void tickAgents() {
    List<ToAgent.Tick> ticks = protocol.ticks(new ArrayList<>(broadcasts.values()));
    getContext()
        .pipeToSelf(
            ticks.isEmpty() ? CompletableFuture.completedStage(List.of()) : agents.tick(ticks),
            (List<FromAgent.Answer> answers, Throwable cause) ->
                cause == null ? new AgentsDone(answers) : new AgentsFailed(unwrapped(cause)));
    signalled.measureWhileAgentsPlan();
  }

  private static Throwable unwrapped(Throwable cause) {
    return cause instanceof CompletionException && cause.getCause() != null
        ? cause.getCause()
        : cause;
  }

  private void onAgentsDone(AgentsDone done) {
    protocol.advance(done.answers());
    startTick();
  }

  /** Agents elsewhere have deadlines of their own, and so has a user's own controller. */
  private void onWatchdog() {
    if (watched && !held && watchedMs == signalled.nowMs() && agents instanceof LocalAgents local) {
      getContext()
          .getLog()
          .warn(
              "The tick at {} ms is overdue. Its agents go on without their neighbours.",
              watchedMs);
      local.deadline(watchedMs);
    }
    watchedMs = held ? Long.MIN_VALUE : signalled.nowMs();
  }
}
