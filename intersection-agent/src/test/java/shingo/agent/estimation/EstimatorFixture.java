package shingo.agent.estimation;

import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SETTINGS;
import static shingo.agent.Crossroads.SITE;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.agent.AgentFixture;
import shingo.agent.control.Situation;
import shingo.agent.site.Site;
import shingo.agent.situation.TrafficEstimator;
import shingo.files.memory.AgentMemory;
import shingo.proto.Beacon;
import shingo.proto.CabinetReport;
import shingo.proto.LaneEstimate;
import shingo.proto.Traffic;
import shingo.road.Lane;

/** A traffic estimator that is fed by hand a second at a time. The rows are green at first. */
public final class EstimatorFixture {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  public final Site site;
  public final TrafficEstimator estimator;
  public int stage = ROWS;
  boolean announcesTurns = true;
  public boolean hasDetectors;
  public int[] occupiedLanes = {};
  public Situation situation;
  private long nowMs;

  public EstimatorFixture() {
    this(SITE, AgentMemory.NONE);
  }

  public EstimatorFixture(Site site, AgentMemory memory) {
    this.site = site;
    estimator = new TrafficEstimator(site, SETTINGS.with(memory), report());
  }

  /** A memory that holds one signal's entries in this map, whatever the signal's name. */
  public static AgentMemory memory(Map<String, double[]> entries, List<String> misfits) {
    return new AgentMemory() {
      @Override
      public Map<String, double[]> load(String signal) {
        return Map.copyOf(entries);
      }

      @Override
      public void save(String signal, Map<String, double[]> learned) {
        entries.clear();
        entries.putAll(learned);
      }

      @Override
      public void fitsNothing(String signal) {
        misfits.add(signal);
      }
    };
  }

  private CabinetReport report() {
    return new CabinetReport(
        nowMs,
        site.stages().get(stage).lights().letters(),
        hasDetectors,
        occupiedLanes,
        new int[0]);
  }

  /**
   * A beacon for the coming tick, from this far before a link's stop line, or past it if negative.
   */
  public Beacon car(int id, Site.Link link, double toLineM, double speedMps) {
    Lane exit = site.exits().get(link.exit());
    int[] nextRoads = announcesTurns ? new int[] {exit.road()} : null;
    return toLineM < 0
        ? AgentFixture.beacon(site.map(), id, nowMs, exit, exit.lengthM() + toLineM, speedMps)
        : AgentFixture.beacon(
            site.map(), id, nowMs, site.queues().get(link.queue()), toLineM, speedMps, nextRoads);
  }

  public void tick(Beacon... beacons) {
    var unused = bytesToFollow(List.of(beacons));
    situation = estimator.situation();
  }

  /** A tick in which nothing is decided, and the memory that the estimator allocates in it. */
  public long bytesToFollow(List<Beacon> beacons) {
    CabinetReport report = report();
    long before = THREADS.getCurrentThreadAllocatedBytes();
    estimator.see(report);
    estimator.hear(beacons);
    estimator.update();
    nowMs += 1000;
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  public void pass(int seconds) {
    IntStream.range(0, seconds).forEach(second -> tick());
  }

  /** A probe drives up, and stands for 4 s this far before the line. */
  public void stop(Site.Link link, double toLineM) {
    tick(car(1, link, toLineM + 6, 6));
    IntStream.range(0, 4).forEach(second -> tick(car(1, link, toLineM, 0)));
  }

  /** A neighbour has counted so many radios in 400 vehicles. */
  public void tellPenetration(double share) {
    estimator.hear(new Traffic(1, nowMs, 0, 400, 400 * share));
  }

  public LaneEstimate lane(Site.Link link) {
    return estimator.estimates().get(link.queue());
  }
}
