package shingo.roadside.counters;

import java.util.Locale;

/** One thing that a unit counts. Its name in lower case is its JSON key. */
public enum Counter {
  /** Datagrams received. */
  DATAGRAMS(false),
  /** Beacons kept. */
  BEACONS(false),
  /** Messages that do not decode or are impossible, such as one with a speed over 100 m/s. */
  MALFORMED(true),
  /** Datagrams over 8192 bytes. */
  OVERSIZED(true),
  /** Beacons and requests over 2 s old, and beacons older than their vehicle's last. */
  STALE(true),
  /** Beacons and requests over 0.5 s ahead. */
  FUTURE(true),
  /** Beacons over 12 m from any lane, or over 1 km from the signal. */
  OFF_MAP(true),
  /** BSMs and CAMs with no position. */
  NO_POSITION(true),
  /** Messages of other types, and requests to other intersections. */
  OTHER_TYPE(true),
  /**
   * Beacons beyond 2048 vehicles or 512 new ids in a second, neighbours' messages beyond a queue of
   * 1024, and requests beyond 32 grants.
   */
  SHED(true),
  /** Neighbours' messages accepted. */
  LETTERS(false),
  /** Messages sent to neighbours. */
  LETTERS_SENT(false),
  /** Neighbours' messages that do not decode. */
  LETTERS_MALFORMED(true),
  /** Neighbours' messages that fail authentication. */
  LETTERS_FORGED(true),
  /** Neighbours' messages that are not new. A clock that is 2 s off shows here too. */
  LETTERS_REPLAYED(true),
  /** SPaTs broadcast. */
  SPATS(false),
  /** MAPs broadcast. */
  MAPS(false),
  /** SSMs broadcast. */
  SSMS(false),
  /** SRMs and SREMs taken. */
  PRIORITY_REQUESTS(false),
  /** Grants made. */
  PRIORITY_GRANTS(false),
  /** Messages that could not be handed to a radio or a neighbour. */
  UNSENT(true),
  /** Ticks that the agent was given. */
  TICKS(false),
  /** Ticks left out because the agent was behind or the lights were unknown. */
  TICKS_SKIPPED(true),
  /** The times that the agent threw. */
  AGENT_FAILURES(true),
  /** New agents, after a failure or a jump of the clock. */
  AGENT_RESTARTS(true),
  /** SNMP SETs that the cabinet took. */
  CABINET_COMMANDS(false),
  /** Exchanges with the cabinet that failed. */
  CABINET_ERRORS(true),
  /** Calls in the cabinet that the unit served itself, to keep the maximum red. */
  MAX_RED_OVERRIDES(true),
  /** SPaTs that did not reach a radio. */
  SPATS_UNSENT(true),
  /** SPaTs that said that the lights were unknown. */
  SPATS_INVALID(true),
  /** PSMs taken. */
  PSMS(false),
  /** The calls that PSMs placed. */
  CROSSING_CALLS(false),
  /** Lines of the event log. */
  EVENTS(false),
  /** Lines of the event log that could not be written. */
  EVENTS_LOST(true),
  /** This and the next eight count signed messages, as docs/roadside-trust.md explains. */
  SIGNATURES_VERIFIED(false),
  SIGNATURES_FORGED(true),
  SIGNATURES_UNTRUSTED(true),
  SIGNATURES_EXPIRED(true),
  SIGNATURES_UNPERMITTED(true),
  SIGNATURES_STALE(true),
  SIGNATURES_REPLAYED(true),
  SIGNATURES_UNSUPPORTED(true),
  SIGNATURES_UNCHECKED(true),
  /** Messages refused for want of the right verified signature. */
  UNVERIFIED_REFUSED(true);

  private final boolean trouble;

  Counter(boolean trouble) {
    this.trouble = trouble;
  }

  /** Whether it counts something dropped or gone wrong. */
  public boolean trouble() {
    return trouble;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
