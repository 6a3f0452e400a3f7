package shingo.sim.result;

import java.util.Locale;

/**
 * The numbers in a result, each with its JSON key. Their order is that of the columns of sweep.csv,
 * so a new one goes last.
 */
public enum Figure {
  VEHICLES("vehicles", "vehicles", 0),
  UNFINISHED("unfinished", "unfinished", 0),
  CO2("co2_g", "CO2 per vehicle (g)", 1),
  DELAY("delay_s", "delay (s)", 1),
  TRAVEL_TIME("travel_time_s", "travel time (s)", 1),
  STOPS("stops", "stops", 2),
  WAIT_P99("wait_p99_s", "wait, 99th percentile (s)", 1),
  WAIT_MAX("wait_max_s", "wait, longest (s)", 1),
  WASTED_GREEN("wasted_green_s", "wasted green, in all (s)", 0),
  FALLBACK_SHARE("fallback_share", "share of time on own plan", 2),
  SAFETY_VIOLATIONS("safety_violations", "safety violations", 0),
  COLLISIONS("collisions", "collisions", 0),
  TELEPORTS("teleports", "teleports", 0),
  MESSAGES_SENT("messages_sent", "messages sent", 0),
  MESSAGES_LOST("messages_lost", "messages lost", 0),
  MESSAGES_LATE("messages_late", "messages late", 0),
  BACKHAUL_MESSAGES("backhaul_messages", "backhaul messages", 0),
  BACKHAUL_BYTES("backhaul_bytes", "backhaul bytes", 0),
  PLAN_P99("plan_p99_ms", "plan, 99th percentile (ms)", 2),
  VEHICLE_UPDATES("vehicle_updates", "vehicle updates", 0),
  SIMULATED("simulated_s", "simulated (s)", 0),
  WALL("wall_s", "wall clock (s)", 1),
  AGENT_FAILURES("agent_failures", "agent failures", 0),
  OVERRULED("overruled", "overruled by the guard", 0),
  ARRIVALS_ON_GREEN("arrivals_on_green", "passages with no stop", 2);

  private final String key;
  private final String label;
  private final int decimals;

  Figure(String key, String label, int decimals) {
    this.key = key;
    this.label = label;
    this.decimals = decimals;
  }

  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  /** For a table. A mean of counts that is below 10 keeps its fraction, so that none reads as 0. */
  public String format(double value) {
    return String.format(
        Locale.ROOT,
        "%." + (decimals == 0 && value < 10 && value != Math.rint(value) ? 2 : decimals) + "f",
        value);
  }
}
