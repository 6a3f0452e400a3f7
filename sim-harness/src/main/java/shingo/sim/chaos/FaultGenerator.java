package shingo.sim.chaos;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import shingo.road.Neighbourhood;
import shingo.sim.link.Fault;
import shingo.sim.link.Fault.Amount;

/** Draws a schedule of faults from a seed. */
final class FaultGenerator {
  private static final int SHORT_SECONDS = 30;

  /** Long enough for a movement to starve. Such runs cost most, so they are few. */
  private static final int LONG_SECONDS = 240;

  private static final int ONE_LONG_IN = 12;
  private static final int MAX_FAULTS = 6;

  /** Most scenarios have no detectors, so their faults are left to those who ask for them. */
  private static final Fault.Kind[] KINDS =
      Arrays.stream(Fault.Kind.values())
          .filter(kind -> !kind.onDetectors())
          .toArray(Fault.Kind[]::new);

  private final SplittableRandom random;
  private final int signals;
  private final Neighbourhood neighbourhood;

  private FaultGenerator(long seed, int signals, Neighbourhood neighbourhood) {
    random = new SplittableRandom(seed);
    this.signals = signals;
    this.neighbourhood = neighbourhood;
  }

  static List<Fault> schedule(
      long seed, int signals, Neighbourhood neighbourhood, int warmUpSeconds) {
    var draw = new FaultGenerator(seed, signals, neighbourhood);
    int spanSeconds = draw.random.nextInt(ONE_LONG_IN) == 0 ? LONG_SECONDS : SHORT_SECONDS;
    List<Fault> faults = new ArrayList<>();
    for (int left = 1 + draw.random.nextInt(MAX_FAULTS); left > 0; left--) {
      faults.add(draw.fault(warmUpSeconds, spanSeconds));
    }
    return faults;
  }

  private Fault fault(int warmUpSeconds, int spanSeconds) {
    Fault.Kind kind = oneOf(KINDS);
    int from = random.nextBoolean() ? 0 : random.nextInt(spanSeconds);
    int until = random.nextBoolean() ? spanSeconds : random.nextInt(from + 1, spanSeconds + 1);
    Map<Amount, Double> amounts = new EnumMap<>(Amount.class);
    kind.amounts().forEach(amount -> amounts.put(amount, amount(amount)));
    return new Fault(
        kind,
        kind.onLinks() ? oneOf(Fault.Medium.values()) : Fault.Medium.BOTH,
        kind.onLinks() && random.nextBoolean()
            ? oneOf(Fault.Direction.IN, Fault.Direction.OUT)
            : Fault.Direction.BOTH,
        (warmUpSeconds + from) * 1000L,
        (warmUpSeconds + until) * 1000L,
        place(),
        List.of(),
        amounts);
  }

  private double amount(Amount amount) {
    return switch (amount) {
      case SHARE -> oneOf(0.05, 0.2, 0.5, 0.8, 0.95, 1.0);
      case GOOD_S, BAD_S -> oneOf(2, 5, 15, 40);
      case GOOD_SHARE -> oneOf(0.0, 0.1);
      case BAD_SHARE -> oneOf(0.7, 1.0);
      case HALF_M -> oneOf(10, 40, 100, 250);
      case DELAY_MS, JITTER_MS -> oneOf(0, 100, 400, 1500, 6000);
      case SKEW_MS -> oneOf(-1, 1) * oneOf(20, 400, 1000, 2000, 5000, 12_300, 3_600_000);
    };
  }

  /** Everywhere, one signal, one with its neighbours, or a scattering. */
  private List<Integer> place() {
    int shape = random.nextInt(4);
    int centre = random.nextInt(signals);
    var at = new TreeSet<>(shape == 0 ? List.<Integer>of() : List.of(centre));
    if (shape == 2) {
      Arrays.stream(neighbourhood.of(centre)).forEach(at::add);
    } else if (shape == 3) {
      random.ints(signals / 2, 0, signals).forEach(at::add);
    }
    return List.copyOf(at);
  }

  @SafeVarargs
  private <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
