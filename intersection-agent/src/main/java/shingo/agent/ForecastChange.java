package shingo.agent;

import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import shingo.proto.Forecast;

/**
 * Tells whether a forecast says anything that its receiver cannot work out from the last one. A
 * vehicle with priority is always news, so that a lost forecast costs it only a second. So is the
 * flow of vehicles without a radio, since its present second is estimated, and the later ones only
 * predicted.
 */
final class ForecastChange {
  /** Plans are made in whole seconds, and for whole vehicles. */
  private static final double SECONDS = 1;

  private static final double VEHICLES = 0.5;

  /** A road's price is what a vehicle on it counts for, beyond 1. */
  private static final double PRICE = 0.1;

  private ForecastChange() {}

  static boolean between(Forecast old, Forecast now) {
    int age = (int) ((now.timeMs() - old.timeMs()) / 1000);
    return now.coordination() != null
        || !now.discharges().isEmpty()
        || vehiclesDiffer(old.coming(), now.coming(), age)
        || anyDiffers(old.outlooks(), now.outlooks(), (one, other) -> differs(one, other, age))
        || anyDiffers(old.storages(), now.storages(), ForecastChange::differs);
  }

  private static boolean vehiclesDiffer(
      List<Forecast.Coming> old, List<Forecast.Coming> now, int age) {
    for (Forecast.Coming one : now) {
      Forecast.Coming told = find(old, one.vehicle());
      if (told == null
          || told.hasPriority()
          || one.hasPriority()
          || (told.road() != one.road() && one.afterSeconds() > 0)
          || differs(told.afterSeconds(), one.afterSeconds(), age)) {
        return true;
      }
    }
    for (Forecast.Coming told : old) {
      if (told.afterSeconds() > age && find(now, told.vehicle()) == null) {
        return true;
      }
    }
    return false;
  }

  private static Forecast.@Nullable Coming find(List<Forecast.Coming> all, int vehicle) {
    for (Forecast.Coming one : all) {
      if (one.vehicle() == vehicle) {
        return one;
      }
    }
    return null;
  }

  private static <T> boolean anyDiffers(List<T> old, List<T> now, BiPredicate<T, T> differs) {
    boolean any = old.size() != now.size();
    for (int i = 0; !any && i < now.size(); i++) {
      any = differs.test(old.get(i), now.get(i));
    }
    return any;
  }

  private static boolean differs(double oldSeconds, double seconds, int age) {
    return Math.abs(Math.max(0, oldSeconds - age) - seconds) > SECONDS;
  }

  /** By the mean over the seconds that both cover. */
  private static boolean differs(Forecast.Outlook old, Forecast.Outlook now, int age) {
    int seconds = Math.min(now.waitSeconds().length, old.waitSeconds().length - age);
    int sum = 0;
    for (int second = 0; second < seconds; second++) {
      sum += Math.abs(old.waitSeconds()[second + age] - now.waitSeconds()[second]);
    }
    return old.head() != now.head()
        || differs(old.movesSeconds(), now.movesSeconds(), age)
        || sum > SECONDS * seconds;
  }

  private static boolean differs(Forecast.Storage old, Forecast.Storage now) {
    return old.road() != now.road()
        || old.blocked() != now.blocked()
        || Math.abs(old.price() - now.price()) > PRICE
        || (now.blocked() && Math.abs(old.room() - now.room()) > VEHICLES);
  }
}
