package shingo.sim.harness;

import akka.actor.typed.ActorRef;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.ActorContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionActor;
import shingo.agent.IntersectionAgent;
import shingo.agent.site.Site;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.road.RoadMap;

/**
 * Runs an {@link IntersectionActor} for each signal in this process, and collects their answers.
 */
final class LocalAgents implements Agents {
  /** A local agent is never started a second time. */
  private static final int EPOCH = 1;

  /** Fewer signals than this are done before another thread has woken. */
  private static final int LEAST_BATCH = 3;

  /** One tick's answers, which the actors fill in. */
  private record Collection(
      long nowMs,
      FromAgent.Answer[] answers,
      AtomicInteger awaited,
      CompletableFuture<List<FromAgent.Answer>> done) {
    Collection(long nowMs, int signals) {
      this(
          nowMs,
          new FromAgent.Answer[signals],
          new AtomicInteger(signals),
          new CompletableFuture<>());
    }
  }

  /** Complete before the first tick, and not changed after it. */
  private final List<ActorRef<ToAgent>> actors = new ArrayList<>();

  private final BatchingExecutor workers;
  private final RoadMap map;
  private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
  private volatile Collection collection = new Collection(0, 0);

  /** The actors are children of {@code parent}, and end with it. */
  LocalAgents(
      ActorContext<?> parent,
      BatchingExecutor workers,
      RunSpec spec,
      List<Site> sites,
      long startMs) {
    this.workers = workers;
    map = spec.scenario().map();
    // The scenario is at hand, so the start need not describe it.
    var start = new ToAgent.Start("", "", "", 0, spec.controller().name(), spec.seed(), startMs);
    for (Site site : sites) {
      var host = new AgentHost(site, spec, startMs, 0, IntersectionAgent::new, wires(site.id()));
      actors.add(
          parent.spawn(
              IntersectionActor.create(environment(site.id(), host)),
              "signal-" + site.id(),
              MailboxSelector.fromConfig("intersection-mailbox")));
      tell(site.id(), start);
    }
  }

  private void tell(int signal, ToAgent.Body body) {
    actors.get(signal).tell(new ToAgent(0, signal, 0, EPOCH, body));
  }

  private IntersectionActor.Environment environment(int signal, AgentHost host) {
    return new IntersectionActor.Environment() {
      @Override
      public AgentHost start(ToAgent message, ToAgent.Start start) {
        return host;
      }

      @Override
      public void failed(Exception cause) {
        failure.compareAndSet(null, AgentHost.failure(map, signal, collection.nowMs(), cause));
        collection.done().completeExceptionally(failure.get());
      }
    };
  }

  private AgentHost.Wires wires(int signal) {
    return new AgentHost.Wires() {
      @Override
      public void post(int neighbour, ToAgent.Post post) {
        tell(neighbour, post);
      }

      @Override
      public void answer(FromAgent.Answer answer) {
        Collection present = collection;
        present.answers()[signal] = answer;
        if (present.awaited().decrementAndGet() == 0) {
          present.done().complete(List.of(present.answers()));
        }
      }
    };
  }

  @Override
  public CompletionStage<List<FromAgent.Answer>> tick(List<ToAgent.Tick> ticks) {
    var next = new Collection(ticks.get(0).nowMs(), ticks.size());
    collection = next;
    workers.inBatches(
        LEAST_BATCH,
        () -> {
          for (int signal = 0; signal < ticks.size(); signal++) {
            tell(signal, ticks.get(signal));
          }
        });
    return next.done();
  }

  /** Why the first agent to fail did so. It is known before that agent's actor stops. */
  @Nullable RuntimeException failure() {
    return failure.get();
  }

  /** Ends the waits of the tick at this time. */
  void deadline(long nowMs) {
    for (int signal = 0; signal < actors.size(); signal++) {
      tell(signal, new ToAgent.Deadline(nowMs));
    }
  }

  @Override
  public void close() {}
}
