package shingo.sim.training;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Decision;
import shingo.agent.control.Situation;
import shingo.agent.plugin.PluggedController;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.spi.ControllerProvider;
import shingo.spi.Layout;
import shingo.spi.Message;
import shingo.spi.SignalController;
import shingo.spi.View;

/**
 * One signal's controller through an episode, across the restarts of its agent. At a step it shows
 * the policy its view and waits for the action. Between steps it holds its stage. The Python
 * package's {@code serve} does just the same as an {@code exec:} program.
 */
final class PolicyController implements ControllerProvider, SignalController {
  /** What the policy is shown. There is no view while the agent is down, or may not control. */
  record Seen(@Nullable View view, List<Message> messages, boolean restarted) {}

  private final String label;
  private final boolean trained;
  private final List<Message> unread = new ArrayList<>();
  private boolean atStep;
  private boolean previewed;
  private boolean restarted;
  private boolean inControl;
  private int chosen;
  private @Nullable View latest;
  private @Nullable Action action;

  /** A signal that is not trained runs the map's own plan. */
  PolicyController(String label, boolean trained) {
    this.label = label;
    this.trained = trained;
  }

  /** The controller for a new agent of this signal. */
  Controller attach(Site site, AgentSettings settings, long seed) {
    var plugged = new PluggedController(this, site, settings, seed);
    return new Controller() {
      @Override
      public boolean postpones(Situation situation, ControllerMailbox mailbox) {
        previewed = atStep && trained;
        if (previewed) {
          see(plugged.preview(situation, mailbox));
        }
        return previewed;
      }

      @Override
      public Decision decide(Situation situation) {
        throw new IllegalStateException("a policy's controller needs its mailbox");
      }

      @Override
      public Decision decide(Situation situation, ControllerMailbox mailbox) {
        return plugged.decide(situation, mailbox);
      }
    };
  }

  /** Comes before each tick. */
  void expect(boolean step) {
    atStep = step;
    latest = null;
    action = null;
  }

  private void see(View view) {
    latest = view;
    if (trained) {
      unread.addAll(view.messages());
    }
  }

  /** The last tick's view, with the messages since the last call. */
  Seen take() {
    if (latest == null) {
      return new Seen(null, List.of(), false);
    }
    var seen = new Seen(latest, List.copyOf(unread), restarted);
    unread.clear();
    restarted = false;
    return seen;
  }

  void act(Action next) {
    action = next;
  }

  @Override
  public String name() {
    return label;
  }

  @Override
  public SignalController create(Layout layout) {
    unread.clear();
    restarted = true;
    inControl = trained;
    return this;
  }

  @Override
  public void observe(View view) {
    if (!previewed) {
      see(view);
    }
    chosen = view.stage();
    if (action != null) {
      chosen = action.stage();
      inControl = chosen != Action.OWN_PLAN;
      action.messages().forEach(view::send);
    }
  }

  @Override
  public boolean knowsEnough(View view) {
    return inControl;
  }

  @Override
  public int choose(View view) {
    return chosen;
  }
}
