package shingo.cluster;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import akka.cluster.typed.Subscribe;
import com.typesafe.config.ConfigFactory;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shingo.files.input.RunFailedException;
import shingo.files.memory.AgentMemory;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.ToAgent;
import shingo.report.http.PageServer;

/** One member of a cluster. It hosts agents for any run that asks, and says how it is over HTTP. */
public final class Node implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Node.class);
  private static final int GATEWAY_MAILBOX_SIZE = 65_536;
  private static final Duration ASK_AGAIN = Duration.ofMillis(200);

  private final PrometheusMeterRegistry metrics =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final HostedAgents hostedAgents = new HostedAgents(metrics);
  private final ActorSystem<Void> system;
  private final ActorSystemShutdown ending;
  private final Cluster cluster;
  private final Sharding sharding;
  private final PageServer pages;
  private final NodeSettings settings;
  private final LoadedRuns runs;
  private final boolean quiet;
  private volatile boolean registered;
  private volatile boolean leaving;

  /**
   * Starts to listen, and joins nobody yet.
   *
   * @param quiet whether to log only errors
   */
  public Node(NodeSettings settings, boolean quiet) {
    this(settings, quiet, AgentMemory.NONE);
  }

  /** The same, for a node whose agents keep what they learn in this memory. */
  public Node(NodeSettings settings, boolean quiet, AgentMemory memory) {
    this.settings = settings;
    this.quiet = quiet;
    system =
        Remoting.start(
            settings,
            ConfigFactory.parseMap(Map.of("akka.loglevel", quiet ? "ERROR" : "WARNING"))
                .withFallback(ConfigFactory.parseResources(Node.class, "member.conf")));
    ending = new ActorSystemShutdown(system);
    cluster = Cluster.get(system);
    runs = new LoadedRuns(settings.allowed(), memory);
    sharding = new Sharding(system, hostedAgents, runs);
    CoordinatedShutdown.get(system)
        .addTask(
            CoordinatedShutdown.PhaseBeforeServiceUnbind(),
            "hand-over",
            () -> {
              leaving = true;
              return hostedAgents.whenEmpty().thenApply(none -> Done.done());
            });
    system.systemActorOf(
        gateway(), Remoting.GATEWAY, MailboxSelector.bounded(GATEWAY_MAILBOX_SIZE));
    if (!quiet) {
      cluster
          .subscriptions()
          .tell(
              Subscribe.create(
                  system.systemActorOf(logbook(), "logbook", Props.empty()),
                  ClusterEvent.MemberEvent.class));
    }
    try {
      pages =
          new PageServer(
              new InetSocketAddress(settings.http().host(), settings.http().port()),
              NodePages.of(this, metrics));
    } catch (IOException e) {
      system.terminate();
      throw Remoting.cannotListen(settings.http(), "--http-host or --http-port", e);
    }
  }

  public HostPort address() {
    return new HostPort(settings.address().host(), system.address().getPort().orElseThrow());
  }

  public HostPort http() {
    return new HostPort(settings.http().host(), pages.port());
  }

  /** Joins the cluster of any of these. The first of them founds it; with none, this node does. */
  public void join(List<HostPort> seeds) {
    cluster
        .manager()
        .tell(
            new JoinSeedNodes(
                (seeds.isEmpty() ? List.of(address()) : seeds)
                    .stream().map(Remoting::address).toList()));
    awaitRegistration(seeds);
  }

  private void awaitRegistration(List<HostPort> seeds) {
    var unused =
        sharding
            .claim()
            .whenComplete(
                (claimed, failure) -> {
                  if (failure == null && claimed && up(cluster.selfMember())) {
                    sayIfFounder(seeds);
                    registered = true;
                  } else if (!system.whenTerminated().isCompleted()) {
                    system
                        .scheduler()
                        .scheduleOnce(
                            ASK_AGAIN, () -> awaitRegistration(seeds), system.executionContext());
                  }
                });
  }

  /** A node that was meant to rejoin, and has not, would otherwise look well. */
  private void sayIfFounder(List<HostPort> seeds) {
    Member self = cluster.selfMember();
    if (quiet || upMembers().anyMatch(other -> other.isOlderThan(self))) {
      return;
    }
    LOG.warn(
        "Node {} has founded a cluster of its own, since {}. If the cluster is running already, start this node again with a running node first in its --seeds.",
        address(),
        seeds.size() > 1 ? "no other seed let it in" : "it has no other seed");
  }

  /** Whether it is a member, and can be given agents. */
  public boolean ready() {
    return registered && !leaving && up(cluster.selfMember());
  }

  private static boolean up(Member member) {
    return member.status().equals(MemberStatus.up());
  }

  private Stream<Member> upMembers() {
    return StreamSupport.stream(cluster.state().getMembers().spliterator(), false).filter(Node::up);
  }

  /** The members that are up. It counts itself among them only once it is ready. */
  public List<String> members() {
    return upMembers()
        .filter(member -> registered || !member.address().equals(system.address()))
        .map(Node::name)
        .toList();
  }

  /** The signals whose agents run here. */
  public List<String> signals() {
    return hostedAgents.signals();
  }

  List<String> unreachable() {
    return cluster.state().getUnreachable().stream().map(Node::name).sorted().toList();
  }

  private static String name(Member member) {
    return Remoting.name(member.address());
  }

  /** Where a harness, which is no member, comes in. */
  private Behavior<Packet> gateway() {
    ActorRefResolver resolver = ActorRefResolver.get(system);
    String self = Remoting.name(system.address());
    return Behaviors.receiveMessage(
        packet -> {
          if (packet instanceof ToAgent message) {
            // Any other was meant for an earlier process on this port.
            if (message.shard() == sharding.own()) {
              sharding.send(message);
            }
          } else if (packet instanceof Packet.Probe probe) {
            if (ready()) {
              sharding.locate(probe.shards());
            }
            resolver
                .<Packet>resolveActorRef(probe.replyTo())
                .tell(
                    new Packet.Status(
                        self,
                        members(),
                        !unreachable().isEmpty(),
                        sharding.own(),
                        upMembers()
                            .map(member -> Sharding.shardOf(member.uniqueAddress()))
                            .toList(),
                        ready()));
          }
          return Behaviors.same();
        });
  }

  private static Behavior<ClusterEvent.MemberEvent> logbook() {
    return Behaviors.receiveMessage(
        event -> {
          // A node that ends is told that all the others are removed, though they are still up.
          if (!(event instanceof ClusterEvent.MemberRemoved removed
              && removed.previousStatus().equals(MemberStatus.up()))) {
            LOG.info("{} is {}.", name(event.member()), event.member().status());
          }
          return Behaviors.same();
        });
  }

  /** Waits until the node has left. It fails if it was put out, or was never let in. */
  public void awaitEnd() {
    ending.await();
    CoordinatedShutdown.Reason reason =
        CoordinatedShutdown.get(system).getShutdownReason().orElse(null);
    if (CoordinatedShutdown.clusterDowningReason().equals(reason)) {
      throw new RunFailedException(
          "node "
              + address()
              + " lost touch with most of its cluster, and has stopped. Start it again to rejoin.");
    }
    if (CoordinatedShutdown.clusterJoinUnsuccessfulReason().equals(reason)) {
      throw new RunFailedException(
          "no seed let this node join. Check that one is up, that it is spelled as its own --host, and that both have certificates of one authority, or both none.");
    }
  }

  /** Ends the programs of its runs' controllers, for a process that is about to halt. */
  void endControllers() {
    runs.closeAll();
  }

  /** Hands its agents to the other nodes, and leaves. */
  @Override
  public void close() {
    ending.now();
    pages.close();
  }
}
