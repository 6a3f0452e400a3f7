package shingo.sim.harness;

import akka.actor.typed.ActorRef;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.Outbox;
import shingo.agent.actor.IntersectionActor;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.proto.DeadlinePassed;
import shingo.proto.Letter;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.sim.link.Loss;

/**
 * One agent's connections: the lossy backhaul straight to its neighbours, and the line to the
 * harness.
 */
final class AgentPort implements Outbox {
  private final int signal;
  private final Loss loss;
  private final List<ActorRef<IntersectionActor.Command>> agents;
  private final ActorRef<HarnessActor.Command> harness;
  private byte @Nullable [] request;
  private byte @Nullable [] timing;
  private long planNanos;

  /** The list of agents is complete before the first tick, and does not change after it. */
  AgentPort(
      int signal,
      Loss loss,
      List<ActorRef<IntersectionActor.Command>> agents,
      ActorRef<HarnessActor.Command> harness) {
    this.signal = signal;
    this.loss = loss;
    this.agents = agents;
    this.harness = harness;
  }

  /** The same kind of controller, with a stopwatch round each decision. */
  ControllerKind timed(ControllerKind kind) {
    return new ControllerKind(
        kind.name(),
        kind.needs(),
        (site, settings) -> {
          Controller controller = kind.factory().apply(site, settings);
          return situation -> {
            long startNanos = System.nanoTime();
            Decision decision = controller.decide(situation);
            planNanos = System.nanoTime() - startNanos;
            return decision;
          };
        });
  }

  @Override
  public void toNeighbour(int neighbour, Letter letter) {
    boolean lost =
        loss.loses(
            Loss.Channel.BACKHAUL, signal, neighbour, letter.timeMs() * 256 + letter.exchange());
    agents
        .get(neighbour)
        .tell(
            new IntersectionActor.Post(
                Wire.encode(
                    lost
                        ? new DeadlinePassed(signal, letter.timeMs(), letter.exchange())
                        : letter)));
  }

  @Override
  public void toGuard(StageRequest message) {
    request = Wire.encode(message);
  }

  @Override
  public void toVehicles(SignalTiming message) {
    timing = Wire.encode(message);
  }

  @Override
  public void tickDone(long timeMs) {
    harness.tell(
        new HarnessActor.AgentDone(signal, timeMs, request, timing, planNanos, loss.take()));
    request = null;
    timing = null;
  }
}
