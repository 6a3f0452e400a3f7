package shingo.agent;

import java.util.Random;

/** Random arrivals, for simulations of the truth. */
public final class Poisson {
  private Poisson() {}

  /** The number of arrivals in a time in which so many are expected. */
  public static int poisson(Random random, double mean) {
    int count = 0;
    for (double at = random.nextExponential(); at < mean; at += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
