package shingo.sim.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import shingo.agent.roadside.Sight;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.Point;
import shingo.road.Projection;
import shingo.road.emission.VehicleClass;
import shingo.sim.watch.Frame;
import shingo.sim.watch.Watcher;
import shingo.vehicle.Reading;

/** Turns a roadside unit's ticks into frames. The vehicles are those that it hears. */
public final class UnitFrames implements Consumer<Sight> {
  private static final Frame.Junction UNSEEN =
      new Frame.Junction("", Frame.Control.AGENT, List.of(), 0, null);
  private static final int[] NO_ROUTE = {};

  private final Site site;
  private final Watcher watcher;

  /** Ticks are counted, since the unit's clock may be set. */
  private int second;

  public UnitFrames(Site site, Watcher watcher) {
    this.site = site;
    this.watcher = watcher;
  }

  @Override
  public void accept(Sight sight) {
    List<Frame.Junction> junctions =
        new ArrayList<>(Collections.nCopies(site.map().signals().size(), UNSEEN));
    junctions.set(
        site.id(),
        new Frame.Junction(
            sight.report().lights(),
            Frame.Control.of(sight.request()),
            List.of(),
            0,
            sight.insight()));
    watcher.see(
        new Frame(second++, sight.beacons().stream().map(this::reading).toList(), junctions));
  }

  /** The page tells vehicles apart by their length, so the class does not matter. */
  private Reading reading(Beacon beacon) {
    Projection projection = site.map().projection();
    Point at = projection.toMap(beacon.latDeg(), beacon.lonDeg());
    return new Reading(
        beacon.vehicle(),
        VehicleClass.PETROL,
        beacon.lengthM(),
        at.x(),
        at.y(),
        beacon.headingDeg() - projection.northDeg(),
        beacon.speedMps(),
        NO_ROUTE,
        0);
  }
}
