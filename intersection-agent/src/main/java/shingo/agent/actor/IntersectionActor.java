package shingo.agent.actor;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.function.Supplier;
import shingo.agent.IntersectionAgent;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.Letter;
import shingo.proto.MalformedMessageException;
import shingo.proto.Wire;

/** One intersection. It decodes what comes in, and leaves everything else to its agent. */
public final class IntersectionActor {
  /** Far more than the letters of two ticks from any real number of neighbours. */
  public static final int MAILBOX_SIZE = 4096;

  /** What the actor takes. All bytes are encoded envelopes. */
  public sealed interface Command {}

  /** A tick: a cabinet report, and the beacons heard since the last one. */
  public record Tick(byte[] report, byte[] beacons) implements Command {}

  /** A letter from a neighbour. */
  public record Post(byte[] letter) implements Command {}

  /** The time for the tick at {@code timeMs} is up. */
  public record Deadline(long timeMs) implements Command {}

  private IntersectionActor() {}

  public static Behavior<Command> create(Supplier<IntersectionAgent> factory) {
    return Behaviors.setup(
        context -> {
          IntersectionAgent agent = factory.get();
          return Behaviors.receiveMessage(
              command -> {
                try {
                  handle(agent, command);
                } catch (MalformedMessageException e) {
                  context.getLog().warn("Dropped a malformed message: {}", e.getMessage());
                }
                return Behaviors.same();
              });
        });
  }

  private static void handle(IntersectionAgent agent, Command command)
      throws MalformedMessageException {
    if (command instanceof Tick tick) {
      agent.tick(
          Wire.decode(tick.report(), CabinetReport.class),
          Wire.decode(tick.beacons(), Beacons.class).beacons());
    } else if (command instanceof Post post) {
      agent.receive(Wire.decode(post.letter(), Letter.class));
    } else if (command instanceof Deadline deadline) {
      agent.deadline(deadline.timeMs());
    }
  }
}
