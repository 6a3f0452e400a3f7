package shingo.road;

/** Randomness without state: the same four numbers give the same draw, on any thread. */
public final class StatelessRandom {
  private StatelessRandom() {}

  /** Uniform from 0 to below 1. */
  public static double of(long a, long b, long c, long d) {
    return (bits(a, b, c, d) >>> 11) * 0x1p-53;
  }

  public static long bits(long a, long b, long c, long d) {
    return mix(mix(mix(mix(a) + b) + c) + d);
  }

  /** The SplitMix64 step. */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
