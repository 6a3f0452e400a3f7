package shingo.studies.jam.motorway;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import shingo.road.Lane;
import shingo.road.Road;
import shingo.road.RoadMap;
import shingo.road.StatelessRandom;
import shingo.road.emission.VehicleClass;
import shingo.road.geometry.Point;
import shingo.road.geometry.Polyline;
import shingo.road.geometry.Projection;
import shingo.sim.micro.KraussModel;
import shingo.studies.jam.Section;

/** The lane and its traffic. It runs east, through a section between two detectors, to a merge. */
public final class Motorway {
  public static final Section SECTION = Section.USUAL;

  static final double UPSTREAM_M = 1000;
  static final double MERGE_M = UPSTREAM_M + SECTION.lengthM() + 150;
  static final double LENGTH_M = MERGE_M + 650;
  static final double CAR_M = KraussModel.lengthM(VehicleClass.PETROL);

  /** One tick, as in Krauss's own model. */
  static final long STEP_MS = 1000;

  static final double PULLING_MPS2 = KraussModel.accelerationMps2(VehicleClass.PETROL);

  /**
   * Krauss's imperfection, as in SUMO: in a step, a driver loses up to this share of what it could
   * have gained.
   */
  static final double DAWDLING = 0.5;

  /** As SUMO's usual driver. */
  static final double BRAKING_MPS2 = 4.5;

  static final RoadMap MAP =
      new RoadMap(
          List.of(new Road(0, "lane", "start", "end", 0, 1)),
          List.of(
              new Lane(
                  0,
                  "lane_0",
                  0,
                  new Polyline(List.of(new Point(0, 0), new Point(LENGTH_M, 0))),
                  LENGTH_M,
                  SECTION.forwardMps(),
                  Lane.Access.ALL)),
          List.of(),
          List.of(),
          Projection.flat());

  private Motorway() {}

  /** When cars enter: never nearer than at capacity, and otherwise at random. */
  static long[] departuresMs(double perHour, int seconds, long seed) {
    var random = new SplittableRandom(StatelessRandom.bits(seed, 0, -20, 0));
    double least = 1 / SECTION.capacityPerSecond();
    return DoubleStream.iterate(
            0,
            time -> time < seconds,
            time ->
                time
                    + least
                    - Math.max(0, 3600 / perHour - least) * StrictMath.log(1 - random.nextDouble()))
        .mapToLong(time -> Math.round(1000 * time))
        .toArray();
  }

  /** The same lane and drivers for SUMO. */
  static Map<String, String> sumoFiles(long[] departuresMs) {
    String cars =
        IntStream.range(0, departuresMs.length)
            .mapToObj(
                car ->
                    String.format(
                        Locale.ROOT,
                        "<vehicle id='%d' type='car' route='east' depart='%.3f' departSpeed='max'/>",
                        car,
                        departuresMs[car] / 1000.0))
            .collect(Collectors.joining("\n"));
    return Map.of(
        "lane.net.xml",
            String.format(
                Locale.ROOT,
                """
   <net version='1.9'>
   <location netOffset='0,0' convBoundary='0,0,%1$.0f,0' origBoundary='0,0,%1$.0f,0' projParameter='!'/>
   <edge id='lane' from='start' to='end'><lane id='lane_0' index='0' speed='%2$.2f' length='%1$.0f' shape='0,0 %1$.0f,0'/></edge>
   <junction id='start' type='dead_end' x='0' y='0' incLanes='' intLanes='' shape='0,0'/>
   <junction id='end' type='dead_end' x='%1$.0f' y='0' incLanes='lane_0' intLanes='' shape='%1$.0f,0'/>
   </net>
   """,
                LENGTH_M,
                SECTION.forwardMps()),
        "lane.rou.xml",
            String.format(
                Locale.ROOT,
                """
   <routes>
   <vType id='car' length='%.1f' minGap='%.2f' accel='%.2f' decel='%.2f' tau='%.2f' sigma='%.2f' speedDev='0'/>
   <route id='east' edges='lane'/>
   %s
   </routes>
   """,
                CAR_M,
                KraussModel.MIN_GAP_M,
                PULLING_MPS2,
                BRAKING_MPS2,
                KraussModel.REACTION_SECONDS,
                DAWDLING,
                cars),
        "lane.sumocfg",
            "<configuration><net-file value='lane.net.xml'/><route-files value='lane.rou.xml'/><extrapolate-departpos value='true'/><collision.action value='warn'/><step-length value='"
                + STEP_MS / 1000.0
                + "'/></configuration>\n");
  }
}
