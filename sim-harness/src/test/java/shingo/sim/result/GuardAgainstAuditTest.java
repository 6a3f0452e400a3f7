package shingo.sim.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.guard.SignalGuard;
import shingo.proto.StageRequest;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.OwnControl;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.testing.Slow;

/** Drives the guard with random requests, and holds it to an audit that shares nothing with it. */
class GuardAgainstAuditTest {
  @Property(tries = 600, seed = "13")
  @Slow
  void theAuditFindsNothingUnderAnyProgram(@ForAll long seed) {
    Signal signal = draw(new Random(seed));

    assertThat(violations(signal, signal, seed)).as(signal.program().toString()).isZero();
  }

  @Property(tries = 60, seed = "14")
  @Slow
  void norWhenTheSignalIsTakenOverInAnySecond(@ForAll long seed) {
    var random = new Random(seed);
    Signal signal = withIdleAmbers(draw(random), random);
    var rules = new SignalRules(signal);
    Program program = signal.program();

    for (long fromMs = program.cycleMs(); fromMs < 2 * program.cycleMs(); fromMs += 1000) {
      var guard = new SignalGuard(rules, 120, 0);
      var audit = new SafetyAudit(signal);
      for (long nowMs = 0; nowMs < fromMs; nowMs += 1000) {
        Lights planned = program.step(program.at(nowMs).step()).lights();
        guard.observe(nowMs, planned);
        audit.observeOwnProgram(nowMs, planned);
      }
      var wish = new StageRequest.Show(random.nextInt(rules.showable().size()));
      for (long nowMs = fromMs; nowMs < fromMs + 20_000; nowMs += 1000) {
        guard.request(new StageRequest(0, 1, nowMs, wish), nowMs);
        audit.observe(nowMs, guard.update(nowMs));
      }

      assertThat(audit.violations()).as("from %d ms of %s", fromMs, program).isZero();
    }
  }

  /** Some programs show amber on a head that is red before it and after it. */
  private static Signal withIdleAmbers(Signal signal, Random random) {
    Program program = signal.program();
    List<Program.Step> steps = new ArrayList<>();
    for (int i = 0; i < program.steps().size(); i++) {
      Program.Step step = program.step(i);
      char[] letters = step.lights().letters().toCharArray();
      int head = 3 * random.nextInt(letters.length / 3);
      boolean red =
          IntStream.rangeClosed(i - 1, i + 1)
              .allMatch(near -> program.step(near).lights().at(head) == Light.RED);
      letters[head] = red && step.lights().changing() ? 'y' : letters[head];
      steps.add(new Program.Step(new Lights(new String(letters)), step.durationMs(), 0));
    }
    boolean[][] conflicts = new boolean[signal.heads()][signal.heads()];
    for (int head = 0; head < conflicts.length; head++) {
      for (int other = 0; other < conflicts.length; other++) {
        conflicts[head][other] = head / 3 != other / 3;
      }
    }
    return signal(new Program(steps, 0), conflicts, signal.crossings(), List.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"amber", "all-red", "minimum", "conflict"})
  void theAuditFindsAMisreading(String misread) {
    var program =
        new Program(
            List.of(
                step("Gr", 30, 20),
                step("yr", 4, 0),
                step("rr", 2, 0),
                step("rG", 30, 20),
                step("ry", 4, 0),
                step("rr", 2, 0)),
            0);
    boolean[][] conflicts = {{false, true}, {true, false}};
    UnaryOperator<Program.Step> fault =
        step ->
            switch (misread + " " + step.lights()) {
              case "amber yr" -> step("yr", 1, 0);
              case "all-red rr" -> step("rr", 1, 0);
              case "minimum Gr" -> step("Gr", 30, 0);
              default -> step;
            };
    Signal truth = signal(program, conflicts, List.of(), List.of());
    Signal read =
        signal(
            new Program(program.steps().stream().map(fault).toList(), 0),
            misread.equals("conflict") ? new boolean[2][2] : conflicts,
            List.of(),
            List.of());

    assertThat(violations(truth, truth, 1)).isZero();
    assertThat(violations(read, truth, 1)).isPositive();
  }

  private static int violations(Signal read, Signal truth, long seed) {
    var random = new Random(seed);
    var rules = new SignalRules(read);
    var guard = new SignalGuard(rules, 20 + random.nextInt(100), 0);
    var audit = new SafetyAudit(truth);
    audit.observeOwnProgram(0, guard.lights());
    StageRequest.Wish wish = new StageRequest.FixedPlan(0);
    for (long nowMs = 0; nowMs < 900_000; nowMs += 1000) {
      if (random.nextInt(6) == 0) {
        wish =
            random.nextInt(5) == 0
                ? new StageRequest.FixedPlan(1000L * random.nextInt(90))
                : new StageRequest.Show(
                    random.nextInt(rules.showable().size()), random.nextInt(9) == 0);
      }
      guard.request(new StageRequest(0, 1, nowMs, wish), nowMs);
      audit.observe(nowMs, guard.update(nowMs));
    }
    return audit.violations();
  }

  /**
   * Two to four stages of three heads each: a through head, a turn and a crossing. Heads may start
   * late or end early, a turn may be protected before or after it yields, a green may flash, and
   * stages may stand at different junctions.
   */
  private static Signal draw(Random random) {
    int stages = 2 + random.nextInt(3);
    int heads = 3 * stages;
    boolean[][] conflicts = new boolean[heads][heads];
    List<Signal.DistantFoes> distant = new ArrayList<>();
    for (int one = 0; one < heads; one++) {
      for (int other = 0; other < one; other++) {
        boolean apart = one / 3 != other / 3;
        conflicts[one][other] = apart ? random.nextInt(4) > 0 : one % 3 == 1;
        conflicts[other][one] = conflicts[one][other];
        if (apart && conflicts[one][other] && random.nextInt(8) == 0) {
          distant.add(new Signal.DistantFoes(one, other, 60));
          distant.add(new Signal.DistantFoes(other, one, 60));
        }
      }
    }
    List<Program.Step> steps = new ArrayList<>();
    int first = random.nextInt(stages);
    for (int turn = 0; turn < stages + random.nextInt(2); turn++) {
      int stage = (first + turn) % stages;
      List<String> states = new ArrayList<>();
      states.addAll(List.of(List.of("", "rrG", "rGr", "yrr", "urr").get(random.nextInt(5)), "GgG"));
      if (random.nextInt(5) == 0) {
        states.addAll(0, List.of("rGr", "ryr", "rrr"));
      }
      int ending = random.nextInt(4);
      if (ending != 2 && random.nextInt(5) == 0) {
        states.addAll(List.of("ogr", "Ggr", "ogr"));
      }
      states.addAll(
          switch (ending) {
            case 0 -> List.of("Ggr", "yyr");
            case 1 -> List.of("Ggr", "ygr", "rGr", "ryr");
            case 2 -> List.of("Gyr", "Grr", "yrr");
            default -> List.of("yyr", "ryr");
          });
      states.add(random.nextBoolean() ? "rrr" : "");
      for (String state : states.stream().filter(state -> !state.isEmpty()).toList()) {
        IntFunction<String> letters = other -> other == stage ? state : "rrr";
        int seconds = 1 + random.nextInt(state.equals("GgG") ? 40 : state.contains("y") ? 5 : 9);
        seconds = states.contains("ogr") && state.matches("[oG]gr") ? 1 : seconds;
        steps.add(
            step(
                IntStream.range(0, stages).mapToObj(letters).collect(Collectors.joining()),
                seconds,
                state.equals("GgG") && random.nextInt(4) == 0 ? random.nextInt(25) : 0));
      }
    }
    List<Signal.Crossing> crossings =
        IntStream.range(0, stages)
            .mapToObj(stage -> new Signal.Crossing("c" + stage, 3 * stage + 2, List.of()))
            .toList();
    return signal(new Program(steps, 1000L * random.nextInt(60)), conflicts, crossings, distant);
  }

  private static Program.Step step(String state, int seconds, int minimum) {
    return new Program.Step(new Lights(state), 1000L * seconds, 1000L * minimum);
  }

  private static Signal signal(
      Program program,
      boolean[][] conflicts,
      List<Signal.Crossing> crossings,
      List<Signal.DistantFoes> distant) {
    int[] roads = IntStream.range(0, conflicts.length).toArray();
    return new Signal(
        0,
        "s",
        List.of(),
        program,
        conflicts,
        roads,
        roads,
        crossings,
        List.of(),
        distant,
        OwnControl.of(program));
  }
}
