package shingo.sim.chaos;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shingo.agent.Agent;
import shingo.agent.control.ControllerFailedException;
import shingo.agent.plugin.ControllerFault;
import shingo.agent.site.Site;
import shingo.files.failure.FailureLog;
import shingo.files.failure.StackTraces;
import shingo.files.input.RunFailedException;
import shingo.proto.cluster.FromAgent;
import shingo.proto.cluster.ToAgent;
import shingo.sim.harness.AgentHost;
import shingo.sim.harness.RunSpec;

/**
 * A run's stations on the caller's thread. When no message is left to deliver, an agent that has
 * not answered never will, so no timeout has to tell.
 */
final class InlineAgents {
  /** A tick that did not end well. */
  static final class Stuck extends Exception {
    private static final long serialVersionUID = 1;

    final Violation.Check check;
    final int signal;

    Stuck(Violation.Check check, int signal, String what) {
      super(what);
      this.check = check;
      this.signal = signal;
    }
  }

  private static final Pattern HARNESS_FRAME =
      Pattern.compile("^\\s+at shingo\\.sim\\.(harness|plugin|chaos\\.InlineAgents)");

  private record Delivery(int signal, ToAgent.Input input) {}

  private final RunSpec spec;
  private final List<AgentHost> hosts = new ArrayList<>();
  private final Deque<Delivery> queue = new ArrayDeque<>();
  private final FromAgent.@Nullable Answer[] answers;

  InlineAgents(RunSpec spec, List<Site> sites, long startMs, AgentHost.AgentFactory factory) {
    this.spec = spec;
    answers = new FromAgent.Answer[sites.size()];
    for (Site site : sites) {
      var wires =
          new AgentHost.Wires() {
            @Override
            public void post(int neighbour, ToAgent.Post post) {
              queue.add(new Delivery(neighbour, post));
            }

            @Override
            public void answer(FromAgent.Answer answer) {
              answers[site.id()] = answer;
            }
          };
      hosts.add(new AgentHost(site, spec, startMs, 0, factory, wires));
    }
  }

  @Nullable Agent agent(int signal) {
    return hosts.get(signal).agent();
  }

  List<FromAgent.Answer> tick(List<ToAgent.Tick> ticks) throws Stuck {
    Arrays.fill(answers, null);
    for (int signal = 0; signal < ticks.size(); signal++) {
      queue.add(new Delivery(signal, ticks.get(signal)));
    }
    int[] delivered = new int[answers.length];
    for (Delivery next = queue.poll(); next != null; next = queue.poll()) {
      if (++delivered[next.signal()] > AgentHost.MAILBOX_SIZE) {
        throw new Stuck(Violation.Check.ROUNDS, next.signal(), "letters keep coming without end");
      }
      try {
        hosts.get(next.signal()).take(next.input());
      } catch (ControllerFailedException e) {
        if (e.timedOut()) {
          // Every further trial would wait as long, and a thread that hangs cannot be ended.
          throw new RunFailedException(
              "with seed "
                  + spec.seed()
                  + ", "
                  + AgentHost.failure(spec.scenario().map(), next.signal(), ticks.get(0).nowMs(), e)
                      .getMessage(),
              e);
        }
        throw crash(e.signal(), AgentHost.describe(e), e, thrownByPlugin(e));
      } catch (RuntimeException e) {
        throw crash(next.signal(), "its unit threw " + StackTraces.summary(e), e, e);
      }
    }
    int waiting = Arrays.asList(answers).indexOf(null);
    if (waiting >= 0) {
      throw new Stuck(
          Violation.Check.ROUNDS, waiting, "it waits for a letter that will never come");
    }
    return List.of(answers);
  }

  /** A program's own traceback is in the message already, and Shingo's frames would add nothing. */
  private static @Nullable Throwable thrownByPlugin(ControllerFailedException failure) {
    Throwable cause = failure.getCause();
    return cause instanceof ControllerFault || cause instanceof TimeoutException ? null : cause;
  }

  /** A reason, and under it the lines of a stack trace down to where the harness made the call. */
  static String traced(String what, String stackTrace) {
    return Stream.concat(
            Stream.of(what),
            stackTrace.lines().takeWhile(line -> !HARNESS_FRAME.matcher(line).find()))
        .collect(Collectors.joining("\n"));
  }

  private Stuck crash(int signal, String what, Exception cause, @Nullable Throwable shown) {
    FailureLog.print("With seed " + spec.seed() + ", " + what, StackTraces.of(cause));
    return new Stuck(
        Violation.Check.CRASH, signal, shown == null ? what : traced(what, StackTraces.of(shown)));
  }
}
