package shingo.cluster;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shingo.cluster.AgentRegistry.Copy;
import shingo.cluster.NodeMonitor.Host;
import shingo.files.failure.FailureLog;
import shingo.files.input.RunFailedException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.ToAgent;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.sim.result.Outage;

/**
 * The harness's side of a run on a cluster, as a plain state machine on the wall clock.
 *
 * <p>While all is well it waits for every answer, so a run gives the same result as in one process.
 * When an agent is lost, its signal gets no requests and the run drops to real time, counted from
 * the tick that stalled. So an outage lasts as long on the street as it does on the wall.
 */
final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private static final long PROBE_EVERY_MS = 250;

  /** The first agents are placed once all members are ready, or else after this long. */
  private static final long SETTLING_MS = 10_000;

  private static final long NO_NODE_MS = 30_000;
  private static final long NO_AGENT_MS = 120_000;

  /**
   * How long a tick waits for messages when a member is out of reach, and once it has been late.
   */
  private static final long TROUBLED_MS = 4000;

  private static final long HURRIED_MS = 500;

  /** An agent that hears nothing for two minutes ends, so those of a paused run are called on. */
  private static final long KEEP_ALIVE_MS = 30_000;

  /** The way to the nodes. Neither call may come back into the dispatcher. */
  interface Network {
    void send(String node, Packet packet);

    /** Tries the host's port, and has {@link #refused} called later if nothing listens there. */
    void check(Host host);
  }

  /**
   * What the dispatcher needs to know of its run.
   *
   * @param patienceMs how long a tick may take while every node is well
   */
  record Run(long id, ToAgent.Start start, RoadMap map, List<String> contacts, long patienceMs) {}

  /** A tick's answers, and the outages up to it. */
  record Answers(List<FromAgent.Answer> bySignal, List<Outage> outages) {}

  /** One tick on its way. */
  private static final class Round {
    final List<ToAgent.Tick> ticks;
    final CompletableFuture<Answers> done;
    final FromAgent.Answer[] answers;
    final BitSet awaited = new BitSet();
    boolean sent;
    boolean overdue;

    /** When it was sent, or when its deadline was. */
    long sinceMs;

    Round(List<ToAgent.Tick> ticks, CompletableFuture<Answers> done) {
      this.ticks = ticks;
      this.done = done;
      answers = new FromAgent.Answer[ticks.size()];
      Arrays.fill(answers, FromAgent.Answer.of(ticks.get(0).nowMs(), null));
    }
  }

  private final Run run;
  private final int signals;
  private final Network network;
  private final Neighbourhood neighbourhood;
  private final AgentRegistry agents;
  private final OutageLog outages;
  private final NodeMonitor nodes;
  private final long openedMs;

  private @Nullable Round round;
  private List<Host> outsiders = List.of();
  private boolean running;
  private boolean hurried;
  private long worldMs;

  /** The wall clock less the world's, at the last tick that went out to every signal. */
  private long wallAheadMs;

  private long probedMs;
  private long wholeMs;
  private long nodeMs;
  private long calledMs;

  Dispatcher(Run run, Network network, long wallMs) {
    this.run = run;
    this.network = network;
    signals = run.map().signals().size();
    neighbourhood = new Neighbourhood(run.map());
    agents = new AgentRegistry(run.map(), run.start(), this::send);
    outages = new OutageLog(run.map(), run.start().startMs());
    nodes = new NodeMonitor(run.contacts());
    worldMs = run.start().startMs();
    openedMs = wallMs;
    probedMs = wallMs - PROBE_EVERY_MS;
    wholeMs = wallMs;
    nodeMs = wallMs;
    calledMs = wallMs;
  }

  void tick(List<ToAgent.Tick> ticks, CompletableFuture<Answers> done, long wallMs) {
    round = new Round(ticks, done);
    calledMs = wallMs;
    proceed(wallMs);
  }

  void refused(Host host) {
    nodes.refused(host);
  }

  void hear(Packet packet, long wallMs) {
    if (packet instanceof Packet.Status status) {
      nodes.hear(status, wallMs);
    } else if (packet instanceof FromAgent message
        && message.signal() >= 0
        && message.signal() < signals) {
      hear(message.signal(), message.epoch(), message.body(), wallMs);
      proceed(wallMs);
    }
  }

  /** A copy that was given up may still be talking. Only its failure counts. */
  private void hear(int signal, int epoch, FromAgent.Body body, long wallMs) {
    Copy current = agents.current(signal);
    if (body instanceof FromAgent.Failed failed) {
      String message = "the agent of " + outages.name(signal) + " failed " + failed.cause();
      FailureLog.print(message, failed.stackTrace());
      throw new RunFailedException(message);
    } else if (current == null || current.epoch() != epoch) {
      agents.running(signal, epoch, body instanceof FromAgent.Started);
    } else if (body instanceof FromAgent.Gone) {
      lose(current, wallMs);
    } else if (body instanceof FromAgent.Answer answer
        && round != null
        && round.awaited.get(signal)
        && answer.nowMs() == worldMs) {
      round.answers[signal] = answer;
      round.awaited.clear(signal);
      outages.answered(signal, answer);
    }
  }

  private void lose(Copy copy, long wallMs) {
    agents.lose(copy.signal(), wallMs);
    if (running) {
      outages.lost(copy.signal(), copy.host().node(), worldMs);
    }
    if (round != null && round.sent) {
      round.awaited.clear(copy.signal());
      if (!round.overdue) {
        // Its neighbours may be waiting for it.
        endWaits(round, wallMs);
      }
    }
  }

  /** Lets time pass. To be called many times a second. */
  void beat(long wallMs) {
    nodes.forgetSilent(wallMs);
    for (int signal = 0; signal < signals; signal++) {
      Copy copy = agents.current(signal);
      if (copy != null && !nodes.alive(copy.host())) {
        lose(copy, wallMs);
      }
    }
    outages.reportLost(worldMs);
    if (wallMs - probedMs >= PROBE_EVERY_MS) {
      probedMs = wallMs;
      probe(wallMs);
      place(wallMs);
    }
    if (round != null && round.sent) {
      hurry(round, wallMs);
    } else if (round == null && wallMs - calledMs >= KEEP_ALIVE_MS) {
      calledMs = wallMs;
      agents.keepAlive();
    }
    proceed(wallMs);
  }

  private void probe(long wallMs) {
    var probe =
        new Packet.Probe(run.start().replyTo(), nodes.ready().stream().map(Host::shard).toList());
    nodes.toProbe().forEach(node -> network.send(node, probe));
    nodes.suspects(wallMs).forEach(network::check);
    List<Host> known = outsiders;
    outsiders = nodes.outsiders();
    outsiders.stream()
        .filter(host -> !known.contains(host))
        .forEach(
            host ->
                LOG.warn(
                    "Node {} is in a cluster of its own, and gets no agents. Start it again with"
                        + " another node first in its --seeds.",
                    host.node()));
  }

  private void place(long wallMs) {
    int[] absent = agents.absent();
    List<Host> ready = nodes.ready();
    wholeMs = absent.length == 0 ? wallMs : wholeMs;
    nodeMs = ready.isEmpty() ? nodeMs : wallMs;
    if (wallMs - nodeMs > NO_NODE_MS) {
      throw new RunFailedException(
          "no node of the cluster at "
              + String.join(", ", run.contacts())
              + " has answered for "
              + NO_NODE_MS / 1000
              + " s. Check that one is up, that it is spelled as its own --host, that it can reach this machine's --host, and that both have certificates of one authority, or both none.");
    }
    if (wallMs - wholeMs > NO_AGENT_MS) {
      throw new RunFailedException(
          "the cluster has started no agent for "
              + outages.names(Arrays.stream(absent).boxed().toList())
              + " in "
              + NO_AGENT_MS / 1000
              + " s. Check that every node can reach the others, and this machine.");
    }
    if (running || nodes.settled() || wallMs - openedMs > SETTLING_MS) {
      agents.place(ready, nodes.settled(), wallMs);
    }
  }

  private void hurry(Round late, long wallMs) {
    long waitedMs = wallMs - late.sinceMs;
    if (late.overdue && waitedMs > run.patienceMs()) {
      // Their nodes answer, and they do not.
      for (int signal : late.awaited.stream().toArray()) {
        lose(requireNonNull(agents.current(signal)), wallMs);
      }
    } else if (!late.overdue
        && waitedMs > (hurried ? HURRIED_MS : nodes.settled() ? run.patienceMs() : TROUBLED_MS)) {
      if (!hurried) {
        LOG.warn("At {} s the cluster is late. Agents go on without their neighbours.", seconds());
      }
      hurried = true;
      endWaits(late, wallMs);
    }
  }

  private void endWaits(Round late, long wallMs) {
    late.overdue = true;
    late.sinceMs = wallMs;
    late.awaited.stream()
        .forEach(
            signal -> send(requireNonNull(agents.current(signal)), new ToAgent.Deadline(worldMs)));
  }

  private void proceed(long wallMs) {
    Round present = round;
    if (present == null || !present.sent) {
      List<Integer> moved = agents.handOver();
      if (!moved.isEmpty()) {
        LOG.info("At {} s these have moved to another node: {}", seconds(), outages.names(moved));
      }
    }
    if (present != null && !present.sent) {
      release(present, wallMs);
    }
    if (present != null && present.sent && present.awaited.isEmpty()) {
      round = null;
      hurried &= present.overdue || !nodes.settled();
      outages.report(worldMs);
      present.done.complete(new Answers(List.of(present.answers), outages.outages()));
    }
  }

  private void release(Round next, long wallMs) {
    boolean whole = agents.absent().length == 0;
    long nowMs = next.ticks.get(0).nowMs();
    if (!whole && (!running || wallMs < nowMs + wallAheadMs)) {
      return;
    }
    running = true;
    worldMs = nowMs;
    wallAheadMs = whole ? wallMs - nowMs : wallAheadMs;
    next.sent = true;
    next.sinceMs = wallMs;
    for (int signal = 0; signal < signals; signal++) {
      Copy copy = agents.current(signal);
      if (copy != null) {
        int[] neighbours = neighbourhood.of(signal);
        next.awaited.set(signal);
        send(
            copy,
            next.ticks
                .get(signal)
                .among(
                    Arrays.stream(neighbours).filter(one -> agents.current(one) == null).toArray(),
                    Arrays.stream(neighbours).map(this::shard).toArray()));
      }
    }
  }

  private int shard(int signal) {
    Copy copy = agents.current(signal);
    return copy == null ? 0 : copy.host().shard();
  }

  private long seconds() {
    return Math.round(outages.seconds(worldMs));
  }

  void stop() {
    agents.stopAll();
  }

  private void send(Copy copy, ToAgent.Body body) {
    Host host = copy.host();
    if (nodes.alive(host)) {
      network.send(
          host.node(), new ToAgent(run.id(), copy.signal(), host.shard(), copy.epoch(), body));
    }
  }
}
