package shingo.vehicle;

/**
 * How the vehicles' radios behave.
 *
 * @param announcesTurns whether beacons carry the next roads
 * @param positionErrorM the root-mean-square distance between a reported position and the true one
 * @param advised the share of vehicles with a radio that follow speed advice
 * @param idLifeSeconds how long a vehicle keeps an id; 0 for the whole trip
 */
public record OnBoardSettings(
    boolean announcesTurns, double positionErrorM, double idLifeSeconds, double advised) {}
