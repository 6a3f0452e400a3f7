package shingo.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import shingo.agent.site.Site;
import shingo.proto.Beacon;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;
import shingo.roadside.TickSnapshot;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.vehicle.VehicleState;

/** Turns a roadside unit's ticks into frames. The vehicles are those that it hears. */
final class UnitFrames implements Consumer<TickSnapshot> {
  private static final TickFrame.Junction UNSEEN =
      new TickFrame.Junction("", TickFrame.Control.AGENT, List.of(), 0, null, null);
  private static final int[] NO_ROUTE = {};

  private final Site site;
  private final RunObserver observer;

  /** Ticks are counted, since the unit's clock may be set. */
  private int second;

  UnitFrames(Site site, RunObserver observer) {
    this.site = site;
    this.observer = observer;
  }

  @Override
  public void accept(TickSnapshot snapshot) {
    List<TickFrame.Junction> junctions =
        new ArrayList<>(Collections.nCopies(site.map().signals().size(), UNSEEN));
    junctions.set(
        site.id(),
        new TickFrame.Junction(
            snapshot.report().lights(),
            TickFrame.Control.of(snapshot.request()),
            List.of(),
            0,
            snapshot.insight(),
            snapshot.cycle()));
    observer.see(
        new TickFrame(
            second++, snapshot.beacons().stream().map(this::reading).toList(), junctions));
  }

  /** The page tells vehicles apart by their length, so the class does not matter. */
  private VehicleState reading(Beacon beacon) {
    Projection projection = site.map().projection();
    Point at = projection.toMap(beacon.latDeg(), beacon.lonDeg());
    return new VehicleState(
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
