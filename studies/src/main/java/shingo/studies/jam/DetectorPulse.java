package shingo.studies.jam;

/**
 * One vehicle over a detector.
 *
 * @param coveredSeconds how long it was over it, or NaN
 * @param small whether it is a small car, or may be one
 */
public record DetectorPulse(double seconds, double coveredSeconds, boolean small) {}
