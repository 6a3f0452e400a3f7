package shingo.agent;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import org.jspecify.annotations.Nullable;
import shingo.proto.cluster.ToAgent;

/**
 * The Akka actor of one intersection, in a local run and on a cluster node alike. It owns the
 * agent's mailbox and life cycle. The traffic logic is in {@link IntersectionAgent}.
 *
 * <p>Its protocol is {@link ToAgent}: one {@code Start}, then a {@code Tick} each second, with the
 * neighbours' {@code Post}s and at most a {@code Deadline} between two ticks, and at last a {@code
 * Stop}. Cluster Sharding creates the actor for any message, but only a {@code Start} gives it an
 * agent, because only the harness knows the next epoch.
 */
public final class IntersectionActor extends AbstractBehavior<ToAgent> {
  /** A running agent, with its clock and its links to its neighbours. */
  public interface Host {
    void take(ToAgent.Input input);
  }

  /** What differs between a local run and a node. Each actor has its own, and calls it alone. */
  public interface Environment {
    /** Makes the agent for a message whose body is {@code start}. */
    Host start(ToAgent message, ToAgent.Start start);

    /** Follows every {@code Start}, also one that was repeated because its answer was lost. */
    default void confirmStart() {}

    /**
     * The host threw, as it does when a user's own controller fails. The actor is about to stop.
     */
    void failed(Exception cause);

    /** The actor has stopped, for whatever reason. */
    default void stopped() {}
  }

  private final Environment environment;
  private @Nullable Host host;
  private int epoch;

  public static Behavior<ToAgent> create(Environment environment) {
    return Behaviors.setup(context -> new IntersectionActor(context, environment));
  }

  private IntersectionActor(ActorContext<ToAgent> context, Environment environment) {
    super(context);
    this.environment = environment;
  }

  @Override
  public Receive<ToAgent> createReceive() {
    return newReceiveBuilder()
        .onMessage(ToAgent.class, message -> message.body() instanceof ToAgent.Input, this::onInput)
        .onMessage(ToAgent.class, message -> message.body() instanceof ToAgent.Start, this::onStart)
        .onMessage(ToAgent.class, message -> message.body() instanceof ToAgent.Stop, this::onStop)
        .onSignal(PostStop.class, signal -> onPostStop())
        .build();
  }

  /** A start with a higher epoch replaces the agent. Any other is only confirmed. */
  private Behavior<ToAgent> onStart(ToAgent message) {
    try {
      if (message.epoch() > epoch) {
        epoch = message.epoch();
        host = environment.start(message, (ToAgent.Start) message.body());
      }
      environment.confirmStart();
    } catch (RuntimeException e) {
      return fail(e);
    }
    return host == null ? Behaviors.stopped() : this;
  }

  /** Input that is meant for another copy of the agent is dropped. */
  private Behavior<ToAgent> onInput(ToAgent message) {
    if (host == null) {
      return Behaviors.stopped();
    }
    if (message.epoch() == epoch || message.epoch() == ToAgent.ANY_EPOCH) {
      try {
        host.take((ToAgent.Input) message.body());
      } catch (RuntimeException e) {
        return fail(e);
      }
    }
    return this;
  }

  /** A stop that is meant for an earlier copy of the agent is dropped. */
  private Behavior<ToAgent> onStop(ToAgent message) {
    if (message.epoch() < epoch) {
      return this;
    }
    return Behaviors.stopped();
  }

  private Behavior<ToAgent> onPostStop() {
    environment.stopped();
    return this;
  }

  private Behavior<ToAgent> fail(Exception cause) {
    environment.failed(cause);
    return Behaviors.stopped();
  }
}
