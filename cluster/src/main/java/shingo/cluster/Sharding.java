package shingo.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorRef;
import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.cluster.sharding.ShardCoordinator;
import akka.cluster.sharding.ShardRegion;
import akka.cluster.sharding.typed.ShardingMessageExtractor;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import akka.dispatch.Futures;
import akka.pattern.Patterns;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import scala.collection.immutable.IndexedSeq;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;
import shingo.agent.IntersectionActor;
import shingo.proto.cluster.ToAgent;
import shingo.sim.harness.AgentHost;

/** One node's part in Cluster Sharding: each agent of each run is an entity. */
final class Sharding {
  private static final EntityTypeKey<ToAgent> TYPE =
      EntityTypeKey.create(ToAgent.class, "intersection");

  private final Address self;
  private final ActorRef region;

  Sharding(ActorSystem<?> system, HostedAgents hostedAgents) {
    self = system.address();
    var runs = new LoadedRuns();
    ClusterSharding.get(system)
        .init(
            Entity.of(
                    TYPE,
                    unused ->
                        IntersectionActor.create(
                            new NodeEnvironment(system, this, runs, hostedAgents)))
                .withEntityProps(
                    MailboxSelector.bounded(AgentHost.MAILBOX_SIZE)
                        .withDispatcherFromConfig("agent-dispatcher"))
                .withAllocationStrategy(new Districts(self))
                .withMessageExtractor(new Addressing()));
    region =
        akka.cluster.sharding.ClusterSharding.get(system.classicSystem()).shardRegion(TYPE.name());
  }

  /** Straight to the agent's node, once that is known. */
  void send(ToAgent message) {
    region.tell(message, ActorRef.noSender());
  }

  /** Completes with whether the coordinator knows of this node, and so can give it shards. */
  CompletionStage<Boolean> registered() {
    return Patterns.ask(region, ShardRegion.getCurrentRegionsInstance(), Duration.ofSeconds(5))
        .thenApply(reply -> ((ShardRegion.CurrentRegions) reply).getRegions().contains(self));
  }

  private static final class Addressing extends ShardingMessageExtractor<ToAgent, ToAgent> {
    @Override
    public String entityId(ToAgent message) {
      int shard = Math.floorMod(message.shard(), ShardPlacement.SHARDS);
      return shard + "_" + Long.toHexString(message.run()) + "_" + message.signal();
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

  private static final class Districts extends ShardCoordinator.AbstractShardAllocationStrategy {
    private final Address self;

    Districts(Address self) {
      this.self = self;
    }

    /** The same order on whichever node the coordinator runs. Its own region has no host. */
    private List<ActorRef> inOrder(Set<ActorRef> regions) {
      return regions.stream()
          .sorted(
              Comparator.comparing(
                  one ->
                      Remoting.name(
                          one.path().address().hasLocalScope() ? self : one.path().address())))
          .toList();
    }

    @Override
    public Future<ActorRef> allocateShard(
        ActorRef requester, String shard, Map<ActorRef, IndexedSeq<String>> held) {
      return Futures.successful(
          inOrder(held.keySet()).get(ShardPlacement.node(Integer.parseInt(shard), held.size())));
    }

    @Override
    public Future<Set<String>> rebalance(
        Map<ActorRef, IndexedSeq<String>> held, Set<String> moving) {
      List<List<Integer>> byNode =
          inOrder(held.keySet()).stream()
              .map(one -> CollectionConverters.asJava(requireNonNull(held.get(one))))
              .map(shards -> shards.stream().map(Integer::valueOf).toList())
              .toList();
      return Futures.successful(
          moving.isEmpty()
              ? ShardPlacement.toMove(byNode).stream()
                  .map(String::valueOf)
                  .collect(Collectors.toSet())
              : Set.<String>of());
    }
  }
}
