package shingo.studies.swirl;

import static shingo.studies.routing.RouteSettings.Method.DUA;
import static shingo.studies.routing.RouteSettings.Method.GREEN_DRIVE;
import static shingo.studies.routing.RouteSettings.Method.SHORTEST;
import static shingo.studies.swirl.Measure.best;
import static shingo.studies.swirl.Measure.last;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.sim.result.Figure;
import shingo.studies.routing.SumoTools;

/** The gains that the paper reports, and the same with one thing changed at a time. */
final class Gains {
  private final IslandSize size;
  private final @Nullable SumoTools sumo;
  private final long firstSeed;
  private final SetUp drive;
  private final SetUp dua;
  private final SetUp shortest;

  Gains(IslandSize size, @Nullable SumoTools sumo, long firstSeed) {
    this.firstSeed = firstSeed;
    this.size = size;
    this.sumo = sumo;
    drive = SetUp.of(size, Signals.SWIRL, GREEN_DRIVE);
    dua = SetUp.of(size, Signals.SWIRL, DUA);
    shortest = SetUp.of(size, Signals.SWIRL, SHORTEST);
  }

  Gain swirl() {
    return new Gain(
        "swirl against wave, under green-drive", best(drive), best(drive.with(Signals.WAVE)), 0.25);
  }

  /** Against the last round of assignment, which is duaIterate's if SUMO is used. */
  Gain drive() {
    String label = "green-drive against dua, under the swirl";
    return sumo == null
        ? new Gain(label, best(drive), last(dua), 0.29)
        : new Gain(label, Measure.inSumo(sumo, drive), Measure.duaIterateLast(sumo, dua), 0.29);
  }

  Gain driveAgainstBest() {
    String label = "the same, against the best round of assignment";
    return sumo == null
        ? new Gain(label, best(drive), best(dua))
        : new Gain(label, Measure.inSumo(sumo, drive), Measure.duaIterateBest(sumo, dua));
  }

  Gain found() {
    return new Gain(
        "found loops against those placed by hand, under green-drive",
        best(drive.with(Signals.FOUND_SWIRL)),
        best(drive));
  }

  /** What the finding of loops earns without their timing. */
  Gain foundAgainstTimed() {
    return new Gain(
        "the same, when the queue model also times those placed by hand",
        best(drive.with(Signals.FOUND_SWIRL)),
        best(drive.with(Signals.TIMED_SWIRL)));
  }

  List<Gain> findings() {
    SetUp plain = drive.with(Signals.SYNCHRONIZED);
    List<Gain> gains =
        new ArrayList<>(
            List.of(
                new Gain(
                    "swirl against wave, on shortest routes",
                    best(shortest),
                    best(shortest.with(Signals.WAVE)),
                    0.1),
                swirl(),
                new Gain(
                    "green-drive against dua, under fixed",
                    best(plain),
                    last(dua.with(Signals.SYNCHRONIZED)),
                    0.1),
                drive(),
                new Gain(
                    "the same, when half of the drivers follow",
                    best(drive.with(drive.routing().followedBy(0.5))),
                    last(dua),
                    0)));
    gains.add(
        new Gain(
            "cop on shortest routes against swirl and green-drive",
            size.crossChecked()
                ? Measure.under("cop", shortest.with(Signals.SYNCHRONIZED), Figure.TRAVEL_TIME)
                    .onSeed(firstSeed)
                : (runs, seed) -> Double.NaN,
            best(drive).onSeed(firstSeed)));
    gains.add(
        new Gain(
            "cop against the swirl, both under green-drive",
            Measure.under("cop", plain, Figure.TRAVEL_TIME),
            best(drive)));
    gains.add(found());
    gains.add(foundAgainstTimed());
    return gains;
  }

  /** Each differs in one thing from the first. */
  List<Gain> ofSwirl() {
    SetUp wave = drive.with(Signals.WAVE);
    int lightest = size.loads().get(0);
    return List.of(
        new Gain("as set up", best(drive), best(wave)),
        new Gain("on shortest routes", best(shortest), best(shortest.with(Signals.WAVE))),
        new Gain(
            "at the lowest load", best(drive.withTrips(lightest)), best(wave.withTrips(lightest))),
        new Gain(
            "both have even greens",
            best(drive.with(Signals.EVEN_SWIRL)),
            best(drive.with(Signals.EVEN_WAVE))),
        new Gain("only the wave has even greens", best(drive), best(drive.with(Signals.EVEN_WAVE))),
        new Gain(
            "the wave also takes the arterials that cross the avenues",
            best(drive),
            best(drive.with(Signals.CROSSING_WAVES))),
        new Gain(
            "the queue model times both",
            best(drive.with(Signals.TIMED_SWIRL)),
            best(drive.with(Signals.TIMED_WAVE))),
        new Gain(
            "the queue model times only the swirl",
            best(drive.with(Signals.TIMED_SWIRL)),
            best(wave)));
  }

  /** The same for GreenDrive, in the built-in world unless they say otherwise. */
  List<Gain> ofDrive() {
    int lightest = size.loads().get(0);
    List<Gain> gains =
        new ArrayList<>(
            List.of(
                new Gain("against the last round of our assignment", best(drive), last(dua)),
                new Gain("assignment keeps its best round", best(drive), best(dua)),
                new Gain("GreenDrive keeps its last round", last(drive), last(dua)),
                new Gain("assignment stops after one round", best(drive), Measure.round(dua, 1)),
                new Gain("shortest routes stand for assignment", best(drive), best(shortest)),
                new Gain(
                    "at the lowest load",
                    best(drive.withTrips(lightest)),
                    last(dua.withTrips(lightest))),
                new Gain(
                    "under synchronized signals",
                    best(drive.with(Signals.SYNCHRONIZED)),
                    last(dua.with(Signals.SYNCHRONIZED)))));
    if (sumo != null) {
      gains.add(new Gain("in SUMO, against duaIterate", drive().ours(), drive().baseline()));
      gains.add(
          new Gain(
              "in SUMO, against duaIterate's best round",
              driveAgainstBest().ours(),
              driveAgainstBest().baseline()));
    }
    return gains;
  }
}
