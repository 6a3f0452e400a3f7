package shingo.cluster;

import akka.actor.ActorRef;
import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.cluster.UniqueAddress;
import akka.cluster.sharding.ShardCoordinator;
import akka.cluster.sharding.ShardRegion;
import akka.cluster.sharding.typed.ShardingMessageExtractor;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.cluster.typed.Cluster;
import akka.dispatch.Futures;
import akka.pattern.Patterns;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;
import shingo.agent.IntersectionActor;
import shingo.proto.cluster.ToAgent;
import shingo.sim.harness.AgentHost;

/**
 * One node's part in Cluster Sharding. Each agent of each run is an entity, and each node's process
 * has one shard, which never moves. A run moves an agent by starting it in another shard.
 *
 * <p>Moving the shards themselves would go through the coordinator. That takes some ten seconds
 * when the coordinator's own node dies, and it stops agents in the middle of a tick.
 */
final class Sharding {
  private static final EntityTypeKey<ToAgent> TYPE =
      EntityTypeKey.create(ToAgent.class, "intersection");

  private static final Duration ASK_TIMEOUT = Duration.ofSeconds(2);

  private final Address self;
  private final int own;
  private final ActorRef region;
  private List<Integer> located = List.of();

  Sharding(ActorSystem<?> system, HostedAgents hosted, LoadedRuns runs) {
    self = system.address();
    own = shardOf(Cluster.get(system).selfMember().uniqueAddress());
    ClusterSharding.get(system)
        .init(
            Entity.of(
                    TYPE,
                    unused ->
                        IntersectionActor.create(new NodeEnvironment(system, this, runs, hosted)))
                .withEntityProps(
                    MailboxSelector.bounded(AgentHost.MAILBOX_SIZE)
                        .withDispatcherFromConfig("agent-dispatcher"))
                .withAllocationStrategy(new FirstToAsk())
                .withMessageExtractor(new Addressing()));
    region =
        akka.cluster.sharding.ClusterSharding.get(system.classicSystem()).shardRegion(TYPE.name());
  }

  /** From the number that Akka draws at random for each process. */
  static int shardOf(UniqueAddress process) {
    return Long.hashCode(process.longUid()) >>> 1;
  }

  int own() {
    return own;
  }

  /** Straight to the agent's node, once that is known. */
  void send(ToAgent message) {
    region.tell(message, ActorRef.noSender());
  }

  /**
   * Asks for this node's shard once the coordinator knows the node, and completes with whether it
   * has it.
   */
  CompletionStage<Boolean> claim() {
    return Patterns.ask(region, ShardRegion.getCurrentRegionsInstance(), ASK_TIMEOUT)
        .thenApply(reply -> ((ShardRegion.CurrentRegions) reply).getRegions().contains(self))
        .thenCompose(known -> known ? holdsOwn() : CompletableFuture.completedStage(false));
  }

  private CompletionStage<Boolean> holdsOwn() {
    touch(own);
    return Patterns.ask(region, ShardRegion.getShardRegionStateInstance(), ASK_TIMEOUT)
        .thenApply(
            reply ->
                ((ShardRegion.CurrentShardRegionState) reply)
                    .getShards().stream().anyMatch(shard -> shard.shardId().equals("" + own)));
  }

  /** Learns where these shards are now, so that it needs no coordinator when an agent moves. */
  void locate(List<Integer> shards) {
    shards.stream().filter(shard -> !located.contains(shard)).forEach(this::touch);
    located = shards;
  }

  private void touch(int shard) {
    send(new ToAgent(0, 0, shard, ToAgent.ANY_EPOCH, new ToAgent.Stop()));
  }

  private static final class Addressing extends ShardingMessageExtractor<ToAgent, ToAgent> {
    @Override
    public String entityId(ToAgent message) {
      return message.shard() + "_" + Long.toHexString(message.run()) + "_" + message.signal();
    }

    @Override
    public String shardId(String entityId) {
      return entityId.substring(0, entityId.indexOf('_'));
    }

    @Override
    public ToAgent unwrapMessage(ToAgent message) {
      return message;
    }
  }

  /** A node asks for its own shard before it tells anybody that it is ready. */
  private static final class FirstToAsk extends ShardCoordinator.AbstractShardAllocationStrategy {
    @Override
    public Future<ActorRef> allocateShard(
        ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> held) {
      return Futures.successful(requester);
    }

    @Override
    public Future<Set<String>> rebalance(
        Map<ActorRef, IndexedSeq<String>> held, Set<String> moving) {
      return Futures.successful(Set.of());
    }
  }
}
