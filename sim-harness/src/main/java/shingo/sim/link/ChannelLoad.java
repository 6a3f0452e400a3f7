package shingo.sim.link;

import java.util.Arrays;
import shingo.road.RoadMap;

/**
 * How busy the radio channel is at each signal in one tick. The load is given as the density of a
 * straight road that would put as many radios within sensing distance.
 */
public final class ChannelLoad {
  private final RadioModel model;
  private final RadioRange sensing;
  private final int[] radios;

  public ChannelLoad(RadioModel model, RoadMap map) {
    this.model = model;
    sensing = new RadioRange(map, RadioModel.LOAD_RADIUS_M);
    radios = new int[map.signals().size()];
  }

  /** Starts a tick. */
  public void clear() {
    Arrays.fill(radios, 0);
  }

  /** Counts a vehicle that has a radio. */
  public void add(double x, double y) {
    sensing.forEachReached(x, y, signal -> radios[signal]++);
  }

  /** The share of packets lost between a signal and a vehicle this far from it. */
  public double lostShare(int signal, double distanceM) {
    return 1
        - model.deliveredShare(distanceM, radios[signal] * 1000 / (2 * RadioModel.LOAD_RADIUS_M));
  }
}
