package shingo.sim.harness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import shingo.agent.IntersectionAgent;
import shingo.agent.site.Site;
import shingo.files.input.RunFailedException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.sim.link.RadioRange;
import shingo.sim.result.RunResult;
import shingo.vehicle.VehicleState;

/**
 * A run that its caller drives tick by tick, on the caller's thread. A tick has two halves, and the
 * controllers that postpone their decisions make them in the second. The result is the one that
 * {@link HarnessActor} would give.
 */
public final class SteppedRun {
  private record Delivery(int signal, ToAgent.Input input) {}

  private final RunSpec spec;
  private final SignalledWorld signalled;
  private final TickProtocol protocol;
  private final List<Fleet> fleets = new ArrayList<>();
  private final List<AgentHost> hosts = new ArrayList<>();
  private final Deque<Delivery> underway = new ArrayDeque<>();
  private final FromAgent.Answer[] answers;

  public SteppedRun(RunSpec spec, SignalledWorld signalled, List<Site> sites) {
    this.spec = spec;
    this.signalled = signalled;
    protocol = new TickProtocol(spec, signalled);
    var range = new RadioRange(spec.scenario().map(), spec.scenario().conditions().rangeM());
    for (int fleet = 0; fleet < TickProtocol.FLEETS; fleet++) {
      fleets.add(new Fleet(spec, range, signalled.nowMs()));
    }
    answers = new FromAgent.Answer[sites.size()];
    for (Site site : sites) {
      hosts.add(
          new AgentHost(
              site, spec, signalled.nowMs(), 0, IntersectionAgent::new, wires(site.id())));
    }
  }

  private AgentHost.Wires wires(int signal) {
    return new AgentHost.Wires() {
      @Override
      public void post(int neighbour, ToAgent.Post post) {
        underway.add(new Delivery(neighbour, post));
      }

      @Override
      public void answer(FromAgent.Answer answer) {
        answers[signal] = answer;
      }
    };
  }

  /** Runs to the end, at the pace of whoever watches. */
  RunResult run(DoubleConsumer progress) {
    while (!signalled.over()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new RunFailedException("the run was interrupted.");
      }
      progress.accept(signalled.progress());
      ParallelTasks.get(protocol.due());
      OptionalDouble loss = protocol.takeLiveFaults().loss();
      fleets.forEach(fleet -> fleet.steer(loss));
      beginTick();
      endTick();
    }
    return signalled.finish();
  }

  /** The vehicles send their beacons, and each agent hears them. */
  public void beginTick() {
    List<ToAgent.Tick> ticks = protocol.ticks(broadcasts());
    Arrays.fill(answers, null);
    for (int signal = 0; signal < ticks.size(); signal++) {
      deliver(signal, ticks.get(signal));
    }
    deliver();
  }

  private List<Fleet.Broadcast> broadcasts() {
    List<VehicleState> vehicles = signalled.look();
    List<Fleet.Broadcast> broadcasts = new ArrayList<>();
    for (int index = 0; index < fleets.size() && !vehicles.isEmpty(); index++) {
      Fleet fleet = fleets.get(index);
      fleet.sense(vehicles);
      broadcasts.add(
          fleet.tick(signalled.nowMs(), TickProtocol.share(vehicles, index), protocol.timings()));
    }
    return broadcasts;
  }

  /** The postponed decisions are made, and the street runs up to the next tick. */
  public void endTick() {
    for (int signal = 0; signal < hosts.size(); signal++) {
      try {
        hosts.get(signal).resume();
      } catch (RuntimeException e) {
        throw failure(signal, e);
      }
    }
    deliver();
    protocol.advance(Arrays.asList(answers));
  }

  private void deliver() {
    for (Delivery next = underway.poll(); next != null; next = underway.poll()) {
      deliver(next.signal(), next.input());
    }
  }

  private void deliver(int signal, ToAgent.Input input) {
    try {
      hosts.get(signal).take(input);
    } catch (RuntimeException e) {
      throw failure(signal, e);
    }
  }

  private RunFailedException failure(int signal, Exception cause) {
    return AgentHost.failure(spec.scenario().map(), signal, signalled.nowMs(), cause);
  }
}
