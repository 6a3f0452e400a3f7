package shingo.sim.harness;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import shingo.agent.IntersectionAgent;
import shingo.agent.site.Site;
import shingo.proto.MalformedMessageException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;

/** An actor for each intersection, in this process. They post their messages to each other. */
final class LocalAgents implements Agents {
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
  private final List<ActorRef<ToAgent.Input>> actors = new ArrayList<>();

  private volatile Collection collection = new Collection(0, 0);

  /** The actors are children of {@code parent}, and end with it. */
  LocalAgents(ActorContext<?> parent, RunSpec spec, List<Site> sites, long startMs) {
    for (Site site : sites) {
      var host = new AgentHost(site, spec, startMs, 0, IntersectionAgent::new, wires(site.id()));
      actors.add(
          parent.spawn(
              intersection(site.id(), host),
              "signal-" + site.id(),
              MailboxSelector.fromConfig("station-mailbox")));
    }
  }

  private Behavior<ToAgent.Input> intersection(int signal, AgentHost host) {
    return Behaviors.receiveMessage(
        input -> {
          try {
            host.take(input);
          } catch (MalformedMessageException | RuntimeException e) {
            collection
                .done()
                .completeExceptionally(AgentHost.failure(signal, collection.nowMs(), e));
          }
          return Behaviors.same();
        });
  }

  private AgentHost.Wires wires(int signal) {
    return new AgentHost.Wires() {
      @Override
      public void post(int neighbour, ToAgent.Post post) {
        actors.get(neighbour).tell(post);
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
    for (int signal = 0; signal < ticks.size(); signal++) {
      actors.get(signal).tell(ticks.get(signal));
    }
    return next.done();
  }

  /** Ends the waits of the tick at this time. */
  void deadline(long nowMs) {
    actors.forEach(actor -> actor.tell(new ToAgent.Deadline(nowMs)));
  }

  @Override
  public void close() {}
}
