package shingo.studies.jam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shingo.proto.Beacon;
import shingo.proto.driving.DrivingMessage;
import shingo.road.geometry.Point;
import shingo.road.geometry.Projection;

/**
 * The roadside agent of a motorway section. From the pulses of two detectors and the beacons that
 * it hears, it detects shock waves, and tells one car to slow down for each wave that is worth
 * absorbing.
 */
public final class JamAbsorptionAgent {
  /** The inflow to come is taken to be that of so many seconds past. */
  private static final double REMEMBERED_SECONDS = 120;

  /** An order that would have to slow a car below this is not given. */
  private static final double LEAST_MPS = 30 / 3.6;

  /** A car that is heard this far ahead of the predicted one is that one. */
  private static final double SAME_CAR_SECONDS = 0.5;

  private final Section section;
  private final Projection projection;
  private final Point origin;
  private final ShockWave.Finder finder;
  private final List<DetectorPulse> upstream = new ArrayList<>();
  private AbsorptionForecast.@Nullable Control wanted;
  private DrivingMessage.@Nullable Order order;
  private int waves;
  private int orders;

  /** The lane runs east from the upstream detector, which is at {@code origin}. */
  public JamAbsorptionAgent(Section section, Projection projection, Point origin) {
    this.section = section;
    this.projection = projection;
    this.origin = origin;
    finder = new ShockWave.Finder(section);
  }

  public void upstream(DetectorPulse pulse) {
    upstream.removeIf(
        old -> old.seconds() < pulse.seconds() - REMEMBERED_SECONDS - section.freeSeconds());
    upstream.add(pulse);
  }

  public void downstream(DetectorPulse pulse) {
    finder
        .take(pulse)
        .ifPresent(
            wave -> {
              waves++;
              double perSecond =
                  Math.max(
                          1,
                          upstream.stream()
                              .filter(one -> one.seconds() > pulse.seconds() - REMEMBERED_SECONDS)
                              .count())
                      / REMEMBERED_SECONDS;
              AbsorptionForecast absorption =
                  AbsorptionForecast.predict(
                      section,
                      wave,
                      AbsorptionForecast.continued(section, wave, upstream, perSecond));
              if (order == null && absorption.helps()) {
                wanted = absorption.control().orElseThrow();
              }
            });
  }

  /**
   * The order to send in this second, if any. It is repeated until it ends, in case one is lost.
   */
  public Optional<DrivingMessage.Order> tick(long nowMs, List<Beacon> heard) {
    AbsorptionForecast.Control control = wanted;
    if (control != null) {
      // If the predicted car has no radio, the next behind it that has one takes its place.
      heard.stream()
          .filter(
              beacon ->
                  metres(beacon)
                      <= control.fromM()
                          + section.forwardMps()
                              * Math.max(
                                  0, nowMs / 1000.0 - control.fromSeconds() + SAME_CAR_SECONDS))
          .max(Comparator.comparingDouble(this::metres))
          .ifPresent(
              car -> {
                double behindM =
                    Math.max(
                        0,
                        control.fromM()
                            - metres(car)
                            - section.forwardMps() * (control.fromSeconds() - nowMs / 1000.0));
                double laterSeconds = behindM / (section.forwardMps() + section.backwardMps());
                double untilSeconds = control.untilSeconds() + laterSeconds;
                double speedMps =
                    (control.untilM() - section.backwardMps() * laterSeconds - metres(car))
                        / (untilSeconds - nowMs / 1000.0);
                if (speedMps >= LEAST_MPS && speedMps < section.forwardMps()) {
                  order =
                      new DrivingMessage.Order(
                          car.vehicle(), speedMps, Math.round(1000 * untilSeconds));
                  orders++;
                }
              });
      wanted = null;
    }
    order = order != null && nowMs < order.untilMs() ? order : null;
    return Optional.ofNullable(order);
  }

  private double metres(Beacon beacon) {
    return projection.toMap(beacon.latDeg(), beacon.lonDeg()).x() - origin.x();
  }

  public int waves() {
    return waves;
  }

  public int orders() {
    return orders;
  }
}
