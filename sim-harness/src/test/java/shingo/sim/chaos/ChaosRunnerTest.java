package shingo.sim.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import shingo.agent.Agent;
import shingo.agent.Controllers;
import shingo.agent.IntersectionAgent;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.files.settings.Flag;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.DeadlinePassed;
import shingo.proto.Forecast;
import shingo.proto.NeighbourMessage;
import shingo.proto.StageRequest;
import shingo.road.Neighbourhood;
import shingo.road.signal.Lights;
import shingo.road.signal.Program;
import shingo.road.signal.SignalRules;
import shingo.sim.chaos.ChaosFindings.Counts;
import shingo.sim.chaos.Violation.Check;
import shingo.sim.harness.Guard;
import shingo.sim.link.Fault;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.testing.AgentFails;
import shingo.testing.Slow;

/** Each check is shown to fail for a planted bug, and to hold for the real parts. */
@Slow
class ChaosRunnerTest {
  private static final ControllerKind COP = Controllers.named("cop");
  private static final Subject REAL = cop(TrialComponents.REAL);

  /** An agent that does what the real one does, but for what a test overrides. */
  private static class Planted implements Agent {
    private final Agent real;

    Planted(Agent real) {
      this.real = real;
    }

    @Override
    public boolean tick(CabinetReport report, List<Beacon> beacons) {
      return real.tick(report, beacons);
    }

    @Override
    public void receive(NeighbourMessage message) {
      real.receive(message);
    }

    @Override
    public void deadline(long timeMs) {
      real.deadline(timeMs);
    }

    @Override
    public List<Grant> grants() {
      return real.grants();
    }
  }

  /** The real guard lets no controller starve anybody, so the check needs one that does. */
  private static final TrialComponents NO_MAX_RED =
      new TrialComponents(
          IntersectionAgent::new,
          (rules, maxRedSeconds, startMs) -> Guard.real(rules, 3600, startMs));

  private interface Planting {
    Agent round(Agent real);
  }

  private static TrialComponents agents(Planting planting) {
    return new TrialComponents(
        (site, settings, kind, epoch, outbox) ->
            planting.round(new IntersectionAgent(site, settings, kind, epoch, outbox)),
        Guard::real);
  }

  private static Scenario scenario(String... faults) {
    return Scenarios.load(
        "grid:1x2",
        List.of(new Flag("test", "demand.flow", 300), Faults.flag(null, List.of(faults))),
        null);
  }

  private static Subject cop(TrialComponents parts) {
    return new Subject(COP, parts, ChaosSettings.BRIEF);
  }

  /** The shrunk faults, once they are shown to replay, and to be the planted bug's doing. */
  private static List<String> found(
      Scenario scenario, long seed, TrialComponents parts, Check check, String words) {
    ChaosFindings.Failure failure = cop(parts).caught(scenario, seed, check);
    assertThat(failure.violation().what()).containsPattern(words);
    assertThat(cop(parts).replay(scenario, failure)).isEqualTo(failure.violations());
    assertThat(REAL.replay(scenario, failure)).isEmpty();
    return Subject.faults(scenario, failure);
  }

  @Test
  void theRealPartsPass() {
    ChaosFindings findings = REAL.run(scenario(), 1, 8);
    assertThat(findings.failed()).isEmpty();
    assertThat(findings.sum(Counts::plannedAgain))
        .isGreaterThan(findings.sum(Counts::plannedBefore) / 2);
  }

  private static Scenario corridor(String... faults) {
    return Scenarios.load(
        "../examples/corridor.conf",
        List.of(new Flag("test", "grid.columns", 3), Faults.flag(null, List.of(faults))),
        null);
  }

  @Test
  void groupsAgreeAgainAfterDrawnFaults() {
    var late = new ChaosSettings(480, false, Set.of(), ChaosSettings.BRIEF.limits(), null);
    ChaosFindings findings = new Subject(COP, TrialComponents.REAL, late).run(corridor(), 1, 2);
    assertThat(findings.failed()).isEmpty();
    assertThat(findings.runs())
        .anyMatch(run -> run.counts().grouped() && run.passed().contains(Check.AGREEMENT));
  }

  @Test
  void anAgentThatStaysDeafAfterAPartitionIsFound() {
    TrialComponents parts =
        agents(
            real ->
                new Planted(real) {
                  @Override
                  public void receive(NeighbourMessage message) {
                    boolean deaf = message instanceof Forecast && message.timeMs() >= 500_000;
                    super.receive(
                        deaf
                            ? new Forecast(message.from(), message.timeMs(), List.of(), List.of())
                            : message);
                  }
                });
    Scenario cut = corridor("kind=partition, on=backhaul, at=[r0c0], from-s=500, until-s=502");
    cop(parts).caught(cut, 1, Check.AGREEMENT);
    assertThat(REAL.run(cut, 1, 1).runs().get(0).passed()).contains(Check.AGREEMENT);
  }

  @Test
  void everyKindIsDrawnOnEachMedium() {
    var neighbourhood = new Neighbourhood(scenario().map());
    assertThat(
            LongStream.rangeClosed(1, 200)
                .mapToObj(seed -> FaultGenerator.schedule(seed, 2, neighbourhood, 60))
                .flatMap(List::stream)
                .map(fault -> fault.kind() + " " + fault.on())
                .distinct())
        .hasSize(8 * Fault.Medium.values().length + 3);
  }

  @Test
  void aGuardThatJumpsIntoItsFixedPlanIsFound() {
    var parts = new TrialComponents(IntersectionAgent::new, JumpingGuard::new);
    var runner = new ChaosRunner(scenario(), COP, parts, ChaosSettings.BRIEF);
    long seed = firstFailing(runner);
    assertThat(found(scenario(), seed, parts, Check.SAFETY, "unsafe"))
        .singleElement()
        .asString()
        .containsPattern("crash|pause|skew");
    assertThat(runner.run(seed, 1, 1, share -> {}).sum(Counts::safetyViolations)).isPositive();
  }

  private static long firstFailing(ChaosRunner runner) {
    return LongStream.rangeClosed(1, 10)
        .filter(seed -> !runner.violations(seed).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  private static final class JumpingGuard implements Guard {
    private final Guard real;
    private final Program program;
    private long heardMs;

    JumpingGuard(SignalRules rules, double maxRedSeconds, long startMs) {
      real = Guard.real(rules, maxRedSeconds, startMs);
      program = rules.signal().program();
    }

    @Override
    public void request(StageRequest request, long nowMs) {
      heardMs = nowMs;
      real.request(request, nowMs);
    }

    @Override
    public Lights update(long nowMs) {
      return nowMs - heardMs < 3000
          ? real.update(nowMs)
          : program.step(program.at(nowMs).step()).lights();
    }

    @Override
    public boolean onOwnPlan(long nowMs) {
      return real.onOwnPlan(nowMs);
    }

    @Override
    public boolean overruling() {
      return real.overruling();
    }

    @Override
    public int overruled() {
      return real.overruled();
    }

    @Override
    public void startFrom(long nowMs, Lights shown) {
      real.startFrom(nowMs, shown);
    }

    @Override
    public void observe(long timeMs, Lights shown) {
      real.observe(timeMs, shown);
    }

    @Override
    public Optional<Lights> rejoin(long nowMs, Lights theirs) {
      return real.rejoin(nowMs, theirs);
    }
  }

  /** Three minutes and more in which one vehicle in twenty is an ambulance. */
  private static Scenario ambulances() {
    return Scenarios.load(
        "grid:1x2",
        List.of(
            new Flag("test", "demand.flow", 300),
            new Flag("test", "demand.fleet.emergency", 0.05),
            new Flag("test", "radio.loss", 0.2),
            Faults.flag(
                null,
                List.of("kind=loss, on=radio, share=0.2, from-s=418, until-s=420, at=[r0c0]"))),
        null);
  }

  @Test
  void priorityEndsAndStarvesNobody() {
    assertThat(REAL.run(ambulances(), 1, 1).runs().get(0).passed())
        .contains(Check.PRIORITY, Check.STARVATION);
  }

  @Test
  void anAgentThatNeverEndsAPriorityIsFound() {
    TrialComponents parts =
        agents(
            real ->
                new Planted(real) {
                  private List<Grant> kept = List.of();

                  @Override
                  public List<Grant> grants() {
                    kept = kept.isEmpty() ? super.grants() : kept;
                    return kept;
                  }
                });
    cop(parts).caught(ambulances(), 1, Check.PRIORITY);
  }

  @Test
  void aControllerThatKeepsAnAmbulancesGreenForEverIsFound() {
    var holding =
        new ControllerKind(
            "holding",
            COP.needs(),
            (site, settings) -> {
              Controller real = COP.factory().apply(site, settings);
              boolean[] granted = {false};
              return situation -> {
                granted[0] |=
                    situation.queues().stream()
                        .flatMap(queue -> queue.arrivals().stream())
                        .anyMatch(arrival -> arrival.priority() > 0);
                return granted[0] ? Decision.show(0) : real.decide(situation);
              };
            });
    new Subject(holding, NO_MAX_RED, ChaosSettings.BRIEF).caught(ambulances(), 1, Check.STARVATION);
  }

  @Test
  void anAgentThatWaitsForEverIsFound() {
    TrialComponents parts =
        agents(
            real ->
                new Planted(real) {
                  @Override
                  public void receive(NeighbourMessage message) {
                    // It misses only the markers of lost ranks: a sound neighbour sends the others
                    // too.
                    if (!(message instanceof DeadlinePassed)
                        || message.exchange() == NeighbourMessage.FORECAST_EXCHANGE) {
                      super.receive(message);
                    }
                  }

                  @Override
                  public void deadline(long timeMs) {}
                });
    var runner = new ChaosRunner(scenario(), COP, parts, ChaosSettings.BRIEF);
    assertThat(found(scenario(), firstFailing(runner), parts, Check.ROUNDS, "waits")).hasSize(1);
  }

  @Test
  void anAgentThatRestartsWithItsOldEpochLessOneIsNeverObeyedAgain() {
    var parts =
        new TrialComponents(
            (site, settings, kind, epoch, outbox) ->
                new IntersectionAgent(site, settings, kind, 100 - epoch, outbox),
            Guard::real);
    Scenario scenario =
        scenario(
            "kind=duplicate, share=1, until-s=150",
            "kind=crash, from-s=140, until-s=150, at=[r0c0]");
    var runner = new ChaosRunner(scenario, COP, parts, ChaosSettings.BRIEF);
    assertThat(found(scenario, firstFailing(runner), parts, Check.RECOVERY, "ignore"))
        .singleElement()
        .asString()
        .startsWith("kind=crash");
  }

  @Test
  void anAgentThatKeepsEveryBeaconIsFound() {
    TrialComponents parts =
        agents(
            real ->
                new Planted(real) {
                  private final List<Beacon> kept = new ArrayList<>();

                  @Override
                  public boolean tick(CabinetReport report, List<Beacon> beacons) {
                    kept.addAll(beacons);
                    return super.tick(report, beacons);
                  }
                });
    Scenario scenario = scenario("kind=duplicate, on=radio, share=1, until-s=120");
    assertThat(found(scenario, 1, parts, Check.MEMORY, "entries")).hasSizeLessThan(2);
  }

  @Test
  @AgentFails
  void anAgentThatThrowsAtALateBeaconIsFound() {
    TrialComponents parts =
        agents(
            real ->
                new Planted(real) {
                  @Override
                  public boolean tick(CabinetReport report, List<Beacon> beacons) {
                    if (beacons.stream().anyMatch(one -> one.timeMs() < report.timeMs())) {
                      throw new IllegalStateException("planted");
                    }
                    return super.tick(report, beacons);
                  }
                });
    Scenario scenario = scenario("kind=delay, delay-ms=900, until-s=30");
    assertThat(
            found(
                scenario, 1, parts, Check.CRASH, "threw.*planted.*\\n.*\\n\\tat .*ChaosRunnerTest"))
        .singleElement()
        .asString()
        .contains("on=radio");
    assertThat(cop(parts).run(scenario, 1, 1).sum(Counts::agentFailures)).isPositive();
  }

  @Test
  void aControllerThatNeverChangesStageStarvesAMovement() {
    var stubborn =
        new ControllerKind(
            "stubborn", ControllerKind.Needs.NOTHING, (site, settings) -> now -> Decision.show(0));
    Scenario scenario = scenario("kind=loss, share=1, until-s=300");
    ChaosFindings.Failure failure =
        new Subject(stubborn, NO_MAX_RED, ChaosSettings.BRIEF)
            .caught(scenario, 1, Check.STARVATION);
    assertThat(failure.violation().what()).contains("waited 172 s");
    assertThat(
            new Subject(stubborn, TrialComponents.REAL, ChaosSettings.BRIEF)
                .run(scenario, 1, 1)
                .failed())
        .isEmpty();
  }

  @Test
  void agentsAreInControlSoonAfterTheirClocksAreSetBackByAnHour() {
    Scenario scenario = scenario("kind=skew, skew-ms=3600000, from-s=120, until-s=130, at=[r0c0]");
    ChaosFindings findings = REAL.run(scenario, 1, 2);
    assertThat(findings.failed()).isEmpty();
    assertThat(findings.sum(Counts::plannedAgain)).isEqualTo(4);
  }
}
