package shingo.roadside.shadow;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.Controller;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.ControllerMailbox;
import shingo.agent.control.Decision;
import shingo.agent.control.Frame;
import shingo.agent.control.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.failure.StackTraces;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;

/** Scores the agent against lights that it does not command. It runs on the agent's thread. */
public final class ShadowStudy implements AutoCloseable {
  private final Site site;
  private final ControllerKind controller;
  private final Counterfactual counterfactual;
  private final Consumer<String> log;
  private double[] unheardPerSecond = {};
  private long seconds;
  private long compared;
  private long agreed;
  private long ownPlan;
  private boolean failed;
  private volatile @Nullable ShadowReport report;

  public ShadowStudy(
      Site site, AgentSettings settings, ControllerKind controller, Consumer<String> log) {
    this.site = site;
    this.controller = controller;
    this.log = log;
    counterfactual = new Counterfactual(site, settings, controller);
  }

  /** The unit's controller, from whose input this learns how much traffic has no radio. */
  public ControllerKind controller() {
    return new ControllerKind(
        controller.name(),
        controller.needs(),
        controller.factory(),
        (settings, seed) -> {
          ControllerKind.Session session = controller.open(settings, seed);
          return new ControllerKind.Session(
              session.controllers().andThen(Overheard::new), session::close);
        });
  }

  private final class Overheard implements Controller {
    private final Controller inner;

    Overheard(Controller inner) {
      this.inner = inner;
    }

    @Override
    public Decision decide(Situation situation) {
      return inner.decide(situation);
    }

    @Override
    public Decision decide(Situation situation, ControllerMailbox mailbox) {
      double unheard =
          situation.allHeard() || !situation.evidence().estimated()
              ? 0
              : 1 - situation.evidence().penetration();
      unheardPerSecond =
          Arrays.stream(situation.flowsPerSecond()).map(flow -> flow * unheard).toArray();
      return inner.decide(situation, mailbox);
    }

    @Override
    public boolean coordinates() {
      return inner.coordinates();
    }

    @Override
    public void follow(@Nullable Frame frame) {
      inner.follow(frame);
    }
  }

  /** Takes a tick in which the signal ran its own plan, and what the agent asked for in it. */
  public void see(CabinetReport lights, List<Beacon> beacons, @Nullable StageRequest request) {
    seconds++;
    var shown = new Lights(lights.lights());
    if (request != null && request.wish() instanceof StageRequest.Show show) {
      if (!shown.changing()
          && site.rules().showable().stream()
              .anyMatch(stage -> sameGreens(stage.lights(), shown))) {
        compared++;
        agreed += sameGreens(site.rules().showable().get(show.stage()).lights(), shown) ? 1 : 0;
      }
    } else if (request != null) {
      ownPlan++;
    }
    estimate(() -> counterfactual.see(lights, beacons, unheardPerSecond));
  }

  /** A crossing's walk ends before its stage does. */
  private boolean sameGreens(Lights stage, Lights shown) {
    return IntStream.range(0, shown.size())
        .allMatch(head -> site.rules().crossing(head) || stage.green(head) == shown.green(head));
  }

  /** The second agent may fail as the first may, and that must not stop the unit. */
  private void estimate(Runnable work) {
    try {
      if (!failed) {
        work.run();
      }
    } catch (RuntimeException | StackOverflowError e) {
      failed = true;
      counterfactual.close();
      log.accept(
          "The estimate of shadow mode's gain ends here, because its agent failed with "
              + StackTraces.summary(e)
              + ".");
    }
    report =
        seconds == 0
            ? null
            : new ShadowReport(
                seconds,
                compared,
                agreed,
                ownPlan,
                counterfactual.heardVehicles(),
                counterfactual.heardShare(),
                counterfactual.delaySeconds(),
                counterfactual.delayGain(),
                counterfactual.co2Gain());
  }

  /** Any thread may ask. It is null if the unit has never shadowed. */
  public @Nullable ShadowReport report() {
    return report;
  }

  /** Brings the estimate up to the last tick. */
  @Override
  public void close() {
    estimate(counterfactual::finish);
  }
}
