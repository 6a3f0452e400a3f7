package shingo.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import shingo.proto.MalformedMessageException;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.LiveOverrides;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.ToAgent;
import shingo.road.input.RunFailedException;
import shingo.sim.result.Outage;
import shingo.sim.scenario.Scenarios;

/** Two signals on the nodes a and b, with the wall clock in the test's hand. */
class DispatcherTest {
  private static final byte[] NOTHING = {};

  private record Sent(String node, ToAgent message) {}

  private final List<Sent> sent = new ArrayList<>();
  private final Dispatcher dispatch =
      new Dispatcher(
          7,
          new ToAgent.Start("harness", "", "", 0, "cop", 1, 0),
          Scenarios.load("grid:1x2", List.of(), null).map(),
          List.of("a"),
          (node, packet) -> {
            if (packet instanceof ToAgent message) {
              sent.add(new Sent(node, message));
            }
          },
          0);

  /** The nodes that answer, each with the members that it sees. */
  private Map<String, List<String>> views = Map.of("a", List.of("a", "b"), "b", List.of("a", "b"));

  private long wallMs;

  private void pass(long ms) throws MalformedMessageException {
    for (long untilMs = wallMs + ms; wallMs < untilMs; ) {
      wallMs += 50;
      for (var view : views.entrySet()) {
        dispatch.hear(new Packet.Status(view.getKey(), view.getValue(), false), wallMs);
      }
      dispatch.beat(wallMs);
    }
  }

  private void hear(int signal, int epoch, FromAgent.Body body) throws MalformedMessageException {
    dispatch.hear(new FromAgent(signal, epoch, body), wallMs);
  }

  private void startBoth() throws MalformedMessageException {
    pass(50);
    hear(0, 1, new FromAgent.Started("a"));
    hear(1, 1, new FromAgent.Started("b"));
  }

  private CompletableFuture<Dispatcher.Answers> tick(int second) {
    var done = new CompletableFuture<Dispatcher.Answers>();
    var tick =
        new ToAgent.Tick(second * 1000L, 0, NOTHING, NOTHING, new int[0], LiveOverrides.NONE);
    sent.clear();
    dispatch.tick(Collections.nCopies(2, tick), done, wallMs);
    return done;
  }

  private FromAgent.Answer answer(int signal, int epoch, int second)
      throws MalformedMessageException {
    var request = new StageRequest(signal, epoch, second * 1000L, new StageRequest.Show(0));
    var answer = FromAgent.Answer.of(second * 1000L, Wire.encode(request));
    hear(signal, epoch, answer);
    return answer;
  }

  private List<String> given(Class<? extends ToAgent.Body> kind) {
    return sent.stream()
        .filter(one -> kind.isInstance(one.message().body()))
        .map(one -> one.node() + one.message().signal())
        .toList();
  }

  @Test
  void aSlowAgentOnAHealthyNodeIsWaitedFor() throws MalformedMessageException {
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
  void whileAnAgentIsMissingTheRunKeepsToRealTimeAndItsNeighbourIsTold()
      throws MalformedMessageException {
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
    assertThat(((ToAgent.Tick) sent.get(sent.size() - 1).message().body()).absent())
        .containsExactly(1);
  }

  @Test
  void ofTwoCopiesOnlyTheNewerIsHeard() throws MalformedMessageException {
    startBoth();
    var stalled = tick(0);
    answer(0, 1, 0);
    views = Map.of("a", List.of("a"));
    pass(5000);
    assertThat(stalled.join().bySignal().get(1).request()).isEmpty();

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
  void aNodeThatHasFoundedAClusterOfItsOwnGetsNoAgent() throws MalformedMessageException {
    views = Map.of("a", List.of("a"), "b", List.of("b", "c"), "c", List.of("b", "c"));
    pass(2000);
    assertThat(given(ToAgent.Start.class)).containsOnly("b0", "b1", "c0", "c1");
  }

  @Test
  void withNoNodeTheRunFailsAndSaysWhereItLooked() {
    views = Map.of();
    assertThatThrownBy(() -> pass(31_000))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("no node of the cluster at a has answered for 30 s");
  }

  @Test
  void anAgentThatFailsIsNamed() throws MalformedMessageException {
    startBoth();
    assertThatThrownBy(() -> hear(1, 1, new FromAgent.Failed("on node b: no map")))
        .hasMessage("the agent of r0c1 failed on node b: no map");
  }

  @Test
  void theAgentsOfAPausedRunAreCalledOnSoThatTheyStay() throws MalformedMessageException {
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
