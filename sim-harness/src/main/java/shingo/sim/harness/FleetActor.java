package shingo.sim.harness;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import shingo.proto.SignalTiming;
import shingo.vehicle.VehicleState;

/** Many vehicles behind one mailbox: an actor for each would cap the scale. */
final class FleetActor {
  /** The vehicles of all fleets at one tick, and what the signals last broadcast. */
  record Drive(
      long nowMs,
      List<VehicleState> readings,
      List<@Nullable SignalTiming> timings,
      OptionalDouble loss) {}

  private FleetActor() {}

  static Behavior<Drive> create(int index, Fleet fleet, ActorRef<HarnessActor.Command> harness) {
    return Behaviors.receiveMessage(
        drive -> {
          fleet.steer(drive.loss());
          fleet.sense(drive.readings());
          harness.tell(
              new HarnessActor.FleetDone(
                  index,
                  fleet.tick(
                      drive.nowMs(),
                      TickProtocol.share(drive.readings(), index),
                      drive.timings())));
          return Behaviors.same();
        });
  }
}
