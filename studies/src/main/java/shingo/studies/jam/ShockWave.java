package shingo.studies.jam;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * A shock wave as a detector sees it: a run of unusually long pulses.
 *
 * @param endSeconds when traffic there had recovered, and so when it is known
 * @param delaySeconds the time that it took from the flow
 */
public record ShockWave(double startSeconds, double endSeconds, double delaySeconds) {
  /**
   * Small cars cover a detector this many times as long as usual in a wave, and at most the other
   * once it is over.
   */
  private static final double RISEN = 1.8;

  private static final double RECOVERED = 1.5;

  /** One slow pulse may be a lorry's. */
  private static final int LEAST_SLOW = 2;

  /** Traffic that stays slow for longer is a jam, which one car cannot absorb. */
  private static final double LONGEST_SECONDS = 90;

  private static final double LEAST_DELAY_SECONDS = 2;

  /** The usual time is that of the quickest fifth, among so many of the latest small cars. */
  private static final int REMEMBERED = 100;

  private static final int LEAST_REMEMBERED = 10;

  /** Finds them in a record. */
  public static List<ShockWave> in(Section section, List<DetectorPulse> pulses) {
    var finder = new Finder(section);
    return pulses.stream().flatMap(pulse -> finder.take(pulse).stream()).toList();
  }

  /** Finds them as the pulses come. */
  static final class Finder {
    private final Section section;
    private final Deque<Double> covered = new ArrayDeque<>();
    private double lastFreeSeconds;
    private int since;
    private int slow;

    Finder(Section section) {
      this.section = section;
    }

    Optional<ShockWave> take(DetectorPulse pulse) {
      since++;
      if (!pulse.small() || Double.isNaN(pulse.coveredSeconds())) {
        return Optional.empty();
      }
      double ratio =
          covered.size() < LEAST_REMEMBERED
              ? 1
              : pulse.coveredSeconds()
                  / covered.stream().sorted().skip(covered.size() / 5).findFirst().orElseThrow();
      covered.add(pulse.coveredSeconds());
      if (covered.size() > REMEMBERED) {
        covered.remove();
      }
      slow += ratio >= RISEN ? 1 : 0;
      if (ratio > RECOVERED) {
        return Optional.empty();
      }
      double seconds = pulse.seconds() - lastFreeSeconds;
      var wave =
          new ShockWave(
              lastFreeSeconds, pulse.seconds(), seconds - since / section.capacityPerSecond());
      boolean found =
          slow >= LEAST_SLOW
              && seconds <= LONGEST_SECONDS
              && wave.delaySeconds() >= LEAST_DELAY_SECONDS;
      lastFreeSeconds = pulse.seconds();
      since = 0;
      slow = 0;
      return found ? Optional.of(wave) : Optional.empty();
    }
  }
}
