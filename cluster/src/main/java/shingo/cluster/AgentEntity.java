package shingo.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionAgent;
import shingo.proto.MalformedMessageException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.road.input.BadInputException;
import shingo.sim.harness.AgentHost;

/**
 * One intersection's actor on a node. Sharding makes it for any message, but only a start from the
 * harness gives it an agent, since only the harness knows the next epoch.
 */
final class AgentEntity extends AbstractBehavior<ToAgent> {
  private final Sharding sharding;
  private final LoadedRuns runs;
  private final HostedAgents hostedAgents;
  private final String node;
  private @Nullable AgentHost host;
  private @Nullable ActorRef<FromAgent> harness;
  private int signal;
  private int epoch;

  static Behavior<ToAgent> create(Sharding sharding, LoadedRuns runs, HostedAgents hostedAgents) {
    return Behaviors.setup(context -> new AgentEntity(context, sharding, runs, hostedAgents));
  }

  private AgentEntity(
      ActorContext<ToAgent> context,
      Sharding sharding,
      LoadedRuns runs,
      HostedAgents hostedAgents) {
    super(context);
    this.sharding = sharding;
    this.runs = runs;
    this.hostedAgents = hostedAgents;
    node = Remoting.name(context.getSystem().address());
  }

  @Override
  public Receive<ToAgent> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToAgent.class, this::onMessage)
        .onSignal(
            PostStop.class,
            stopped -> {
              hostedAgents.stopped(this);
              tell(new FromAgent.Gone());
              return this;
            })
        .build();
  }

  private Behavior<ToAgent> onMessage(ToAgent message) {
    try {
      if (message.body() instanceof ToAgent.Start start) {
        start(message, start);
      } else if (message.body() instanceof ToAgent.Input input) {
        if (host != null && (message.epoch() == epoch || message.epoch() == ToAgent.ANY_EPOCH)) {
          host.take(input);
        }
      } else {
        runs.forget(message.run());
        harness = null;
        host = null;
      }
    } catch (MalformedMessageException | RuntimeException e) {
      String cause = e instanceof BadInputException ? e.getMessage() : e.toString();
      tell(new FromAgent.Failed("on node " + node + ": " + cause));
      host = null;
    }
    return host == null ? Behaviors.stopped() : this;
  }

  private void start(ToAgent message, ToAgent.Start start) {
    if (message.epoch() > epoch) {
      signal = message.signal();
      epoch = message.epoch();
      harness = ActorRefResolver.get(getContext().getSystem()).resolveActorRef(start.replyTo());
      LoadedRuns.Run run = runs.get(message.run(), start);
      host =
          new AgentHost(
              run.site(signal),
              run.spec(),
              start.startMs(),
              epoch,
              IntersectionAgent::new,
              wires(message.run(), run.shards()));
      hostedAgents.started(this, run.spec().scenario().map().signal(signal).name());
    }
    tell(new FromAgent.Started(node));
  }

  private AgentHost.Wires wires(long run, int[] shards) {
    return new AgentHost.Wires() {
      @Override
      public void post(int neighbour, ToAgent.Post post) {
        sharding.send(new ToAgent(run, neighbour, shards[neighbour], ToAgent.ANY_EPOCH, post));
      }

      @Override
      public void answer(FromAgent.Answer answer) {
        hostedAgents.answered(answer);
        tell(answer);
      }
    };
  }

  private void tell(FromAgent.Body body) {
    if (harness != null) {
      harness.tell(new FromAgent(signal, epoch, body));
    }
  }
}
