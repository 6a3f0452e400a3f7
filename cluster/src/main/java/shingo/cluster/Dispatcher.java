package shingo.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shingo.proto.MalformedMessageException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.ToAgent;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.input.RunFailedException;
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

  private static final long ASK_EVERY_MS = 500;

  /** The first agents are placed once all members are ready, or else after this long. */
  private static final long SETTLING_MS = 10_000;

  private static final long NO_NODE_MS = 30_000;
  private static final long NO_AGENT_MS = 120_000;

  /** How long a tick may wait for messages: as a rule, when a node is missing, and from then on. */
  private static final long CALM_MS = 30_000;

  private static final long TROUBLED_MS = 4000;
  private static final long HURRIED_MS = 500;

  /** How long after the deadline an agent is given up, although its node still answers. */
  private static final long MUTE_MS = 5000;

  /** An agent that hears nothing for two minutes ends, so those of a paused run are called on. */
  private static final long CALL_EVERY_MS = 30_000;

  private static final int NAMES_SHOWN = 12;
  private static final byte[] NOTHING = {};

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
      Arrays.fill(answers, FromAgent.Answer.of(ticks.get(0).nowMs(), NOTHING));
    }
  }

  private final long run;
  private final ToAgent.Start start;
  private final BiConsumer<String, Packet> wire;
  private final int[] shards;
  private final Neighbourhood neighbourhood;
  private final AgentRegistry registry;
  private final NodeMonitor nodes;
  private final List<String> contacts;
  private final long openedMs;
  private @Nullable Round round;
  private int[] absentBefore = {};
  private boolean running;
  private boolean hurried;
  private long worldMs;

  /** The wall clock less the world's, at the last tick that went out to every signal. */
  private long wallAheadMs;

  private long askedMs;
  private long wholeMs;
  private long nodeMs;
  private long calledMs;
  private int turn;

  /** Sends through {@code wire}, which takes the receiving node and the packet. */
  Dispatcher(
      long run,
      ToAgent.Start start,
      RoadMap map,
      List<String> contacts,
      BiConsumer<String, Packet> wire,
      long wallMs) {
    this.run = run;
    this.start = start;
    this.wire = wire;
    this.contacts = contacts;
    shards = ShardPlacement.shards(map);
    neighbourhood = new Neighbourhood(map);
    registry = new AgentRegistry(map, start.startMs());
    nodes = new NodeMonitor(contacts);
    worldMs = start.startMs();
    openedMs = wallMs;
    askedMs = wallMs - ASK_EVERY_MS;
    wholeMs = wallMs;
    nodeMs = wallMs;
    calledMs = wallMs;
  }

  void tick(List<ToAgent.Tick> ticks, CompletableFuture<Answers> done, long wallMs) {
    round = new Round(ticks, done);
    calledMs = wallMs;
    proceed(wallMs);
  }

  void hear(Packet packet, long wallMs) throws MalformedMessageException {
    if (packet instanceof Packet.Status status) {
      nodes.hear(status, wallMs);
    } else if (packet instanceof FromAgent message && registry.current(message)) {
      hear(message.signal(), message.body());
      proceed(wallMs);
    }
  }

  private void hear(int signal, FromAgent.Body body) throws MalformedMessageException {
    if (body instanceof FromAgent.Started started) {
      registry.started(signal, started.node());
    } else if (body instanceof FromAgent.Answer answer) {
      if (round != null && round.awaited.get(signal) && answer.nowMs() == worldMs) {
        round.answers[signal] = answer;
        round.awaited.clear(signal);
        registry.answered(signal, answer);
      }
    } else if (body instanceof FromAgent.Failed failed) {
      throw new RunFailedException(
          "the agent of " + registry.name(signal) + " failed " + failed.cause());
    } else {
      lose(signal);
    }
  }

  private void lose(int signal) {
    registry.lose(signal, worldMs);
    hurried = running;
    if (round != null) {
      round.awaited.clear(signal);
    }
  }

  /** Lets time pass. To be called several times a second. */
  void beat(long wallMs) {
    nodes.forgetSilent(wallMs);
    if (wallMs - askedMs >= ASK_EVERY_MS) {
      askedMs = wallMs;
      nodes.toProbe().forEach(node -> wire.accept(node, new Packet.Probe(start.replyTo())));
      startAbsent(wallMs);
    }
    if (round != null && round.sent) {
      hurry(round, wallMs);
    } else if (round == null && wallMs - calledMs >= CALL_EVERY_MS) {
      calledMs = wallMs;
      IntStream.range(0, shards.length).forEach(signal -> send(signal, start));
    }
    proceed(wallMs);
  }

  private void startAbsent(long wallMs) {
    int[] absent = registry.absent();
    List<String> ready = nodes.ready();
    wholeMs = absent.length == 0 ? wallMs : wholeMs;
    nodeMs = ready.isEmpty() ? nodeMs : wallMs;
    if (wallMs - nodeMs > NO_NODE_MS) {
      throw new RunFailedException(
          "no node of the cluster at "
              + String.join(", ", contacts)
              + " has answered for "
              + NO_NODE_MS / 1000
              + " s. Check that one is up, that it is spelled as its own --host, that it can reach this machine's --host, and that both have certificates of one authority, or both none.");
    }
    if (wallMs - wholeMs > NO_AGENT_MS) {
      throw new RunFailedException(
          "the cluster has started no agent for "
              + names(Arrays.stream(absent))
              + " in "
              + NO_AGENT_MS / 1000
              + " s. Check that every node can reach the others, and this machine.");
    }
    if (!ready.isEmpty() && (running || nodes.settled() || wallMs - openedMs > SETTLING_MS)) {
      // Each in turn, since some may be on the losing side of a partition.
      String node = ready.get(Math.floorMod(turn++, ready.size()));
      Arrays.stream(absent).forEach(signal -> send(node, signal, start));
    }
  }

  private void hurry(Round late, long wallMs) {
    long waitedMs = wallMs - late.sinceMs;
    if (late.overdue) {
      for (int signal : late.awaited.stream().toArray()) {
        if (waitedMs > (onSilentNode(signal) ? HURRIED_MS : MUTE_MS)) {
          lose(signal);
        }
      }
      return;
    }
    boolean troubled = !nodes.settled() || late.awaited.stream().anyMatch(this::onSilentNode);
    if (waitedMs > (hurried ? HURRIED_MS : troubled ? TROUBLED_MS : CALM_MS)) {
      if (!hurried) {
        LOG.warn("At {} s the cluster is late. Agents go on without their neighbours.", seconds());
      }
      hurried = true;
      late.overdue = true;
      late.sinceMs = wallMs;
      late.awaited.stream().forEach(signal -> send(signal, new ToAgent.Deadline(worldMs)));
    }
  }

  private boolean onSilentNode(int signal) {
    String node = registry.node(signal);
    return node != null && nodes.silent(node);
  }

  private void proceed(long wallMs) {
    Round present = round;
    if (present != null && !present.sent) {
      release(present, wallMs);
    }
    if (present != null && present.sent && present.awaited.isEmpty()) {
      round = null;
      hurried &= present.overdue || !nodes.settled() || registry.absent().length > 0;
      present.done.complete(new Answers(List.of(present.answers), registry.outages()));
    }
  }

  private void release(Round next, long wallMs) {
    int[] absent = registry.absent();
    long nowMs = next.ticks.get(0).nowMs();
    if (absent.length > 0 && (!running || wallMs < nowMs + wallAheadMs)) {
      return;
    }
    running = true;
    worldMs = nowMs;
    wallAheadMs = absent.length == 0 ? wallMs - nowMs : wallAheadMs;
    report(absent);
    next.sent = true;
    next.sinceMs = wallMs;
    for (int signal = 0; signal < shards.length; signal++) {
      ToAgent.Tick tick = next.ticks.get(signal);
      int[] missing =
          Arrays.stream(neighbourhood.of(signal)).filter(one -> has(absent, one)).toArray();
      next.awaited.set(signal, !has(absent, signal));
      send(signal, tick.without(missing));
    }
  }

  private void report(int[] absent) {
    String lost = names(Arrays.stream(absent).filter(signal -> !has(absentBefore, signal)));
    String back = names(Arrays.stream(absentBefore).filter(signal -> !has(absent, signal)));
    if (!lost.isEmpty()) {
      LOG.warn("At {} s these have no agent, and fall to their fixed plans: {}", seconds(), lost);
    }
    if (!back.isEmpty()) {
      LOG.info("At {} s these have an agent again: {}", seconds(), back);
    }
    absentBefore = absent;
  }

  private static boolean has(int[] sorted, int signal) {
    return Arrays.binarySearch(sorted, signal) >= 0;
  }

  private long seconds() {
    return (worldMs - start.startMs()) / 1000;
  }

  private String names(IntStream signals) {
    List<String> names =
        signals.mapToObj(registry::name).collect(Collectors.toCollection(ArrayList::new));
    return names.size() <= NAMES_SHOWN
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, NAMES_SHOWN))
            + " and "
            + (names.size() - NAMES_SHOWN)
            + " more";
  }

  /** Ends the agents. Any that this misses end by themselves after two idle minutes. */
  void stop() {
    List<String> ready = nodes.ready();
    for (int signal = 0; signal < shards.length && !ready.isEmpty(); signal++) {
      send(ready.get(0), signal, new ToAgent.Stop());
    }
  }

  private void send(int signal, ToAgent.Body body) {
    String node = registry.node(signal);
    if (node != null) {
      send(node, signal, body);
    }
  }

  private void send(String node, int signal, ToAgent.Body body) {
    wire.accept(node, new ToAgent(run, signal, shards[signal], registry.epoch(signal), body));
  }
}
