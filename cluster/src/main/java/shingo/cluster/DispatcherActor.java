package shingo.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.ToAgent;

/**
 * The mailbox and the clock of a {@link Dispatcher}. Besides its own messages, it takes packets.
 */
final class DispatcherActor {
  private static final Duration BEAT = Duration.ofMillis(50);

  /**
   * A longer gap between two messages means that this process stood still, which is no node's
   * fault.
   */
  private static final long LONGEST_GAP_MS = 500;

  record Tick(List<ToAgent.Tick> ticks, CompletableFuture<Dispatcher.Answers> done) {}

  record Stop(CompletableFuture<Boolean> done) {}

  private record Beat() {}

  private record Refused(NodeMonitor.Host host) {}

  interface Factory {
    Dispatcher create(String replyTo, Dispatcher.Network network, long wallMs);
  }

  private final Dispatcher dispatch;
  private CompletableFuture<Dispatcher.Answers> latest = new CompletableFuture<>();
  private @Nullable Exception failure;
  private long lastMs = System.nanoTime() / 1_000_000;
  private long wallMs;

  static Behavior<Object> create(Factory factory) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> {
                  timers.startTimerWithFixedDelay(new Beat(), BEAT);
                  return Behaviors.receiveMessage(new DispatcherActor(context, factory)::onMessage);
                }));
  }

  private DispatcherActor(ActorContext<Object> context, Factory factory) {
    ActorRefResolver resolver = ActorRefResolver.get(context.getSystem());
    ActorRef<Object> self = context.getSelf();
    var ports = new PortCheck(host -> self.tell(new Refused(host)));
    var network =
        new Dispatcher.Network() {
          @Override
          public void send(String node, Packet packet) {
            resolver.<Packet>resolveActorRef(Remoting.gateway(node)).tell(packet);
          }

          @Override
          public void check(NodeMonitor.Host host) {
            ports.start(host);
          }
        };
    dispatch = factory.create(resolver.toSerializationFormat(self), network, wallMs());
  }

  private long wallMs() {
    long nowMs = System.nanoTime() / 1_000_000;
    wallMs += Math.min(nowMs - lastMs, LONGEST_GAP_MS);
    lastMs = nowMs;
    return wallMs;
  }

  private Behavior<Object> onMessage(Object message) {
    if (message instanceof Stop stop) {
      dispatch.stop();
      stop.done().complete(true);
      return Behaviors.stopped();
    }
    latest = message instanceof Tick tick ? tick.done() : latest;
    try {
      if (failure == null) {
        handle(message);
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    if (failure != null) {
      latest.completeExceptionally(failure);
    }
    return Behaviors.same();
  }

  private void handle(Object message) {
    if (message instanceof Tick tick) {
      dispatch.tick(tick.ticks(), tick.done(), wallMs());
    } else if (message instanceof Packet packet) {
      dispatch.hear(packet, wallMs());
    } else if (message instanceof Refused refused) {
      dispatch.refused(refused.host());
    } else {
      dispatch.beat(wallMs());
    }
  }
}
