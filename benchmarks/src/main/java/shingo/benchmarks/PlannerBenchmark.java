package shingo.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;
import shingo.agent.Controllers;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.scenario.Scenario;

/**
 * What deciding costs for each second of traffic, replayed from the middle signal of a busy 3×3
 * grid. A controller is not asked while its last decision stands.
 */
public class PlannerBenchmark extends BenchmarkDefaults {
  private static final int MIDDLE = 4;
  private static final int SECONDS = 1200;

  @Param({"cop", "cop-cycle", "max-pressure"})
  public String controller = "";

  private final Scenario scenario = Grids.of(3, 300, SECONDS);
  private final List<Site> sites = new ArrayList<>();
  private final List<Situation> situations = new ArrayList<>();

  @Setup
  public void record() {
    ControllerKind kind = Controllers.named(controller);
    var recording =
        new ControllerKind(
            kind.name(),
            kind.needs(),
            (site, settings) -> {
              Controller own = kind.factory().apply(site, settings);
              if (site.id() != MIDDLE) {
                return own;
              }
              sites.add(site);
              return seen -> {
                if (seen.nowMs() < 1000L * SECONDS) {
                  situations.add(kept(seen));
                }
                return own.decide(seen);
              };
            });
    try (var simulator = new Simulator(1)) {
      simulator.run(new RunSpec(scenario, recording, 1, false), share -> {});
    }
  }

  /** The heads are the one part of a situation that changes after its tick. */
  private static Situation kept(Situation seen) {
    return new Situation(
        seen.nowMs(),
        seen.heads().copy(),
        seen.queues(),
        seen.exits(),
        seen.flowsPerSecond(),
        seen.waitedSeconds(),
        seen.called(),
        seen.clearSeconds(),
        seen.informed(),
        seen.allHeard(),
        seen.evidence(),
        seen.prices(),
        seen.walkers());
  }

  @Benchmark
  @OperationsPerInvocation(SECONDS)
  public void decide(Blackhole sink) {
    Controller own =
        Controllers.named(controller).factory().apply(sites.get(0), scenario.conditions().agents());
    for (Situation situation : situations) {
      sink.consume(own.decide(situation));
    }
  }
}
