package shingo.cluster;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import shingo.proto.cluster.FromAgent;

/** The agents that run on this node, and a count of their work. Safe between threads. */
final class HostedAgents {
  private final Map<Object, String> signals = new ConcurrentHashMap<>();
  private volatile @Nullable CompletableFuture<Void> emptied;
  private final Counter starts;
  private final Counter failures;
  private final Counter ticks;
  private final Counter messages;
  private final Counter messagesLost;
  private final Timer plans;

  HostedAgents(MeterRegistry registry) {
    Gauge.builder("shingo.agents", signals::size)
        .description("Agents that run on this node")
        .register(registry);
    starts = counter(registry, "shingo.agent.starts", "Agents started on this node");
    failures = counter(registry, "shingo.agent.failures", "Times that one of its agents threw");
    ticks = counter(registry, "shingo.ticks", "Ticks that its agents have finished");
    messages = counter(registry, "shingo.letters", "Letters sent to its agents");
    messagesLost = counter(registry, "shingo.letters.lost", "Those lost to the scenario's faults");
    plans =
        Timer.builder("shingo.plan")
            .description("The time of one decision")
            .serviceLevelObjectives(
                Duration.ofMillis(1), Duration.ofMillis(10), Duration.ofMillis(100))
            .register(registry);
  }

  private static Counter counter(MeterRegistry registry, String name, String description) {
    return Counter.builder(name).description(description).register(registry);
  }

  void started(Object agent, String signal) {
    signals.put(agent, signal);
    starts.increment();
  }

  void stopped(Object agent) {
    signals.remove(agent);
    completeIfEmpty();
  }

  /** Completes once no agent is left. */
  CompletionStage<Void> whenEmpty() {
    var done = new CompletableFuture<Void>();
    emptied = done;
    completeIfEmpty();
    return done;
  }

  private void completeIfEmpty() {
    CompletableFuture<Void> done = emptied;
    if (done != null && signals.isEmpty()) {
      done.complete(null);
    }
  }

  void answered(FromAgent.Answer answer) {
    ticks.increment();
    if (answer.failure() != null) {
      failures.increment();
    }
    messages.increment((double) answer.messagesSent());
    messagesLost.increment((double) answer.messagesLost());
    if (answer.request() != null && answer.planNanos() > 0) {
      plans.record(Duration.ofNanos(answer.planNanos()));
    }
  }

  /** The names of their signals, in order. */
  List<String> signals() {
    return signals.values().stream().sorted().toList();
  }
}
