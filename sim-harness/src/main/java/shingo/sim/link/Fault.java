package shingo.sim.link;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * One thing that is wrong, for a time and at a place.
 *
 * @param fromMs from the start of the run
 * @param untilMs when it heals, or {@link #FOR_EVER}
 * @param at the signals that it strikes; none means all
 * @param between the two ends of the one backhaul link that it strikes in their place, or none
 * @param amounts a value for each of the kind's amounts
 */
public record Fault(
    Kind kind,
    Medium on,
    Direction direction,
    long fromMs,
    long untilMs,
    List<Integer> at,
    List<Integer> between,
    Map<Amount, Double> amounts) {

  public static final long FOR_EVER = Long.MAX_VALUE;

  /** What goes wrong. */
  public enum Kind {
    LOSS(Amount.SHARE),
    BURST(Amount.GOOD_S, Amount.BAD_S, Amount.GOOD_SHARE, Amount.BAD_SHARE),
    DISTANCE(Amount.HALF_M),
    DELAY(Amount.DELAY_MS, Amount.JITTER_MS),
    DUPLICATE(Amount.SHARE),
    REORDER(Amount.SHARE),
    CORRUPT(Amount.SHARE),
    PARTITION,
    SKEW(Amount.SKEW_MS),
    CRASH,
    PAUSE,
    STUCK_ON,
    STUCK_OFF;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Amount> amounts;

    Kind(Amount... amounts) {
      this.amounts = List.of(amounts);
    }

    public List<Amount> amounts() {
      return amounts;
    }

    /** Whether it strikes messages, and not agents. */
    public boolean onLinks() {
      return this != SKEW && this != CRASH && this != PAUSE && !onDetectors();
    }

    /** Whether it makes a signal's detectors report a vehicle always, or never. */
    public boolean onDetectors() {
      return this == STUCK_ON || this == STUCK_OFF;
    }
  }

  /** A number that says how badly, with its range and, if it can be left out, its default. */
  public enum Amount {
    SHARE(0, 1, Double.NaN),
    GOOD_S(2, 600, Double.NaN),
    BAD_S(2, 600, Double.NaN),
    GOOD_SHARE(0, 1, 0),
    BAD_SHARE(0, 1, 1),
    HALF_M(1, 10_000, Double.NaN),
    DELAY_MS(0, 30_000, 0),
    JITTER_MS(0, 30_000, 0),
    SKEW_MS(-86_400_000, 86_400_000, Double.NaN);

    public final double least;
    public final double most;
    public final double usual;

    Amount(double least, double most, double usual) {
      this.least = least;
      this.most = most;
      this.usual = usual;
    }
  }

  /** The links that it strikes. */
  public enum Medium {
    RADIO,
    BACKHAUL,
    BOTH
  }

  /**
   * Whether it strikes the messages to its signals, or those from them. On one link, the first end
   * counts as its signal.
   */
  public enum Direction {
    IN,
    OUT,
    BOTH
  }

  /** The loss of this share of all messages, for ever. */
  public static Fault loss(double share) {
    return new Fault(
        Kind.LOSS,
        Medium.BOTH,
        Direction.BOTH,
        0,
        FOR_EVER,
        List.of(),
        List.of(),
        Map.of(Amount.SHARE, share));
  }

  public double amount(Amount amount) {
    return requireNonNull(amounts.get(amount));
  }

  public Fault during(long newFromMs, long newUntilMs) {
    return new Fault(kind, on, direction, newFromMs, newUntilMs, at, between, amounts);
  }

  public Fault at(List<Integer> signals) {
    return new Fault(kind, on, direction, fromMs, untilMs, signals, between, amounts);
  }

  public Fault on(Medium medium) {
    return new Fault(kind, medium, direction, fromMs, untilMs, at, between, amounts);
  }

  boolean strikes(int signal) {
    return at.isEmpty() || at.contains(signal);
  }

  /** Whether it strikes a message. The end that is a vehicle is not looked at. */
  boolean strikes(FaultyLinks.Channel channel, int sender, int receiver) {
    boolean backhaul = channel == FaultyLinks.Channel.BACKHAUL;
    if (!kind.onLinks() || on == (backhaul ? Medium.RADIO : Medium.BACKHAUL)) {
      return false;
    }
    if (!between.isEmpty()) {
      return (between.equals(List.of(sender, receiver)) && direction != Direction.IN)
          || (between.equals(List.of(receiver, sender)) && direction != Direction.OUT);
    }
    boolean out = channel != FaultyLinks.Channel.BEACON && strikes(sender);
    boolean in = channel != FaultyLinks.Channel.TIMING && strikes(receiver);
    if (kind == Kind.PARTITION && out && in && !at.isEmpty()) {
      return false;
    }
    return (out && direction != Direction.IN) || (in && direction != Direction.OUT);
  }
}
