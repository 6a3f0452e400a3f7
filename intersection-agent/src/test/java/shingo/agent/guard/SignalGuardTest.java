package shingo.agent.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import shingo.proto.StageRequest;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.road.signal.Stage;

/** Checks the guard against limits that the test itself built into random programs. */
class SignalGuardTest {
  private static final double NO_MAX_RED_SECONDS = 3600;

  /**
   * Each stage has a head of its own, and a turn that is permitted in it and protected in a stage
   * after it.
   */
  private record Junction(SignalRules rules, long amberMs, long allRedMs, long minGreenMs) {
    static Junction random(SplittableRandom random) {
      int arms = random.nextInt(2, 5);
      long amberMs = random.nextInt(3, 6) * 1000L;
      long allRedMs = random.nextInt(4) * 1000L;
      long minGreenMs = random.nextInt(5, 9) * 1000L;
      List<Program.Step> steps = new ArrayList<>();
      boolean[][] conflicts = new boolean[2 * arms][2 * arms];
      for (int arm = 0; arm < arms; arm++) {
        String around = "rr".repeat(arm) + "%s" + "rr".repeat(arms - arm - 1);
        for (String pair :
            random.nextBoolean() ? List.of("Gg", "yg", "rG", "ry") : List.of("Gg", "yy")) {
          boolean amber = pair.contains("y");
          steps.add(
              new Program.Step(
                  new Lights(around.replace("%s", pair)),
                  amber ? amberMs : minGreenMs + random.nextInt(20) * 1000L,
                  amber ? 0 : minGreenMs));
        }
        if (allRedMs > 0) {
          steps.add(new Program.Step(new Lights("rr".repeat(arms)), allRedMs, 0));
        }
        Arrays.fill(conflicts[2 * arm], true);
        Arrays.fill(conflicts[2 * arm + 1], true);
      }
      var signal =
          new Signal(
              0,
              "s",
              List.of(),
              new Program(steps, random.nextInt(100) * 1000L),
              conflicts,
              IntStream.range(0, 2 * arms).toArray(),
              List.of());
      return new Junction(new SignalRules(signal), amberMs, allRedMs, minGreenMs);
    }

    Lights planned(long timeMs) {
      Program program = rules.signal().program();
      return program.step(program.at(timeMs).step()).lights();
    }
  }

  @Test
  void vehiclesKeepTheirGreenWhileACrossingClears() {
    // Two roads, and then the crossing beside each.
    List<Program.Step> steps = new ArrayList<>();
    for (String step : "GrGr:30 Grrr:7 yrrr:3 rrrr:2 rGrG:30 rGrr:7 ryrr:3 rrrr:2".split(" ", -1)) {
      steps.add(
          new Program.Step(
              new Lights(step.substring(0, 4)), 1000 * Long.parseLong(step.substring(5)), 0));
    }
    boolean[] first = {false, true, false, true};
    boolean[] second = {true, false, true, false};
    boolean[][] conflicts = {
      first, second, {false, true, false, false}, {true, false, false, false}
    };
    var crossings =
        List.of(new Signal.Crossing("a", 2, List.of()), new Signal.Crossing("b", 3, List.of()));
    var signal =
        new Signal(
            0, "s", List.of(), new Program(steps, 0), conflicts, new int[] {0, 1, 2, 3}, crossings);
    var guard = new SignalGuard(new SignalRules(signal), 120, 20_000);

    List<String> shown = new ArrayList<>();
    for (long nowMs = 20_000; nowMs <= 32_000; nowMs += 1000) {
      guard.request(show(0, nowMs, 1), nowMs);
      shown.add(guard.update(nowMs).letters());
    }

    assertThat(String.join(" ", shown))
        .isEqualTo("Grrr Grrr Grrr Grrr Grrr yrrr yrrr yrrr rrrr rrrr rrrG rrrG rGrG");
  }

  private static StageRequest show(long epoch, long timeMs, int stage) {
    return new StageRequest(0, epoch, timeMs, new StageRequest.Show(stage));
  }

  @Property(tries = 150, seed = "3")
  void noRequestsAndNoSilenceGiveAnUnsafeLight(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Junction junction = Junction.random(random);
    var guard = new SignalGuard(junction.rules(), 120, 0);
    Lights before = guard.lights();
    long[] sinceMs = new long[before.size()];
    Arrays.fill(sinceMs, -1_000_000);
    long[] endedMs = sinceMs.clone();
    List<String> faults = new ArrayList<>();
    double chattiness = 0;
    for (long nowMs = 0; nowMs < 900_000; nowMs += random.nextInt(1, 6) * 200L) {
      chattiness = random.nextInt(40) == 0 ? Math.max(0, random.nextDouble(-0.5, 1)) : chattiness;
      if (random.nextDouble() < chattiness) {
        StageRequest.Wish wish =
            random.nextInt(5) == 0
                ? new StageRequest.FixedPlan(random.nextLong())
                : new StageRequest.Show(random.nextInt(-1, 14), random.nextInt(4) == 0);
        guard.request(
            new StageRequest(0, random.nextInt(2), nowMs - random.nextInt(2000), wish), nowMs);
      }
      Lights lights = guard.update(nowMs);
      for (int head = 0; head < lights.size(); head++) {
        boolean ends = before.green(head) && !lights.green(head);
        boolean starts = !before.green(head) && lights.green(head);
        endedMs[head] = ends ? nowMs : endedMs[head];
        sinceMs[head] = starts ? nowMs : sinceMs[head];
        boolean unsafe =
            (ends
                    && (lights.at(head) != Light.AMBER
                        || nowMs - sinceMs[head] < junction.minGreenMs()))
                || (!lights.green(head)
                    && lights.at(head) != Light.AMBER
                    && nowMs - endedMs[head] < junction.amberMs());
        for (int foe = 0; foe < lights.size(); foe++) {
          if (foe / 2 != head / 2) {
            unsafe |=
                lights.green(head)
                    && (lights.green(foe)
                        || before.green(foe)
                        || nowMs - endedMs[foe] < junction.amberMs() + junction.allRedMs());
          } else if (foe != head) {
            unsafe |=
                lights.at(head).priority()
                    && (lights.at(foe).priority()
                        || (head % 2 == 1 && lights.at(foe) == Light.AMBER));
          }
        }
        if (unsafe) {
          faults.add(nowMs + " ms, head " + head + ": " + before + " to " + lights);
        }
      }
      before = lights;
    }
    assertThat(faults).isEmpty();
  }

  @Property(tries = 50, seed = "4")
  void leftAloneItShowsTheMapsPlanUnchanged(@ForAll long seed) {
    Junction junction = Junction.random(new SplittableRandom(seed));
    var guard = new SignalGuard(junction.rules(), 120, 7000);
    for (long nowMs = 7000; nowMs < 400_000; nowMs += 1000) {
      assertThat(guard.update(nowMs)).isEqualTo(junction.planned(nowMs));
    }
  }

  @Property(tries = 50, seed = "5")
  void afterSilenceItRejoinsThePlanAndHandsBackOnARequest(@ForAll long seed) {
    Junction junction = Junction.random(new SplittableRandom(seed));
    var guard = new SignalGuard(junction.rules(), NO_MAX_RED_SECONDS, 0);
    long cycleMs = junction.rules().signal().program().cycleMs();
    long nowMs = 0;
    for (int round = 0; round < 2; round++) {
      for (long untilMs = nowMs + 30_000; nowMs < untilMs; nowMs += 1000) {
        guard.request(show(1, nowMs, 1), nowMs);
        guard.update(nowMs);
      }
      assertThat(guard.lights()).isEqualTo(junction.rules().stages().get(1).lights());
      for (long silentMs = nowMs; nowMs < silentMs + 3 * cycleMs; nowMs += 1000) {
        Lights lights = guard.update(nowMs);
        assertThat(nowMs < silentMs + 2 * cycleMs || lights.equals(junction.planned(nowMs)))
            .isTrue();
      }
    }
  }

  @Test
  void aHoldEndsTheOldGreensAndBeginsNoneUntilItIsLifted() {
    Junction junction = Junction.random(new SplittableRandom(1));
    var guard = new SignalGuard(junction.rules(), NO_MAX_RED_SECONDS, 0);
    List<Stage> stages = junction.rules().stages();
    int last = stages.size() - 1;
    List<Lights> shown = new ArrayList<>();
    long nowMs = 0;
    for (var wish :
        List.of(
            new StageRequest.Show(0),
            new StageRequest.Show(last, true),
            new StageRequest.Show(last))) {
      for (long untilMs = nowMs + 30_000; nowMs < untilMs; nowMs += 1000) {
        guard.request(new StageRequest(0, 1, nowMs, wish), nowMs);
        guard.update(nowMs);
      }
      shown.add(guard.lights());
    }
    assertThat(shown)
        .containsExactly(
            stages.get(0).lights(),
            new Lights("r".repeat(junction.rules().heads())),
            stages.get(last).lights());
  }

  @Test
  void ofTwoCopiesOfAnAgentOnlyTheNewerIsObeyed() {
    Junction junction = Junction.random(new SplittableRandom(1));
    var guard = new SignalGuard(junction.rules(), NO_MAX_RED_SECONDS, 0);
    for (long nowMs = 0; nowMs < 60_000; nowMs += 1000) {
      guard.request(show(2, nowMs, 1), nowMs);
      guard.request(show(1, nowMs, 0), nowMs);
      guard.update(nowMs);
    }
    assertThat(guard.lights()).isEqualTo(junction.rules().stages().get(1).lights());
  }
}
