package shingo.sim.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import shingo.files.settings.Settings;
import shingo.road.grid.Grid;
import shingo.road.grid.GridLayout;
import shingo.road.grid.Island;
import shingo.sim.micro.GridDemand;
import shingo.sim.micro.KraussModel;
import shingo.sim.micro.RandomTrips;
import shingo.sim.world.World;

/** Reads and checks the settings of a grid. */
final class GridSettings {
  private static final int MAX_SIDE = 1000;
  private static final int MAX_SIGNALS = 10_000;
  private static final int MAX_TRIPS = 100_000;
  private static final int MAX_TRIP_SIGNALS = 2500;
  private static final int MAX_VEHICLES = 5_000_000;
  private static final int MAX_DURATION_SECONDS = 7 * 86_400;

  /** A road must hold a bus and leave room to change lanes. */
  private static final int SHORTEST_ROAD_M = 45;

  private static final int SHORTEST_BLOCK_M = 60;
  private static final int SHORTEST_POCKET_M = 15;

  private GridSettings() {}

  static Scenario.OnGrid read(Settings settings) {
    long stepMs = Math.round(settings.number("step-s", 0.01, 1) * 1000);
    if (1000 % stepMs != 0) {
      throw settings.bad(
          "step-s", "does not divide a second. Use a step such as 0.1, 0.2, 0.25, 0.5 or 1.");
    }
    GridLayout layout = layout(settings);
    GridDemand demand = demand(settings);
    if (4.0
            * Math.max(layout.rows(), layout.columns())
            * demand.flowPerHour()
            * demand.peakFactor()
            * demand.durationMs()
            / 3.6e6
        > MAX_VEHICLES) {
      throw settings.clash(
          "can make more than the limit of "
              + MAX_VEHICLES
              + " vehicles. Lower the flow or the duration.",
          "demand.duration-s",
          "demand.flow");
    }
    int trips = settings.whole("demand.trips", 0, MAX_TRIPS);
    if (trips > 0 && layout.rows() * layout.columns() > MAX_TRIP_SIGNALS) {
      throw settings.bad(
          "demand.trips",
          "is for grids of up to " + MAX_TRIP_SIGNALS + " signals. Use a smaller one.");
    }
    Grid grid = settings.flag("grid.island") ? island(settings, layout, trips) : Grid.of(layout);
    long endMs =
        demand.durationMs()
            + 1000L * settings.whole("demand.drain-s", 1800, 86_400)
            - World.DRAIN_MS;
    return new Scenario.OnGrid(
        grid,
        demand,
        stepMs,
        endMs,
        1000L * settings.whole("demand.teleport-s", 0, 86_400),
        seed ->
            trips == 0
                ? demand.departures(grid, seed)
                : RandomTrips.draw(grid, demand, trips, seed).iterator());
  }

  private static Grid island(Settings settings, GridLayout layout, int trips) {
    if (layout.rows() < Island.LEAST_ROWS
        || layout.columns() < Island.LEAST_COLUMNS
        || layout.columns() % 4 != 3) {
      throw settings.clash(
          "does not make an island. That needs "
              + Island.LEAST_ROWS
              + " rows or more, and 7, 11, 15 or so on columns.",
          "grid.island",
          "grid.rows",
          "grid.columns");
    }
    if (trips == 0 || layout.pocketM() > 0) {
      throw settings.bad(
          "grid.island", "has no entry roads and no pockets. Give demand.trips, and no pocket-m.");
    }
    // The diagonal's junctions are twice as wide, and have a third stage.
    int leastM = (int) Math.ceil(SHORTEST_ROAD_M + 4 * layout.stopLineM());
    int leastSeconds =
        3 * (layout.minGreenSeconds() + layout.amberSeconds() + layout.allRedSeconds());
    if (layout.spacingM() < leastM || layout.cycleSeconds() < leastSeconds) {
      throw settings.clash(
          "leaves no room for the diagonal. That needs a spacing-m of "
              + leastM
              + ", and a cycle-s of "
              + leastSeconds
              + ".",
          layout.spacingM() < leastM ? "grid.spacing-m" : "signals.cycle-s",
          "grid.island");
    }
    return Grid.island(layout);
  }

  private static GridLayout layout(Settings settings) {
    int lanes = settings.whole("grid.lanes", 1, 4);
    int rowLanes = settings.whole("grid.row-lanes", 0, 4);
    var layout =
        new GridLayout(
            settings.whole("grid.rows", 1, MAX_SIDE),
            settings.whole("grid.columns", 1, MAX_SIDE),
            settings.number("grid.spacing-m", SHORTEST_BLOCK_M, 2000),
            settings.number("grid.entry-m", 0, 2000),
            lanes,
            rowLanes == 0 ? lanes : rowLanes,
            settings.number("grid.pocket-m", 0, 500),
            settings.number("grid.speed-kmh", 10, 80) / 3.6,
            settings.choice("grid.driving-side", Map.of("left", true, "right", false)),
            ways(settings, "grid.row-ways", "east", "west"),
            ways(settings, "grid.column-ways", "south", "north"),
            settings.whole("signals.cycle-s", 16, 300),
            settings.whole("signals.amber-s", 3, 10),
            settings.whole("signals.all-red-s", 0, 10),
            settings.whole("signals.min-green-s", 5, 60),
            settings.number("signals.row-share", 0, 1));
    if (layout.rows() * layout.columns() > MAX_SIGNALS) {
      throw settings.clash(
          "makes more than the limit of " + MAX_SIGNALS + " signals. Use a smaller grid.",
          "grid.rows",
          "grid.columns");
    }
    if (layout.pocketM() > 0 && layout.pocketM() < SHORTEST_POCKET_M) {
      throw settings.bad(
          "grid.pocket-m", "would not hold a bus. Give 0, or at least " + SHORTEST_POCKET_M + ".");
    }
    double neededM =
        SHORTEST_ROAD_M
            + layout.pocketM()
            + (layout.pocketM() > 0 ? 8 : 0)
            + 2 * layout.stopLineM();
    if (layout.entryM() == 0) {
      checkClosed(settings, layout);
    }
    if (layout.spacingM() < neededM
        || (layout.entryM() > 0 && layout.entryM() < Math.max(neededM, SHORTEST_BLOCK_M))) {
      throw settings.clash(
          "leaves too little road. With these lanes and pockets, spacing-m and entry-m must be at least "
              + (int) Math.ceil(Math.max(neededM, SHORTEST_BLOCK_M))
              + ".",
          layout.spacingM() < neededM ? "grid.spacing-m" : "grid.entry-m",
          "grid.pocket-m",
          "grid.lanes");
    }
    int amberSeconds = (int) Math.ceil(layout.speedMps() / (2 * KraussModel.BRAKING_MPS2));
    if (layout.amberSeconds() < amberSeconds) {
      throw settings.clash(
          "leaves drivers unable to stop or to clear. At this speed, signals.amber-s must be at least "
              + amberSeconds
              + ".",
          "signals.amber-s",
          "grid.speed-kmh");
    }
    if (Math.min(layout.rowGreenSeconds(), layout.greenSeconds() - layout.rowGreenSeconds())
        < layout.minGreenSeconds()) {
      throw settings.clash(
          "leaves a stage less than its minimum green. Lengthen the cycle, or even the shares.",
          "signals.row-share",
          "signals.cycle-s",
          "signals.min-green-s",
          "signals.all-red-s",
          "signals.amber-s");
    }
    return layout;
  }

  private static void checkClosed(Settings settings, GridLayout layout) {
    if (Math.min(layout.rows(), layout.columns()) < 3
        || Math.max(layout.lanes(), layout.rowLanes()) > 1
        || layout.pocketM() > 0
        || Stream.concat(layout.rowWays().stream(), layout.columnWays().stream())
            .anyMatch(way -> way != GridLayout.Way.BOTH)
        || settings.whole("demand.trips", 0, MAX_TRIPS) == 0) {
      throw settings.bad(
          "grid.entry-m",
          "closes the grid. That needs demand.trips, 3 rows and columns or more, and plain streets of one lane each way.");
    }
  }

  private static List<GridLayout.Way> ways(
      Settings settings, String key, String forward, String backward) {
    List<GridLayout.Way> ways =
        settings.choices(
            key,
            Map.of(
                "both",
                GridLayout.Way.BOTH,
                forward,
                GridLayout.Way.FORWARD,
                backward,
                GridLayout.Way.BACKWARD));
    if (ways.isEmpty()) {
      throw settings.bad(
          key, "is empty. Give at least one of both, " + forward + " and " + backward + ".");
    }
    return ways;
  }

  private static GridDemand demand(Settings settings) {
    List<GridDemand.Period> profile = new ArrayList<>();
    for (Settings period : settings.groups("demand.profile", "from-s", "factor")) {
      long fromMs = Math.round(period.number("from-s", 0, MAX_DURATION_SECONDS) * 1000);
      if (!profile.isEmpty() && fromMs <= profile.get(profile.size() - 1).fromMs()) {
        throw period.bad(
            "from-s", "is not after the one before. List the periods in order of time.");
      }
      profile.add(new GridDemand.Period(fromMs, period.number("factor", 0, 20)));
    }
    var demand =
        new GridDemand(
            settings.number("demand.flow", 0, 10_000),
            settings.number("demand.row-share", 0, 1),
            durationMs(settings),
            List.copyOf(profile),
            settings.number("demand.turns.left", 0, 1),
            settings.number("demand.turns.right", 0, 1),
            settings.number("demand.fleet.diesel", 0, 1),
            settings.number("demand.fleet.bus", 0, 1),
            settings.number("demand.fleet.emergency", 0, 1));
    if (demand.leftShare() + demand.rightShare() > 1) {
      throw settings.clash(
          "makes the turns add up to more than 1. Lower one of them.",
          "demand.turns.left",
          "demand.turns.right");
    }
    if (demand.dieselShare() + demand.busShare() + demand.emergencyShare() > 1) {
      throw settings.clash(
          "makes the fleet add up to more than 1. Lower one of its shares.",
          "demand.fleet.diesel",
          "demand.fleet.bus",
          "demand.fleet.emergency");
    }
    return demand;
  }

  static long durationMs(Settings settings) {
    return Math.round(settings.number("demand.duration-s", 1, MAX_DURATION_SECONDS) * 1000);
  }
}
