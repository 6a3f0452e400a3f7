package shingo.agent.site;

import shingo.road.Turn;

/**
 * The numbers that describe traffic, each with its unit and its source. Those that say "fitted"
 * were fitted in SUMO on cologne1, cologne3, cologne8 and ingolstadt7, with seeds 4 and up. HCM is
 * the Highway Capacity Manual, sixth edition (Transportation Research Board, 2016).
 */
public final class TrafficParameters {
  /** The road that a standing car takes up: a car of 4.7 m, and the gap. */
  public static final double SPACING_M = 7;

  /** The gap to the vehicle ahead in a standing queue. SUMO's default is 2.5 m. */
  public static final double STANDING_GAP_M = 2.3;

  /** A slower vehicle stands. It is above SUMO's 0.1 m/s, since queues creep. */
  public static final double STANDING_MPS = 0.5;

  /** A slower vehicle is moving up in a queue, and a faster one is driving. Fitted. */
  public static final double CREEPING_MPS = 4;

  /** Drivers average this share of the speed limit. Fitted. */
  public static final double CRUISE_SHARE = 0.88;

  /** A car that sets off. SUMO's cars have 2.6 m/s², less their dawdling. */
  public static final double ACCELERATION_MPS2 = 2;

  /** A driver who would have to brake harder drives on at amber. It is SUMO's default. */
  public static final double BRAKING_MPS2 = 4.5;

  /** The saturation headway until a lane's own is learned: 1800 vehicles an hour, after the HCM. */
  public static final double HEADWAY_SECONDS = 2;

  /** The headway of vehicles that pass at speed. Fitted. */
  public static final double PLATOON_HEADWAY_SECONDS = 1.7;

  /** From green until the first vehicle crosses. The HCM's start-up lost time is 2 s in all. */
  public static final double START_UP_SECONDS = 1.5;

  /** How fast the start of a queue travels back through it: one place in about 1.2 s. Fitted. */
  public static final double START_WAVE_MPS = 6;

  /** The gap in oncoming traffic that a permitted turn needs, after the HCM. */
  public static final double CRITICAL_GAP_SECONDS = 4.5;

  /**
   * Turners wait this much longer than that gap alone explains. Fitted to SUMO's capacity of a
   * permitted turn: 470 vehicles an hour against 700 oncoming, and 240 against 1100.
   */
  public static final double GAP_WAIT_FACTOR = 1.4;

  /**
   * The share of vehicles that arrive in pairs, so that queues vary more than Poisson's. Fitted.
   */
  public static final double PAIRED_SHARE = 0.3;

  /** A platoon spreads by this share of its travel time, either way. Fitted. */
  public static final double DISPERSION_SHARE = 0.2;

  /** The first of a platoon take this share of its mean travel time. It is TRANSYT's. */
  public static final double PLATOON_LEAD_SHARE = 0.8;

  /** The degree of saturation that a map's own plan is taken to be made for. Fitted. */
  public static final double PLANNED_SATURATION = 0.5;

  /** A turn's traffic against that which goes straight on, until it is counted. Fitted. */
  private static final double TURNING_USAGE = 0.35;

  /** A bus's time at a stop. The HCM's defaults range from 15 to 60 s. */
  public static final double DWELL_SECONDS = 20;

  /** The people in a car, as urban travel surveys find them in the peak. */
  public static final double PEOPLE_PER_CAR = 1.3;

  /** Less than this much of a vehicle is not planned for. */
  public static final double NEGLIGIBLE_VEHICLES = 0.02;

  /** A count of a queue from its length errs by so many vehicles, and by this share. Fitted. */
  private static final double PLACE_ERROR = 0.5;

  private static final double COUNT_ERROR = 0.15;

  private TrafficParameters() {}

  /** The variance of such a count. */
  public static double countVariance(double vehicles) {
    double spread = COUNT_ERROR * Math.max(0, vehicles) + PLACE_ERROR;
    return spread * spread;
  }

  /** How much a turn is taken to be used before any is counted, against 1 for straight on. */
  public static double usage(Turn turn) {
    return switch (turn) {
      case STRAIGHT -> 1;
      case LEFT, RIGHT -> TURNING_USAGE;
      case BACK -> TURNING_USAGE / 10;
    };
  }
}
