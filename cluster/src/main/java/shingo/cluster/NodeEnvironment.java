package shingo.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionActor;
import shingo.agent.IntersectionAgent;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.road.input.BadInputException;
import shingo.sim.harness.AgentHost;

/**
 * Connects one {@link IntersectionActor} to its node: it loads the run, posts to neighbours through
 * Cluster Sharding, and answers the harness.
 */
final class NodeEnvironment implements IntersectionActor.Environment {
  private final ActorSystem<?> system;
  private final Sharding sharding;
  private final LoadedRuns runs;
  private final HostedAgents hostedAgents;
  private final String node;
  private @Nullable ActorRef<FromAgent> harness;
  private int signal;
  private int epoch;

  NodeEnvironment(
      ActorSystem<?> system, Sharding sharding, LoadedRuns runs, HostedAgents hostedAgents) {
    this.system = system;
    this.sharding = sharding;
    this.runs = runs;
    this.hostedAgents = hostedAgents;
    node = Remoting.name(system.address());
  }

  @Override
  public AgentHost start(ToAgent message, ToAgent.Start start) {
    signal = message.signal();
    epoch = message.epoch();
    harness = ActorRefResolver.get(system).resolveActorRef(start.replyTo());
    LoadedRuns.Run run = runs.get(message.run(), start);
    var host =
        new AgentHost(
            run.site(signal),
            run.spec(),
            start.startMs(),
            epoch,
            IntersectionAgent::new,
            wires(message.run(), run.shards()));
    hostedAgents.started(this, run.spec().scenario().map().signal(signal).name());
    return host;
  }

  @Override
  public void confirmStart() {
    tell(new FromAgent.Started(node));
  }

  @Override
  public void failed(Exception cause) {
    String text = cause instanceof BadInputException ? cause.getMessage() : cause.toString();
    tell(new FromAgent.Failed("on node " + node + ": " + text));
  }

  @Override
  public void runEnded(long run) {
    runs.forget(run);
    harness = null;
  }

  @Override
  public void stopped() {
    hostedAgents.stopped(this);
    tell(new FromAgent.Gone());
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
