package shingo.agent.plugin;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.NextStageController;
import shingo.agent.perception.Arrival;
import shingo.agent.perception.Situation;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.spi.ControllerProvider;
import shingo.spi.SignalController;
import shingo.spi.Vehicle;
import shingo.spi.View;

/** Asks a plug-in for each next stage. */
public final class PluggedController extends NextStageController {
  private final String name;
  private final SignalController plugged;

  private PluggedController(ControllerProvider provider, Site site, AgentSettings settings) {
    super(site, settings);
    name = provider.name();
    plugged =
        guarded(() -> requireNonNull(provider.create(new SiteLayout(site)), "create gave null"));
  }

  public static ControllerKind kind(ControllerProvider provider) {
    return new ControllerKind(
        provider.name(),
        ControllerKind.Needs.VEHICLES,
        (site, settings) -> new PluggedController(provider, site, settings));
  }

  @Override
  protected int choose(Situation situation, int present, double greenSeconds) {
    int stage = guarded(() -> plugged.choose(new Seen(situation, present, greenSeconds)));
    if (stage < 0 || stage >= site.stages().size()) {
      throw new IllegalStateException(
          name
              + " chose stage "
              + stage
              + ", and there are only 0 to "
              + (site.stages().size() - 1));
    }
    return stage;
  }

  /** An error, as for a library that is missing, would otherwise end the whole actor system. */
  private <T> T guarded(Supplier<T> call) {
    try {
      return call.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new IllegalStateException(
          name
              + " threw "
              + e
              + Arrays.stream(e.getStackTrace())
                  .filter(frame -> frame.getModuleName() == null)
                  .findFirst()
                  .map(frame -> " at " + frame)
                  .orElse(""),
          e);
    }
  }

  private record Coming(
      int movement, double share, double distanceM, double dueSeconds, double waitedSeconds)
      implements Vehicle {}

  private final class Seen implements View {
    private final Situation situation;
    private final int stage;
    private final double greenSeconds;
    private final List<Vehicle> vehicles;

    Seen(Situation situation, int stage, double greenSeconds) {
      this.situation = situation;
      this.stage = stage;
      this.greenSeconds = greenSeconds;
      vehicles =
          situation.queues().stream()
              .flatMap(queue -> queue.arrivals().stream())
              .filter(Arrival::present)
              .<Vehicle>map(
                  one ->
                      new Coming(
                          one.link().id(),
                          one.share(),
                          one.distanceM(),
                          one.dueSeconds(),
                          one.waitedSeconds()))
              .toList();
    }

    @Override
    public double nowSeconds() {
      return situation.nowMs() / 1000.0;
    }

    @Override
    public int stage() {
      return stage;
    }

    @Override
    public double greenSeconds() {
      return greenSeconds;
    }

    @Override
    public List<Vehicle> vehicles() {
      return vehicles;
    }

    @Override
    public double standingBeyond(int movement) {
      return situation.exits().get(site.links().get(movement).exit()).standing();
    }

    @Override
    public boolean pedestrianWaitsFor(int inStage) {
      return called(situation, inStage);
    }
  }
}
