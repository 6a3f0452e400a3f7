package shingo.roadside.priority;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.IntersectionReference;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.Ssm;

/**
 * The table of requests for priority at one intersection. A vehicle asks with an SRM, or in a
 * Protocol Buffers beacon. Only while its request is granted do its beacons reach the agent with a
 * priority. It is safe between threads.
 *
 * <p>The agent goes by those beacons, and not by the lane or the arrival time in the request. A new
 * request never displaces a grant.
 */
public final class PriorityRequests {
  /** A request that is not granted lapses unless it is repeated within this time. */
  static final long REQUEST_LIFE_MS = 10_000;

  /** A vehicle whose beacons have stopped for this long has left. */
  static final long SILENCE_MS = 3000;

  private static final long HOUR_MS = 3_600_000;
  private static final long NEVER = Long.MIN_VALUE / 2;

  /** What an answer repeats. */
  private record Source(Srm.Requester requester, Srm.Request request) {}

  private static final class Entry {
    Beacon.Priority wanted = Beacon.Priority.NONE;
    Ssm.Status status = Ssm.Status.PROCESSING;

    /** Null for a request that came in a beacon, which gets no answer. */
    @Nullable Source source;

    /** The id of the certificate that signed the request, or 0. */
    long signer;

    long askedMs;
    long heardMs = NEVER;
    long grantedMs;
  }

  private final IntersectionReference intersection;
  private final PriorityPolicy policy;
  private final Counters counters;

  /** By vehicle, oldest first. */
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();

  /** By class: the times of the last hour's grants. */
  private final Map<Beacon.Priority, List<Long>> grants = new EnumMap<>(Beacon.Priority.class);

  private boolean obeyed = true;

  public PriorityRequests(
      IntersectionReference intersection, PriorityPolicy policy, Counters counters) {
    this.intersection = intersection;
    this.policy = policy;
    this.counters = counters;
  }

  /**
   * Takes an SRM, and says how it counts. Only the signer of a request can change or cancel it.
   *
   * @param signer the id of its certificate, or 0 where none is verified
   */
  public synchronized Counter take(Srm srm, long signer, long nowMs) {
    Srm.Request request =
        srm.requests().stream()
            .filter(one -> one.type() != Srm.Type.RESERVED && namesThis(one.intersection()))
            .reduce(
                (earlier, later) ->
                    later.type() == Srm.Type.CANCELLATION && later.id() != earlier.id()
                        ? earlier
                        : later)
            .orElse(null);
    if (request == null) {
      return Counter.OTHER_TYPE;
    }
    Srm.Requester requester = srm.requester();
    Entry held = entries.get(requester.id());
    if (held != null && held.signer != signer) {
      return Counter.UNVERIFIED_REFUSED;
    }
    if (request.type() == Srm.Type.CANCELLATION) {
      entries.remove(requester.id());
      return Counter.PRIORITY_REQUESTS;
    }
    Beacon.Priority wanted =
        requester.emergency()
            ? Beacon.Priority.EMERGENCY
            : requester.transit() ? Beacon.Priority.TRANSIT : Beacon.Priority.NONE;
    Entry entry = ask(requester.id(), wanted, nowMs);
    if (entry == null) {
      return Counter.SHED;
    }
    entry.source = new Source(requester, request);
    entry.signer = signer;
    return Counter.PRIORITY_REQUESTS;
  }

  private boolean namesThis(IntersectionReference named) {
    return named.id() == intersection.id()
        && (named.region() == intersection.region()
            || named.region() == MessageFrame.ABSENT
            || intersection.region() == MessageFrame.ABSENT);
  }

  /** The vehicle's entry, or null if the table is full of grants. */
  private @Nullable Entry ask(int vehicle, Beacon.Priority wanted, long nowMs) {
    if (!entries.containsKey(vehicle) && entries.size() >= Ssm.MAX_ANSWERS) {
      // A vehicle that is heard on the map outranks a request that is only a message.
      Optional<Entry> weakest =
          entries.values().stream()
              .filter(entry -> entry.status != Ssm.Status.GRANTED)
              .min(Comparator.comparing(entry -> entry.heardMs != NEVER));
      if (weakest.isEmpty()) {
        return null;
      }
      entries.values().remove(weakest.get());
    }
    Entry entry = entries.computeIfAbsent(vehicle, unused -> new Entry());
    // A grant is for one class, and counts against that class's rate.
    if (entry.wanted != wanted && entry.status == Ssm.Status.GRANTED) {
      entry.status = Ssm.Status.PROCESSING;
    }
    entry.wanted = wanted;
    entry.askedMs = nowMs;
    return entry;
  }

  /** A tick's beacons, each with the priority that its vehicle has been granted and no other. */
  public synchronized List<Beacon> apply(List<Beacon> beacons, long nowMs) {
    for (Beacon beacon : beacons) {
      Entry entry =
          policy.classes().contains(beacon.priority())
              ? ask(beacon.vehicle(), beacon.priority(), nowMs)
              : entries.get(beacon.vehicle());
      if (entry != null) {
        entry.heardMs = nowMs;
      }
    }
    decide(nowMs);
    return beacons.stream().map(this::withGrant).toList();
  }

  private Beacon withGrant(Beacon beacon) {
    Entry entry = entries.get(beacon.vehicle());
    Beacon.Priority granted =
        entry != null && entry.status == Ssm.Status.GRANTED ? entry.wanted : Beacon.Priority.NONE;
    return withPriority(beacon, granted);
  }

  public static Beacon withPriority(Beacon beacon, Beacon.Priority granted) {
    return granted == beacon.priority()
        ? beacon
        : new Beacon(
            beacon.vehicle(),
            beacon.timeMs(),
            beacon.kind(),
            beacon.lengthM(),
            beacon.speedMps(),
            beacon.latDeg(),
            beacon.lonDeg(),
            beacon.headingDeg(),
            beacon.nextRoads(),
            beacon.followsAdvice(),
            granted,
            beacon.passengers(),
            beacon.atStop());
  }

  /**
   * The answers to the SRMs, as they stand now.
   *
   * @param obeyed whether the agent's requests reach the lights. If not, nothing is granted
   */
  public synchronized List<Ssm.Answer> answers(boolean obeyed, long nowMs) {
    this.obeyed = obeyed;
    decide(nowMs);
    List<Ssm.Answer> answers = new ArrayList<>();
    for (Entry entry : entries.values()) {
      if (entry.source != null) {
        Srm.Request request = entry.source.request();
        answers.add(
            new Ssm.Answer(
                entry.source.requester(), request.id(), request.passage(), entry.status));
      }
    }
    return answers;
  }

  /** Whether this vehicle has a request in the table. */
  public synchronized boolean asks(int vehicle) {
    return entries.containsKey(vehicle);
  }

  /** Whether this vehicle has a request in the table that this certificate has signed. */
  public synchronized boolean asksAs(int vehicle, long signer) {
    Entry entry = entries.get(vehicle);
    return entry != null && entry.signer == signer;
  }

  /** The classes that hold a grant. */
  public synchronized Set<Beacon.Priority> granted() {
    return entries.values().stream()
        .filter(entry -> entry.status == Ssm.Status.GRANTED)
        .map(entry -> entry.wanted)
        .collect(Collectors.toSet());
  }

  private void decide(long nowMs) {
    entries.values().removeIf(entry -> lapsed(entry, nowMs));
    entries.values().forEach(entry -> entry.status = status(entry, nowMs));
  }

  /**
   * A J2735 vehicle repeats its SRM only when something changes, so a grant outlives the message.
   */
  private static boolean lapsed(Entry entry, long nowMs) {
    if (entry.source == null) {
      return older(entry.askedMs, SILENCE_MS, nowMs);
    }
    boolean served = entry.status == Ssm.Status.GRANTED || entry.status == Ssm.Status.MAX_PRESENCE;
    return served
        ? older(entry.heardMs, SILENCE_MS, nowMs)
        : older(entry.askedMs, REQUEST_LIFE_MS, nowMs);
  }

  private Ssm.Status status(Entry entry, long nowMs) {
    if (entry.status == Ssm.Status.MAX_PRESENCE) {
      return entry.status;
    }
    if (!obeyed || !policy.classes().contains(entry.wanted)) {
      return Ssm.Status.REJECTED;
    }
    if (entry.status == Ssm.Status.GRANTED) {
      return older(entry.grantedMs, policy.longestMs(), nowMs)
          ? Ssm.Status.MAX_PRESENCE
          : entry.status;
    }
    if (older(entry.heardMs, SILENCE_MS, nowMs)) {
      return Ssm.Status.PROCESSING;
    }
    List<Long> recent = grants.computeIfAbsent(entry.wanted, unused -> new ArrayList<>());
    recent.removeIf(grantedMs -> older(grantedMs, HOUR_MS, nowMs));
    if (recent.size() >= policy.perHour()) {
      return Ssm.Status.RESERVICE_LOCKED;
    }
    recent.add(nowMs);
    entry.grantedMs = nowMs;
    counters.count(Counter.PRIORITY_GRANTS);
    return Ssm.Status.GRANTED;
  }

  /** The clock can be set back, and that must not keep anything for ever. */
  private static boolean older(long timeMs, long limitMs, long nowMs) {
    return Math.abs(nowMs - timeMs) >= limitMs;
  }
}
