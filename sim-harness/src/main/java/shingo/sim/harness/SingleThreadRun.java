package shingo.sim.harness;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import shingo.agent.IntersectionAgent;
import shingo.agent.site.Site;
import shingo.proto.MalformedMessageException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.sim.result.RunResult;
import shingo.sim.world.RunFailedException;

/**
 * A run whose controller listens to nobody, on the caller's thread. Its agents tick as any do, but
 * have so little work that handing it to actors would take longer than doing it.
 */
final class PlainRun {
  private PlainRun() {}

  static RunResult run(RunSpec spec, Street street, DoubleConsumer progress) {
    List<Site> sites = street.sites();
    var answers = new FromAgent.Answer[sites.size()];
    List<Station> stations =
        sites.stream()
            .map(
                site ->
                    new Station(
                        site,
                        spec,
                        street.nowMs(),
                        0,
                        IntersectionAgent::new,
                        wires(site.id(), answers)))
            .toList();
    var lockstep = new Lockstep(spec, street);
    while (!street.over()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new RunFailedException("the run was interrupted.");
      }
      progress.accept(street.progress());
      SideBySide.get(lockstep.due());
      lockstep.meddle();
      street.look();
      tick(stations, lockstep.ticks(List.of()));
      try {
        lockstep.advance(Arrays.asList(answers));
      } catch (MalformedMessageException e) {
        throw new RunFailedException("the run failed: " + e, e);
      }
    }
    return street.finish();
  }

  private static void tick(List<Station> stations, List<ToAgent.Tick> ticks) {
    for (int signal = 0; signal < ticks.size(); signal++) {
      try {
        stations.get(signal).take(ticks.get(signal));
      } catch (MalformedMessageException | RuntimeException e) {
        throw Station.failure(signal, ticks.get(signal).nowMs(), e);
      }
    }
  }

  private static Station.Wires wires(int signal, FromAgent.Answer[] answers) {
    return new Station.Wires() {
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
