package shingo.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.agent.IntersectionActor;
import shingo.agent.IntersectionAgent;
import shingo.agent.site.Site;
import shingo.files.failure.FailureLog;
import shingo.files.failure.StackTraces;
import shingo.proto.AgentFailure;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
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
  private @Nullable Long loaded;
  private int[] shards = {};

  NodeEnvironment(
      ActorSystem<?> system, Sharding sharding, LoadedRuns runs, HostedAgents hostedAgents) {
    this.system = system;
    this.sharding = sharding;
    this.runs = runs;
    this.hostedAgents = hostedAgents;
    node = Remoting.name(system.address());
  }

  @Override
  public IntersectionActor.Host start(ToAgent message, ToAgent.Start start) {
    signal = message.signal();
    epoch = message.epoch();
    harness = ActorRefResolver.get(system).resolveActorRef(start.replyTo());
    LoadedRuns.Run run = runs.acquire(message.run(), start);
    release();
    loaded = message.run();
    Site site = run.site(signal);
    String name = run.spec().scenario().map().signal(signal).name();
    var host =
        new AgentHost(
            site,
            run.spec(),
            start.startMs(),
            epoch,
            IntersectionAgent::new,
            wires(message.run(), name, site.neighbours()));
    hostedAgents.started(this, name);
    return input -> {
      if (input instanceof ToAgent.Tick tick) {
        shards = tick.neighbourShards();
      }
      host.take(input);
    };
  }

  @Override
  public void confirmStart() {
    tell(signal, new FromAgent.Started(node));
  }

  @Override
  public void failed(Exception cause) {
    tell(
        AgentHost.blamed(signal, cause),
        new FromAgent.Failed(
            "on node " + node + ": " + AgentHost.describe(cause), StackTraces.of(cause)));
  }

  @Override
  public void stopped() {
    hostedAgents.stopped(this);
    tell(signal, new FromAgent.Gone());
    release();
  }

  private void release() {
    if (loaded != null) {
      runs.release(loaded);
      loaded = null;
    }
  }

  private AgentHost.Wires wires(long run, String name, int[] neighbours) {
    return new AgentHost.Wires() {
      @Override
      public void post(int neighbour, ToAgent.Post post) {
        int shard = shards[Arrays.binarySearch(neighbours, neighbour)];
        sharding.send(new ToAgent(run, neighbour, shard, ToAgent.ANY_EPOCH, post));
      }

      @Override
      public void answer(FromAgent.Answer answer) {
        hostedAgents.answered(answer);
        AgentFailure failure = answer.failure();
        if (failure != null) {
          FailureLog.agentFailed(failure.describe(name), failure.stackTrace());
        }
        tell(signal, answer);
      }
    };
  }

  private void tell(int about, FromAgent.Body body) {
    if (harness != null) {
      harness.tell(new FromAgent(about, epoch, body));
    }
  }
}
