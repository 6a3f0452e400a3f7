package shingo.studies.jam.motorway;

import java.util.List;
import java.util.SplittableRandom;
import shingo.studies.jam.Trajectory;

/** Two runs of the same motorway traffic, one without jam absorption and one with it. */
public record ClosedLoop(MotorwayRun.Result without, MotorwayRun.Result with) {
  private static final int PROBES = 8;

  public static ClosedLoop run(MotorwayRun.SetUp setUp, long seed) {
    return new ClosedLoop(MotorwayRun.run(setUp, seed, false), MotorwayRun.run(setUp, seed, true));
  }

  /** As many of the true trajectories as the paper had, at random. */
  public List<Trajectory> probes(long seed) {
    List<Trajectory> all = without.trajectories();
    return new SplittableRandom(seed)
        .ints(0, all.size())
        .distinct()
        .limit(Math.min(PROBES, all.size()))
        .sorted()
        .mapToObj(all::get)
        .toList();
  }
}
