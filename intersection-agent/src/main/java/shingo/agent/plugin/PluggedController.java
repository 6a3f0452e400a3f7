package shingo.agent.plugin;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerFailedException;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Decision;
import shingo.agent.control.NextStageController;
import shingo.agent.control.Situation;
import shingo.agent.control.StageTransition;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.input.RunFailedException;
import shingo.spi.ControllerProvider;
import shingo.spi.Layout;
import shingo.spi.SignalController;
import shingo.spi.View;

/** Runs a user's {@link SignalController} for one signal, and blames it for what it does wrong. */
public final class PluggedController extends NextStageController {
  private final String name;
  private final SignalController plugged;
  private @Nullable SiteView view;

  public PluggedController(
      ControllerProvider provider, Site site, AgentSettings settings, long seed) {
    super(site, settings);
    name = provider.name();
    Layout layout = layout(site, settings, seed);
    plugged = guarded(() -> requireNonNull(provider.create(layout), "create gave null"));
  }

  /** A site as its controller is shown it, in a run with this seed. */
  public static Layout layout(Site site, AgentSettings settings, long seed) {
    return new SiteLayout(site, settings.plugin().params(), seed);
  }

  @Override
  public Decision decide(Situation situation, ControllerMailbox mailbox) {
    SiteView seen = siteView(situation, mailbox);
    view = seen;
    guarded(
        () -> {
          plugged.observe(seen);
          return seen;
        });
    Decision decision = decide(situation);
    view = null;
    seen.sent().forEach(mailbox::send);
    if (plugged instanceof Annotating annotating) {
      mailbox.note(annotating.takeNotes());
    }
    return decision;
  }

  /** What the user's controller will be shown when it decides in this tick. It is only to read. */
  public View preview(Situation situation, ControllerMailbox mailbox) {
    return siteView(situation, mailbox);
  }

  private SiteView siteView(Situation situation, ControllerMailbox mailbox) {
    return new SiteView(
        site, situation, mailbox.delivery(), timing(situation), stage -> called(situation, stage));
  }

  private SiteView.Timing timing(Situation situation) {
    int stage = presentStage(situation);
    boolean mayChange =
        stage >= 0
            && StageTransition.done(site.rules(), situation.heads(), situation.nowMs(), stage);
    return new SiteView.Timing(stage, Math.max(0, greenSeconds(situation)), mayChange);
  }

  @Override
  protected boolean blind(Situation situation) {
    return !guarded(() -> plugged.knowsEnough(requireNonNull(view)));
  }

  /** The user's choice goes to the guard as it is, so that the result tells of each overruling. */
  @Override
  protected int withinMaxRed(Situation situation, int chosen) {
    return chosen;
  }

  @Override
  protected int choose(Situation situation, int present, double greenSeconds) {
    int stage = guarded(() -> plugged.choose(requireNonNull(view)));
    if (stage < 0 || stage >= site.stages().size()) {
      throw failure(
          "chose stage " + stage + ", and there are only 0 to " + (site.stages().size() - 1) + ".",
          null);
    }
    return stage;
  }

  /** An error, as for a library that is missing, would otherwise end the whole actor system. */
  private <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (ControllerFault e) {
      throw failure(String.valueOf(e.getMessage()), e);
    } catch (RunFailedException e) {
      throw e;
    } catch (Throwable e) {
      throw failure(
          "threw " + e + ownFrame(e.getStackTrace()).map(at -> " at " + at).orElse("") + ".", e);
    }
  }

  private ControllerFailedException failure(String complaint, @Nullable Throwable cause) {
    return new ControllerFailedException(name, site.id(), complaint, false, cause);
  }

  /** The innermost frame that is neither the JDK's nor the agent's. */
  public static Optional<StackTraceElement> ownFrame(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> frame.getModuleName() == null)
        .filter(frame -> !frame.getClassName().startsWith("shingo.agent."))
        .findFirst();
  }
}
