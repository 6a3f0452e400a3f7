package shingo.sim.harness;

import java.util.List;
import java.util.concurrent.CompletionStage;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.sim.result.Outage;

/** The agents of one run, wherever they are. */
public interface Agents extends AutoCloseable {
  /** A place for agents other than this process. */
  interface Host {
    /** Starts the agents of a run that begins at this time. */
    Agents start(RunSpec spec, long startMs);
  }

  /** Hands each signal its tick. The answers are in the same order; a missing agent's is empty. */
  CompletionStage<List<FromAgent.Answer>> tick(List<ToAgent.Tick> ticks);

  /** The times so far in which a signal had no agent. Called between ticks. */
  default List<Outage> outages() {
    return List.of();
  }

  @Override
  void close();
}
