package shingo.sim.harness;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import shingo.agent.IntersectionAgent;
import shingo.agent.site.Site;
import shingo.proto.MalformedMessageException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.road.RoadMap;
import shingo.road.input.RunFailedException;
import shingo.sim.result.RunResult;

/**
 * A run whose controller listens to nobody, on the caller's thread. Its agents tick as any do, but
 * have so little work that handing it to actors would take longer than doing it.
 */
final class SingleThreadRun {
  private SingleThreadRun() {}

  static RunResult run(RunSpec spec, SignalledWorld signalled, DoubleConsumer progress) {
    List<Site> sites = signalled.sites();
    var answers = new FromAgent.Answer[sites.size()];
    List<AgentHost> hosts =
        sites.stream()
            .map(
                site ->
                    new AgentHost(
                        site,
                        spec,
                        signalled.nowMs(),
                        0,
                        IntersectionAgent::new,
                        wires(site.id(), answers)))
            .toList();
    var protocol = new TickProtocol(spec, signalled);
    while (!signalled.over()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new RunFailedException("the run was interrupted.");
      }
      progress.accept(signalled.progress());
      ParallelTasks.get(protocol.due());
      protocol.takeLiveFaults();
      signalled.look();
      tick(spec.scenario().map(), hosts, protocol.ticks(List.of()));
      try {
        protocol.advance(Arrays.asList(answers));
      } catch (MalformedMessageException e) {
        throw new RunFailedException("the run failed: " + e, e);
      }
    }
    return signalled.finish();
  }

  private static void tick(RoadMap map, List<AgentHost> hosts, List<ToAgent.Tick> ticks) {
    for (int signal = 0; signal < ticks.size(); signal++) {
      try {
        hosts.get(signal).take(ticks.get(signal));
      } catch (MalformedMessageException | RuntimeException e) {
        throw AgentHost.failure(map, signal, ticks.get(signal).nowMs(), e);
      }
    }
  }

  private static AgentHost.Wires wires(int signal, FromAgent.Answer[] answers) {
    return new AgentHost.Wires() {
      @Override
      public void post(int neighbour, ToAgent.Post post) {
        throw new IllegalStateException("an agent that needs nothing has no neighbours");
      }

      @Override
      public void answer(FromAgent.Answer answer) {
        answers[signal] = answer;
      }
    };
  }
}
