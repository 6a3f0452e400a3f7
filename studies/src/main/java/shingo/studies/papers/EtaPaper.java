package shingo.studies.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.agent.control.Decision;
import shingo.sim.harness.RunSpec;
import shingo.sim.result.Sheet;
import shingo.sim.scenario.Scenario;
import shingo.studies.eta.BaseStations;
import shingo.studies.eta.ProbeCollector;
import shingo.vehicle.Eta;
import shingo.vehicle.VehicleState;

/**
 * Gomi et al.'s test of arrival times, and harder ones.
 *
 * <p>As in the paper, the map is a closed 5×5 grid with no signals at the corners. After 20,000 s
 * of learning, each of 500 trips is predicted at its departure.
 */
public final class EtaPaper {
  public static final String NAME = "eta";

  private static final int LEARNING_SECONDS = 20_000;
  private static final int TESTING_SECONDS = 2000;
  private static final int TESTED = 500;
  private static final double WITHIN = 0.2;

  /** The plan changes so long before the test, by so much. */
  private static final int CHANGED_SECONDS = 1000;

  private static final long CHANGE_MS = 37_000;

  private record SetUp(
      String label,
      double carsPerSecond,
      double loss,
      double errorM,
      String controller,
      boolean changes) {}

  private static final List<SetUp> SET_UPS =
      List.of(
          new SetUp("0.5 cars a second", 0.5, 0, 0, "fixed", false),
          new SetUp("1 car a second", 1, 0, 0, "fixed", false),
          new SetUp("0.5, half of all messages lost", 0.5, 0.5, 0, "fixed", false),
          new SetUp("0.5, positions 5 m out", 0.5, 0, 5, "fixed", false),
          new SetUp(
              "0.5, offsets changed " + CHANGED_SECONDS + " s before", 0.5, 0, 0, "fixed", true),
          new SetUp("0.5, under cop", 0.5, 0, 0, "cop", false));

  private static final List<ToDoubleFunction<Eta>> PREDICTORS =
      List.of(Eta::byDistance, Eta::asPublished, Eta::arrival);

  private record Job(SetUp setUp, long seed) {}

  /** A prediction, and when the vehicle was last on the road. */
  private record Trial(Eta eta, double arrival) {
    boolean near(ToDoubleFunction<Eta> predictor) {
      return Math.abs(predictor.applyAsDouble(eta) - arrival) <= WITHIN * (arrival - eta.depart());
    }
  }

  private EtaPaper() {}

  public static Reproduction run(ExperimentContext context) {
    List<Job> jobs =
        SET_UPS.stream()
            .flatMap(setUp -> context.seeds().stream().map(seed -> new Job(setUp, seed)))
            .toList();
    List<List<Trial>> trials =
        context
            .simulator()
            .sideBySide(
                jobs, (job, progress) -> trials(context, job, progress), context.progress());
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("", "trips", "distance and speed", "as published", "ours")));
    List<double[]> shares = new ArrayList<>();
    for (SetUp setUp : SET_UPS) {
      List<Trial> own =
          IntStream.range(0, jobs.size())
              .filter(i -> jobs.get(i).setUp().equals(setUp))
              .mapToObj(trials::get)
              .flatMap(List::stream)
              .toList();
      double[] percent =
          PREDICTORS.stream()
              .mapToDouble(
                  predictor ->
                      100.0
                          * own.stream().filter(trial -> trial.near(predictor)).count()
                          / Math.max(1, own.size()))
              .toArray();
      shares.add(percent);
      rows.add(
          Stream.concat(
                  Stream.of(setUp.label(), Integer.toString(own.size())),
                  Arrays.stream(percent).mapToObj(one -> String.format(Locale.ROOT, "%.1f", one)))
              .toList());
    }
    String question = "within 20 % at 0.5 cars a second: ";
    return new Reproduction(
        NAME,
        List.of(),
        List.of(new Sheet("Trips whose time was predicted to within 20 % (%)", rows)),
        List.of(
            Reproduction.Finding.of(
                question + "distance and speed", "10 %", "%.1f %%", shares.get(0)[0]),
            Reproduction.Finding.of(question + "as published", "22 %", "%.1f %%", shares.get(0)[1]),
            Reproduction.Finding.of(question + "ours", "-", "%.1f %%", shares.get(0)[2])),
        null);
  }

  private static List<Trial> trials(ExperimentContext context, Job job, DoubleConsumer progress) {
    int seconds = context.durationSeconds(LEARNING_SECONDS + TESTING_SECONDS);
    long testMs = 1000L * seconds * LEARNING_SECONDS / (LEARNING_SECONDS + TESTING_SECONDS);
    Scenario scenario =
        context.scenario(
            "grid:5x5",
            Map.of(
                "grid.entry-m",
                0,
                "demand.duration-s",
                seconds,
                "demand.trips",
                (int) Math.ceil(job.setUp().carsPerSecond() * seconds),
                "demand.fleet.diesel",
                0,
                "demand.fleet.bus",
                0,
                "radio.loss",
                job.setUp().loss(),
                "radio.position-error-m",
                job.setUp().errorM()));
    ControllerKind controller =
        !job.setUp().changes()
            ? Controllers.named(job.setUp().controller())
            : new ControllerKind(
                "changing",
                ControllerKind.Needs.NOTHING,
                (site, settings) ->
                    now ->
                        Decision.fixedPlan(
                            now.nowMs() < testMs - 1000L * CHANGED_SECONDS ? 0 : CHANGE_MS));
    Set<Integer> seen = new HashSet<>();
    Map<Integer, Trial> trials = new HashMap<>();
    try (var stations = new BaseStations(scenario, job.seed(), null)) {
      var probeCollector =
          new ProbeCollector(
              scenario,
              job.seed(),
              stations,
              (nowMs, vehicles) -> {
                for (VehicleState vehicle : vehicles) {
                  if (seen.add(vehicle.vehicle()) && nowMs >= testMs && trials.size() < TESTED) {
                    trials.put(
                        vehicle.vehicle(), new Trial(stations.predict(vehicle.route(), nowMs), 0));
                  }
                  // On average it arrives half a second after it was last seen.
                  trials.computeIfPresent(
                      vehicle.vehicle(),
                      (unused, trial) -> new Trial(trial.eta(), nowMs / 1000.0 + 0.5));
                }
                return true;
              });
      context
          .simulator()
          .run(new RunSpec(scenario, controller, job.seed(), false, probeCollector), progress);
    }
    return List.copyOf(trials.values());
  }
}
