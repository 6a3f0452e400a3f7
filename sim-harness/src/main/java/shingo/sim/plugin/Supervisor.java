package shingo.sim.plugin;

import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerFailedException;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.plugin.PluggedController;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.input.RunFailedException;
import shingo.files.settings.Settings;
import shingo.spi.ControllerProvider;

/**
 * Makes one run's calls to a user's controller, each on a worker thread and within a time limit.
 * After the controller's first failure, every call fails in the same way.
 */
final class Supervisor {
  /** A controller that starts may have libraries or a model to load. */
  private static final int STARTING_FACTOR = 3;

  private static final long SPELL_MS = 500;
  private static final ExecutorService WORKERS = Executors.newCachedThreadPool(Worker::new);

  /** A thread that runs users' code. Java cannot end one that hangs, so it is a daemon. */
  static final class Worker extends Thread {
    private volatile String controller = "";
    private volatile String signal = "";

    Worker(Runnable loop) {
      super(loop, "controller");
      setDaemon(true);
    }

    /** Lays a complaint on its last call. */
    String failure(String complaint) {
      return "the agent of " + signal + " failed: the controller " + controller + " " + complaint;
    }
  }

  private final ControllerProvider provider;
  private final String controller;
  private final AgentSettings settings;
  private final long seed;
  private final Semaphore turns;
  private final Function<StackTraceElement[], String> whereStuck;
  private final Supplier<Optional<String>> gone;
  private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

  /**
   * Supervises all the controllers that {@link #create} makes.
   *
   * @param oneAtATime whether they share something, so that their calls must not overlap
   * @param whereStuck what to add to the message about a call that hangs, given its stack
   * @param gone the complaint, once it is known that no answer can come
   */
  Supervisor(
      ControllerProvider provider,
      AgentSettings settings,
      long seed,
      boolean oneAtATime,
      Function<StackTraceElement[], String> whereStuck,
      Supplier<Optional<String>> gone) {
    this.provider = provider;
    controller = provider.name();
    this.settings = settings;
    this.seed = seed;
    turns = new Semaphore(oneAtATime ? 1 : Integer.MAX_VALUE);
    this.whereStuck = whereStuck;
    this.gone = gone;
  }

  Controller create(Site site) {
    double limitSeconds = settings.plugin().timeoutSeconds();
    Controller plugged =
        call(
            site,
            STARTING_FACTOR * limitSeconds,
            () -> new PluggedController(provider, site, settings, seed));
    return new Controller() {
      @Override
      public Decision decide(Situation situation) {
        throw new IllegalStateException("a user's controller needs its mailbox");
      }

      @Override
      public Decision decide(Situation situation, ControllerMailbox mailbox) {
        return call(site, limitSeconds, () -> plugged.decide(situation, mailbox));
      }
    };
  }

  /** Refuses further calls, and says whether the controller is idle and has never failed. */
  boolean retire() {
    return failure.compareAndSet(null, new RunFailedException("the run is over."))
        && turns.availablePermits() > 0;
  }

  private <T> T call(Site site, double seconds, Supplier<T> work) {
    turns.acquireUninterruptibly();
    try {
      RuntimeException earlier = failure.get();
      if (earlier != null) {
        throw earlier;
      }
      return limited(site, seconds, work);
    } catch (ControllerFailedException | RunFailedException e) {
      // Anything else is the failure of one agent's own code, and must not reach the others.
      failure.compareAndSet(null, e);
      throw e;
    } finally {
      turns.release();
    }
  }

  private <T> T limited(Site site, double seconds, Supplier<T> work) {
    var thread = new AtomicReference<@Nullable Thread>();
    Future<T> result =
        WORKERS.submit(
            () -> {
              var worker = (Worker) Thread.currentThread();
              worker.controller = controller;
              worker.signal = site.rules().signal().name();
              thread.set(worker);
              return work.get();
            });
    try {
      return await(site, result, seconds);
    } catch (TimeoutException e) {
      Thread stuck = thread.get();
      String where =
          whereStuck.apply(stuck == null ? new StackTraceElement[0] : stuck.getStackTrace());
      result.cancel(true);
      throw new ControllerFailedException(
          controller,
          site.id(),
          "gave no answer in "
              + Settings.plain(seconds)
              + " s. If it needs longer, raise --controller-timeout."
              + where,
          true,
          e);
    } catch (InterruptedException e) {
      result.cancel(true);
      Thread.currentThread().interrupt();
      throw new RunFailedException("the run was interrupted.", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /**
   * Waits in short spells, so that time in which this whole process stood still counts for little.
   */
  private <T> T await(Site site, Future<T> result, double seconds)
      throws InterruptedException, ExecutionException, TimeoutException {
    Optional<String> complaint = Optional.empty();
    for (long leftMs = Math.round(seconds * 1000); ; leftMs -= SPELL_MS) {
      try {
        return result.get(Math.min(leftMs, SPELL_MS), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        // A call that notices the end by itself has had one more spell in which to say so.
        boolean noticed = complaint.isPresent();
        complaint = noticed ? complaint : gone.get();
        if (complaint.isPresent() && (noticed || leftMs <= SPELL_MS)) {
          result.cancel(true);
          throw new ControllerFailedException(controller, site.id(), complaint.get(), false, e);
        }
        if (leftMs <= SPELL_MS) {
          throw e;
        }
      }
    }
  }
}
