package shingo.sim.harness;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionAgent;
import shingo.agent.actor.IntersectionActor;
import shingo.agent.site.Site;
import shingo.proto.Beacons;
import shingo.proto.MalformedMessageException;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.sim.link.Loss;
import shingo.sim.link.RadioRange;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Conditions;
import shingo.sim.world.RunFailedException;
import shingo.vehicle.Reading;

/**
 * Drives one run. Each tick it has the fleets send their beacons, hands every agent its batch, and
 * steps the world once all have answered. Agents talk to each other without it.
 */
final class HarnessActor extends AbstractBehavior<HarnessActor.Command> {
  /** Fixed, and not one for each core, so that beacons are heard in the same order everywhere. */
  private static final int FLEETS = 2;

  /** A lost letter is replaced by a marker at once, so only a fault makes a tick last this long. */
  private static final Duration DEADLINE = Duration.ofSeconds(60);

  private static final byte[] NO_BEACONS = Wire.encode(new Beacons(List.of()));

  sealed interface Command {}

  record FleetDone(int fleet, Fleet.Broadcast broadcast) implements Command {}

  record AgentDone(
      int signal,
      long timeMs,
      byte @Nullable [] request,
      byte @Nullable [] timing,
      long planNanos,
      Loss.Count messages)
      implements Command {}

  private record Watchdog() implements Command {}

  private final Street street;
  private final DoubleConsumer progress;
  private final CompletableFuture<RunResult> result;
  private final List<ActorRef<FleetActor.Drive>> fleets = new ArrayList<>();
  private final List<ActorRef<IntersectionActor.Command>> agents = new ArrayList<>();
  private final Map<Integer, Fleet.Broadcast> broadcasts = new TreeMap<>();
  private List<byte[]> timings = new ArrayList<>();
  private int awaited;
  private long watchedMs = Long.MIN_VALUE;

  /** Whatever ends the actor early is put in {@code result}. */
  static Behavior<Command> create(
      RunSpec spec, Street street, DoubleConsumer progress, CompletableFuture<RunResult> result) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> {
                  timers.startTimerWithFixedDelay(new Watchdog(), DEADLINE);
                  var harness = new HarnessActor(context, street, progress, result);
                  return harness.guarded(() -> harness.start(spec));
                }));
  }

  private HarnessActor(
      ActorContext<Command> context,
      Street street,
      DoubleConsumer progress,
      CompletableFuture<RunResult> result) {
    super(context);
    this.street = street;
    this.progress = progress;
    this.result = result;
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(FleetDone.class, done -> guarded(() -> onFleetDone(done)))
        .onMessage(AgentDone.class, done -> guarded(() -> onAgentDone(done)))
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
                                    + street.nowMs() / 1000
                                    + " s: "
                                    + failed.getCause(),
                                failed.getCause()))))
        .build();
  }

  private interface Work {
    void run() throws MalformedMessageException;
  }

  private Behavior<Command> guarded(Work work) {
    try {
      work.run();
    } catch (MalformedMessageException | RuntimeException e) {
      result.completeExceptionally(e);
    }
    return result.isDone() ? Behaviors.stopped() : this;
  }

  private void start(RunSpec spec) {
    ActorRef<Command> self = getContext().getSelf();
    Conditions conditions = spec.scenario().conditions();
    var range = new RadioRange(spec.scenario().map(), conditions.rangeM());
    for (int fleet = 0; fleet < FLEETS; fleet++) {
      fleets.add(
          spawn(FleetActor.create(fleet, new Fleet(spec, range), self), "fleet-" + fleet, 4));
    }
    for (Site site : street.sites()) {
      var port = new AgentPort(site.id(), new Loss(spec.seed(), conditions.loss()), agents, self);
      agents.add(
          spawn(
              IntersectionActor.create(
                  () ->
                      new IntersectionAgent(
                          site, conditions.agents(), port.timed(spec.controller()), 1, port)),
              "signal-" + site.id(),
              IntersectionActor.MAILBOX_SIZE));
    }
    startTick();
  }

  private <T> ActorRef<T> spawn(Behavior<T> behavior, String name, int mailboxSize) {
    ActorRef<T> child = getContext().spawn(behavior, name, MailboxSelector.bounded(mailboxSize));
    getContext().watch(child);
    return child;
  }

  private void startTick() {
    if (street.over()) {
      result.complete(street.finish());
      return;
    }
    progress.accept(street.progress());
    List<Reading> vehicles = street.look();
    broadcasts.clear();
    if (vehicles.isEmpty()) {
      tickAgents();
    } else {
      for (int fleet = 0; fleet < FLEETS; fleet++) {
        int index = fleet;
        fleets
            .get(fleet)
            .tell(
                new FleetActor.Drive(
                    street.nowMs(),
                    vehicles.stream()
                        .filter(one -> Math.floorMod(one.vehicle(), FLEETS) == index)
                        .toList(),
                    timings));
      }
    }
    timings = new ArrayList<>();
  }

  private void onFleetDone(FleetDone done) {
    broadcasts.put(done.fleet(), done.broadcast());
    street.count(done.broadcast().messages());
    if (broadcasts.size() == FLEETS) {
      tickAgents();
    }
  }

  private void tickAgents() {
    awaited = agents.size();
    for (int signal = 0; signal < agents.size(); signal++) {
      var batch = new ByteArrayOutputStream();
      for (Fleet.Broadcast broadcast : broadcasts.values()) {
        batch.writeBytes(broadcast.bySignal().getOrDefault(signal, NO_BEACONS));
      }
      agents
          .get(signal)
          .tell(
              new IntersectionActor.Tick(
                  Wire.encode(street.report(signal)),
                  batch.size() == 0 ? NO_BEACONS : batch.toByteArray()));
    }
  }

  private void onAgentDone(AgentDone done) throws MalformedMessageException {
    street.count(done.messages());
    if (done.request() != null) {
      street.request(
          done.signal(), Wire.decode(done.request(), StageRequest.class), done.planNanos());
    }
    if (done.timing() != null) {
      timings.add(done.timing());
    }
    if (--awaited == 0) {
      street.advance();
      startTick();
    }
  }

  private void onWatchdog() {
    if (watchedMs == street.nowMs()) {
      getContext()
          .getLog()
          .warn(
              "The tick at {} ms is overdue. Its agents go on without their neighbours.",
              watchedMs);
      agents.forEach(agent -> agent.tell(new IntersectionActor.Deadline(watchedMs)));
    }
    watchedMs = street.nowMs();
  }
}
