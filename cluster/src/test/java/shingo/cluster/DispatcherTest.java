package shingo.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import shingo.cluster.NodeMonitor.Host;
import shingo.files.input.RunFailedException;
import shingo.proto.CabinetReport;
import shingo.proto.StageRequest;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.LiveOverrides;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.ToAgent;
import shingo.sim.result.Outage;
import shingo.sim.scenario.Scenarios;

/** Two signals on the nodes a and b, with the wall clock in the test's hand. */
class DispatcherTest {
  private static final CabinetReport REPORT =
      new CabinetReport(0, "", false, new int[0], new int[0]);
  private static final long PATIENCE_MS = 30_000;
  private static final Host A = new Host("a", 1);
  private static final Host B = new Host("b", 2);
  private static final Host B_RESTARTED = new Host("b", 3);
  private static final Host C = new Host("c", 4);

  private record Sent(String node, ToAgent message) {}

  private final List<Sent> sent = new ArrayList<>();
  private final Set<Host> checked = new HashSet<>();
  private final Dispatcher dispatch =
      new Dispatcher(
          new Dispatcher.Run(
              7,
              new ToAgent.Start("harness", "", "", 0, "cop", 1, 0),
              Scenarios.map("grid:1x2"),
              List.of("a"),
              PATIENCE_MS),
          new Dispatcher.Network() {
            @Override
            public void send(String node, Packet packet) {
              if (packet instanceof ToAgent message) {
                sent.add(new Sent(node, message));
              }
            }

            @Override
            public void check(Host host) {
              checked.add(host);
            }
          },
          0);

  /** The nodes that answer, each with the members that it sees. */
  private Map<Host, List<Host>> views = Map.of(A, List.of(A, B), B, List.of(A, B));

  private Set<Host> leaving = Set.of();
  private long wallMs;

  private void pass(long ms) {
    for (long untilMs = wallMs + ms; wallMs < untilMs; ) {
      wallMs += 50;
      for (var view : views.entrySet()) {
        Host host = view.getKey();
        dispatch.hear(
            new Packet.Status(
                host.node(),
                view.getValue().stream().map(Host::node).toList(),
                false,
                host.shard(),
                view.getValue().stream().map(Host::shard).toList(),
                !leaving.contains(host)),
            wallMs);
      }
      dispatch.beat(wallMs);
    }
  }

  private void hear(int signal, int epoch, FromAgent.Body body) {
    dispatch.hear(new FromAgent(signal, epoch, body), wallMs);
  }

  private void startBoth() {
    pass(50);
    hear(0, 1, new FromAgent.Started("a"));
    hear(1, 1, new FromAgent.Started("b"));
  }

  private CompletableFuture<Dispatcher.Answers> tick(int second) {
    var done = new CompletableFuture<Dispatcher.Answers>();
    var tick =
        new ToAgent.Tick(second * 1000L, 0, REPORT, List.of(), new int[0], LiveOverrides.NONE);
    sent.clear();
    dispatch.tick(Collections.nCopies(2, tick), done, wallMs);
    return done;
  }

  private FromAgent.Answer answer(int signal, int epoch, int second) {
    var request = new StageRequest(signal, epoch, second * 1000L, new StageRequest.Show(0));
    var answer = FromAgent.Answer.of(second * 1000L, request);
    hear(signal, epoch, answer);
    return answer;
  }

  /** Each as its node and its signal. */
  private List<String> given(Class<? extends ToAgent.Body> kind) {
    return sent.stream()
        .filter(one -> kind.isInstance(one.message().body()))
        .map(one -> one.node() + one.message().signal())
        .toList();
  }

  private ToAgent.Tick lastTick() {
    return (ToAgent.Tick) sent.get(sent.size() - 1).message().body();
  }

  @Test
  void aSlowAgentOnAHealthyNodeIsWaitedFor() {
    startBoth();
    var done = tick(0);
    answer(0, 1, 0);
    pass(20_000);

    assertThat(done).isNotDone();
    assertThat(given(ToAgent.Deadline.class)).isEmpty();
    answer(1, 1, 0);
    assertThat(done.join().outages()).isEmpty();
  }

  @Test
  void aSilentNodeWhosePortIsOpenKeepsItsAgentsForTenSeconds() {
    startBoth();
    var done = tick(0);
    answer(0, 1, 0);
    views = Map.of(A, List.of(A, B));
    pass(10_000);

    assertThat(checked).containsExactly(B);
    assertThat(done).isNotDone();
    pass(50);
    assertThat(done.join().outages()).extracting(Outage::signal).containsExactly("r0c1");
  }

  @Test
  void aRefusedConnectionEndsTheWaitAtOnceAndOnlyTheNewCopyIsHeard() {
    startBoth();
    var stalled = tick(0);
    views = Map.of(A, List.of(A, B));
    dispatch.refused(B);
    pass(250);
    assertThat(given(ToAgent.Deadline.class)).containsExactly("a0");
    assertThat(given(ToAgent.Start.class)).containsExactly("a1");
    answer(0, 1, 0);
    assertThat(stalled.join().bySignal().get(1).request()).isNull();

    hear(1, 2, new FromAgent.Started("a"));
    var done = tick(1);
    assertThat(given(ToAgent.Tick.class)).containsExactly("a0", "a1");
    answer(0, 1, 1);
    answer(1, 1, 1);
    hear(1, 1, new FromAgent.Gone());
    assertThat(done).isNotDone();

    FromAgent.Answer newer = answer(1, 2, 1);
    assertThat(done.join().bySignal().get(1)).isSameAs(newer);
    assertThat(done.join().outages())
        .containsExactly(new Outage("r0c1", "b", 0, OptionalDouble.of(1), OptionalDouble.of(1)));
  }

  @Test
  void whileAnAgentIsMissingTheRunKeepsToRealTimeAndItsNeighbourIsTold() {
    startBoth();
    var first = tick(0);
    answer(0, 1, 0);
    hear(1, 1, new FromAgent.Gone());
    assertThat(first).isCompleted();

    assertThat(tick(1)).isNotDone();
    pass(950);
    assertThat(given(ToAgent.Tick.class)).isEmpty();
    pass(50);
    assertThat(given(ToAgent.Tick.class)).containsExactly("a0");
    assertThat(lastTick().absent()).containsExactly(1);
  }

  @Test
  void anAgentOfANodeThatLeavesWorksOnUntilItsSuccessorTakesOverBetweenTicks() {
    startBoth();
    var first = tick(0);
    leaving = Set.of(B);
    pass(250);
    assertThat(given(ToAgent.Start.class)).containsExactly("a1");
    assertThat(given(ToAgent.Tick.class)).containsExactly("a0", "b1");
    hear(1, 2, new FromAgent.Started("a"));
    answer(0, 1, 0);
    FromAgent.Answer last = answer(1, 1, 0);
    assertThat(first.join().bySignal().get(1)).isSameAs(last);

    pass(50);
    assertThat(given(ToAgent.Stop.class)).containsExactly("b1");
    var second = tick(1);
    assertThat(given(ToAgent.Tick.class)).containsExactly("a0", "a1");
    assertThat(lastTick().neighbourShards()).containsExactly(A.shard());
    answer(0, 1, 1);
    answer(1, 2, 1);
    assertThat(second.join().outages()).isEmpty();
  }

  /** The others still list its address, as that of the process which died. */
  @Test
  void aRestartedNodeIsNotTakenForTheOldOneAndGetsAgentsOnlyOnceItHasJoined() {
    startBoth();
    var first = tick(0);
    answer(0, 1, 0);
    answer(1, 1, 0);
    assertThat(first).isCompleted();
    views = Map.of(A, List.of(A, B), B_RESTARTED, List.of(B_RESTARTED));
    pass(250);
    assertThat(given(ToAgent.Start.class)).containsExactly("a1");
    hear(1, 2, new FromAgent.Started("a"));

    sent.clear();
    views = Map.of(A, List.of(A), B_RESTARTED, List.of(B_RESTARTED));
    pass(2000);
    assertThat(sent).isEmpty();

    views = Map.of(A, List.of(A, B_RESTARTED), B_RESTARTED, List.of(A, B_RESTARTED));
    pass(250);
    assertThat(given(ToAgent.Start.class)).containsExactly("b1");
  }

  @Test
  void anAgentThatIsLostAgainAndAgainIsStartedEverMoreSlowly() {
    startBoth();
    List<Long> waitsMs = new ArrayList<>();
    for (int epoch = 1; epoch <= 4; epoch++) {
      long lostMs = wallMs;
      hear(1, epoch, new FromAgent.Gone());
      sent.clear();
      while (given(ToAgent.Start.class).isEmpty()) {
        pass(50);
      }
      waitsMs.add(wallMs - lostMs);
      hear(1, epoch + 1, new FromAgent.Started("b"));
    }

    assertThat(waitsMs).containsExactly(250L, 500L, 1000L, 2000L);
  }

  @Test
  void aNodeThatHasFoundedAClusterOfItsOwnGetsNoAgent() {
    views = Map.of(A, List.of(A), B, List.of(B, C), C, List.of(B, C));
    pass(2000);

    assertThat(given(ToAgent.Start.class)).containsOnly("b0", "c1");
  }

  @Test
  void withNoNodeTheRunFailsAndSaysWhereItLooked() {
    views = Map.of();

    assertThatThrownBy(() -> pass(31_000))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("no node of the cluster at a has answered for 30 s");
  }

  @Test
  void anAgentThatFailsIsNamed() {
    startBoth();

    assertThatThrownBy(() -> hear(1, 1, new FromAgent.Failed("on node b: no map", "")))
        .hasMessage("the agent of r0c1 failed on node b: no map");
  }

  @Test
  void theAgentsOfAPausedRunAreCalledOnSoThatTheyStay() {
    startBoth();
    var done = tick(0);
    answer(0, 1, 0);
    answer(1, 1, 0);
    sent.clear();
    pass(61_000);

    assertThat(done).isCompleted();
    assertThat(given(ToAgent.Start.class)).containsExactly("a0", "b1", "a0", "b1");
  }
}
