package shingo.sim.training;

import java.util.List;
import java.util.stream.IntStream;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.SignalledWorld;
import shingo.sim.harness.SteppedRun;
import shingo.sim.result.RunResult;
import shingo.sim.world.World;

/**
 * One run, in steps. A step ends in the middle of the tick at each multiple of its length on the
 * clock, when the agents have heard that second's beacons and have not yet decided.
 */
final class Episode implements AutoCloseable {
  private static final long TICK_MS = 1000;

  private final World world;
  private final List<TrainedSignal> signals;
  private final List<PolicyController> controllers;
  private final SignalledWorld signalled;
  private final SteppedRun run;
  private final TrueTraffic truth;
  private final long stepMs;
  private final long limitMs;

  /** Takes over the world, and runs up to the first decision. */
  Episode(
      Environment.Setup setup,
      List<Site> sites,
      List<TrainedSignal> signals,
      RunSpec unattached,
      World world,
      long startNanos) {
    this.world = world;
    this.signals = signals;
    stepMs = setup.stepSeconds() * TICK_MS;
    limitMs = world.nowMs() + setup.limitSeconds() * TICK_MS;
    controllers =
        IntStream.range(0, sites.size())
            .mapToObj(
                id ->
                    new PolicyController(
                        setup.label(), signals.stream().anyMatch(one -> one.id() == id)))
            .toList();
    RunSpec spec =
        unattached.in(
            new ControllerKind.Session(
                site ->
                    controllers
                        .get(site.id())
                        .attach(
                            site, unattached.scenario().conditions().agents(), unattached.seed()),
                () -> {}));
    signalled = new SignalledWorld(spec, world, startNanos, sites);
    run = new SteppedRun(spec, signalled, sites);
    truth = new TrueTraffic(spec.scenario().map());
    truth.observe(world);
    beginTick(true);
  }

  private void beginTick(boolean step) {
    controllers.forEach(controller -> controller.expect(step));
    run.beginTick();
  }

  /** Runs up to the next decision, or to the end. The actions are in the order of the signals. */
  void step(List<Action> actions) {
    for (int i = 0; i < signals.size(); i++) {
      controllers.get(signals.get(i).id()).act(actions.get(i));
    }
    for (boolean due = false; !due; ) {
      run.endTick();
      truth.observe(world);
      if (signalled.over()) {
        return;
      }
      due = Math.floorMod(nowMs(), stepMs) < TICK_MS || nowMs() >= limitMs;
      beginTick(due);
    }
  }

  long nowMs() {
    return world.nowMs();
  }

  boolean over() {
    return signalled.over() || nowMs() >= limitMs;
  }

  PolicyController.Seen take(TrainedSignal signal) {
    return controllers.get(signal.id()).take();
  }

  TrueTraffic truth() {
    return truth;
  }

  /** Whether the traffic has come to its own end, with time to spare. */
  boolean drained() {
    long demandEndMs = world.demandEndMs().orElse(nowMs());
    return signalled.over() && nowMs() < demandEndMs + World.DRAIN_MS;
  }

  RunResult finish() {
    return signalled.finish();
  }

  @Override
  public void close() {
    world.close();
  }
}
