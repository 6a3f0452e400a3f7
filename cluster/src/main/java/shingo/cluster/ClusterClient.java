package shingo.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import com.typesafe.config.ConfigFactory;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import shingo.files.input.BadInputException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.road.RoadMap;
import shingo.sim.harness.Agents;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.Outage;
import shingo.sim.scenario.PortableScenario;

/** Runs the agents of one scenario on a cluster, without being a member of it. */
public final class ClusterClient implements Agents.Host, AutoCloseable {
  private static final int MAX_SETTINGS_KIB = 512;
  private static final long PATIENCE_MS = 30_000;
  private static final int MAILBOX_SIZE = 65_536;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final ActorSystem<Void> system;
  private final ActorSystemShutdown ending;
  private final List<String> contacts;
  private final PortableScenario portable;

  /** Listens where the settings say, and calls on their seeds. */
  public ClusterClient(NodeSettings settings, PortableScenario portable) {
    if (portable.settings().getBytes(StandardCharsets.UTF_8).length > MAX_SETTINGS_KIB << 10) {
      throw new BadInputException(
          "the settings are over the "
              + MAX_SETTINGS_KIB
              + " KiB that a cluster takes. Give fewer.");
    }
    this.portable = portable;
    contacts = settings.seeds().stream().map(HostPort::toString).toList();
    system = Remoting.start(settings, ConfigFactory.empty());
    ending = new ActorSystemShutdown(system);
  }

  @Override
  public Agents start(RunSpec spec, long startMs) {
    long run = RANDOM.nextLong();
    RoadMap map = spec.scenario().map();
    DispatcherActor.Factory factory =
        (replyTo, network, wallMs) -> {
          var start =
              new ToAgent.Start(
                  replyTo,
                  portable.sumocfg(),
                  portable.settings(),
                  LoadedRuns.digest(map),
                  spec.controller().name(),
                  spec.seed(),
                  startMs);
          return new Dispatcher(
              new Dispatcher.Run(run, start, map, contacts, patienceMs(spec)), network, wallMs);
        };
    return new Remote(
        system.systemActorOf(
            DispatcherActor.create(factory),
            "run-" + Long.toHexString(run),
            MailboxSelector.bounded(MAILBOX_SIZE)));
  }

  /** A user's controller is first given the time that it is allowed, so that it gets the blame. */
  private static long patienceMs(RunSpec spec) {
    double ownSeconds = spec.scenario().conditions().agents().plugin().timeoutSeconds();
    return PATIENCE_MS + (spec.controller().plugin() == null ? 0 : Math.round(3000 * ownSeconds));
  }

  private static final class Remote implements Agents {
    private final ActorRef<Object> dispatch;
    private volatile List<Outage> outages = List.of();

    Remote(ActorRef<Object> dispatch) {
      this.dispatch = dispatch;
    }

    @Override
    public CompletionStage<List<FromAgent.Answer>> tick(List<ToAgent.Tick> ticks) {
      var done = new CompletableFuture<Dispatcher.Answers>();
      dispatch.tell(new DispatcherActor.Tick(ticks, done));
      return done.thenApply(
          answers -> {
            outages = answers.outages();
            return answers.bySignal();
          });
    }

    @Override
    public List<Outage> outages() {
      return outages;
    }

    @Override
    public void close() {
      var done = new CompletableFuture<Boolean>();
      dispatch.tell(new DispatcherActor.Stop(done));
      done.completeOnTimeout(false, 5, TimeUnit.SECONDS).join();
    }
  }

  /** Waits, so that the last messages get out. */
  @Override
  public void close() {
    ending.now();
  }
}
