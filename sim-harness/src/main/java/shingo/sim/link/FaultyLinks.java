package shingo.sim.link;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import shingo.road.StatelessRandom;
import shingo.sim.link.Fault.Amount;

/** Draws the fates of messages, and counts them. Used by one thread at a time. */
public final class FaultyLinks {
  /** A tick has up to six exchanges in its second. A message that takes longer misses its own. */
  static final long DEADLINE_MS = 150;

  /** Keeps the draws of different kinds of link apart. */
  public enum Channel {
    BEACON(1),
    TIMING(2),
    BACKHAUL(3);

    private final int salt;

    Channel(int salt) {
      this.salt = salt;
    }
  }

  /** One direction between two parties, which are this far apart. */
  public record Link(Channel channel, int sender, int receiver, double distanceM) {}

  private final long seed;
  private final double loss;
  private final FaultSchedule schedule;
  private @Nullable ChannelLoad channel;
  private List<Integer> cutFrom = List.of();
  private long sent;
  private long lost;
  private long late;
  private long backhaulSent;
  private long backhaulBytes;

  /** Besides the faults, this share of all messages is lost throughout. */
  public FaultyLinks(long seed, double loss, FaultSchedule schedule) {
    this.seed = seed;
    this.loss = loss;
    this.schedule = schedule;
  }

  /** From now on also loses this share, and every message of these neighbours. */
  public void steer(OptionalDouble share, List<Integer> neighbours) {
    schedule.addLoss(share);
    cutFrom = neighbours;
  }

  /**
   * From now on, messages between signals and vehicles are also lost as this channel loses them.
   */
  public void use(ChannelLoad radio) {
    channel = radio;
  }

  /** The fate of the one message that a vehicle and a signal exchange each way in a tick. */
  public DeliveryOutcome onAir(
      Channel kind, int sender, int receiver, double distanceM, long nowMs) {
    if (loss == 0 && cutFrom.isEmpty() && channel == null && schedule.active(nowMs).isEmpty()) {
      sent++;
      return DeliveryOutcome.ARRIVES;
    }
    return delivery(new Link(kind, sender, receiver, distanceM), nowMs, nowMs);
  }

  public DeliveryOutcome delivery(Link link, long nowMs, long sequence) {
    long salt = seed * 4 + link.channel().salt;
    List<Fault> faults = schedule.active(nowMs);
    DeliveryOutcome delivery = DeliveryOutcome.ARRIVES;
    if (loss > 0 && StatelessRandom.of(salt, link.sender(), link.receiver(), sequence) < loss) {
      delivery = DeliveryOutcome.LOST;
    } else if (!cutFrom.isEmpty() && cutFrom.contains(link.sender())) {
      delivery = DeliveryOutcome.LOST;
    } else if (channel != null && lostOnAir(channel, salt, link, sequence)) {
      delivery = DeliveryOutcome.LOST;
    } else if (!faults.isEmpty()) {
      delivery = under(faults, salt, link, nowMs, sequence);
    }
    sent++;
    lost += delivery.copies() == 0 ? 1 : 0;
    return delivery;
  }

  private static boolean lostOnAir(ChannelLoad radio, long salt, Link link, long sequence) {
    int signal = link.channel() == Channel.BEACON ? link.receiver() : link.sender();
    return StatelessRandom.of(
            StatelessRandom.bits(salt, -1, 0, 0), link.sender(), link.receiver(), sequence)
        < radio.lostShare(signal, link.distanceM());
  }

  private DeliveryOutcome under(
      List<Fault> faults, long salt, Link link, long nowMs, long sequence) {
    int copies = 1;
    double delayMs = 0;
    boolean overtaken = false;
    long flippedBit = DeliveryOutcome.NO_BIT;
    int[] ofKind = new int[Fault.Kind.values().length];
    for (Fault fault : faults) {
      if (!fault.strikes(link.channel(), link.sender(), link.receiver())) {
        continue;
      }
      // By kind, and not by place in the list, so that shrinking a schedule keeps the other draws.
      @SuppressWarnings("EnumOrdinal")
      long own =
          StatelessRandom.bits(salt, fault.kind().ordinal(), ofKind[fault.kind().ordinal()]++, 0);
      double draw = StatelessRandom.of(own, link.sender(), link.receiver(), sequence);
      switch (fault.kind()) {
        case DELAY ->
            delayMs += fault.amount(Amount.DELAY_MS) + draw * fault.amount(Amount.JITTER_MS);
        case DUPLICATE -> copies += draw < fault.amount(Amount.SHARE) ? 1 : 0;
        case REORDER -> overtaken |= draw < fault.amount(Amount.SHARE);
        case CORRUPT -> {
          if (draw < fault.amount(Amount.SHARE)) {
            flippedBit =
                StatelessRandom.bits(own + 1, link.sender(), link.receiver(), sequence) >>> 1;
          }
        }
        default -> {
          if (draw < lossShare(fault, own, link, nowMs)) {
            return DeliveryOutcome.LOST;
          }
        }
      }
    }
    return new DeliveryOutcome(
        copies, Math.max(0, Math.round(delayMs) - DEADLINE_MS), overtaken, flippedBit);
  }

  private double lossShare(Fault fault, long salt, Link link, long nowMs) {
    return switch (fault.kind()) {
      case LOSS -> fault.amount(Amount.SHARE);
      case BURST ->
          fault.amount(inBurst(fault, salt, link, nowMs) ? Amount.BAD_SHARE : Amount.GOOD_SHARE);
      case DISTANCE -> {
        double halves = link.distanceM() / fault.amount(Amount.HALF_M);
        yield 1 - StrictMath.pow(0.5, halves * halves);
      }
      default -> 1;
    };
  }

  /**
   * The state of a link's Gilbert–Elliott chain, which steps once a second. A step's draw either
   * sets the state, whatever it was, or keeps it. So the last draw that set it tells the state, and
   * nobody has to remember it.
   */
  private boolean inBurst(Fault fault, long salt, Link link, long nowMs) {
    double turnsBad = 1 / fault.amount(Amount.GOOD_S);
    double turnsGood = 1 / fault.amount(Amount.BAD_S);
    for (long second = schedule.runMs(nowMs) / 1000; ; second--) {
      double draw = StatelessRandom.of(salt + 2, link.sender(), link.receiver(), second);
      if (draw < turnsBad + turnsGood) {
        return draw < turnsBad;
      }
    }
  }

  /** Counts a message that got through, but that its receiver could not take. */
  public void wasted() {
    lost++;
  }

  /** Counts a message that has missed its tick. It is lost if there was no room to hold it. */
  public void late(boolean held) {
    late += held ? 1 : 0;
    lost += held ? 0 : 1;
  }

  /** Counts a message between neighbours, whatever becomes of it. */
  void carried(int bytes) {
    backhaulSent++;
    backhaulBytes += bytes;
  }

  /** The count since the last call. */
  public MessageCount take() {
    var count = new MessageCount(sent, lost, late, backhaulSent, backhaulBytes);
    late = 0;
    backhaulSent = 0;
    backhaulBytes = 0;
    sent = 0;
    lost = 0;
    return count;
  }
}
