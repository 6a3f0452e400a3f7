package shingo.timing;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.road.RoadMap;
import shingo.road.signal.Program;
import shingo.road.sumo.ProgramWriter;
import shingo.road.sumo.SumoConfig;
import shingo.sim.process.TempFolder;
import shingo.sim.scenario.Scenario;
import shingo.timing.sumo.ScenarioFiles;

/** A scenario under other plans, and perhaps other vehicles. Its files go when it is closed. */
final class TrialScenario implements AutoCloseable {
  final Scenario scenario;
  private final TempFolder temp = new TempFolder(Map.of());

  /**
   * Makes it.
   *
   * @param plans by signal, for those that do not keep their own
   * @param routes the text of a route file for SUMO, or null for the scenario's own vehicles
   */
  TrialScenario(Scenario own, Map<String, Program> plans, @Nullable String routes) {
    scenario =
        own.source() instanceof Scenario.OnGrid
            ? own.gridRunning(plans)
            : inSumo(own, plans, routes);
  }

  private Scenario inSumo(Scenario own, Map<String, Program> plans, @Nullable String routes) {
    SumoConfig config = ((Scenario.InSumo) own.source()).config();
    if (routes != null) {
      temp.write(ScenarioFiles.ROUTES, routes);
      config = config.with(temp.file(ScenarioFiles.ROUTES));
    }
    Path file = temp.file(ScenarioFiles.CONFIG);
    temp.write(Retiming.PLANS, additional(own, plans));
    temp.write(ScenarioFiles.CONFIG, config.copiedTo(file.resolveSibling("."), Retiming.PLANS));
    SumoConfig copy = SumoConfig.read(file);
    copy =
        config.cutoffMs().isPresent()
            ? copy.lasting(config.cutoffMs().getAsLong() - config.beginMs())
            : copy;
    RoadMap map = copy.readMap();
    return new Scenario(own.name(), map, new Scenario.InSumo(copy, map, null), own.conditions());
  }

  /** A SUMO additional file that gives a scenario these plans. */
  static String additional(Scenario own, Map<String, Program> plans) {
    // SUMO refuses a second program of one name, as when a plan is retimed again.
    long taken =
        own.source() instanceof Scenario.InSumo sumo ? sumo.config().additionals().size() : 0;
    return ProgramWriter.write("retimed-" + taken, plans);
  }

  @Override
  public void close() {
    temp.close();
  }
}
