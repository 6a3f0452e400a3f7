package example;

import java.util.Comparator;
import java.util.stream.IntStream;
import shingo.spi.ControllerProvider;
import shingo.spi.Layout;
import shingo.spi.SignalController;
import shingo.spi.Vehicle;
import shingo.spi.View;

/** Gives green to the stage that has the most vehicles near its stop lines. */
public final class LongestQueue implements ControllerProvider {
  private static final double NEAR_M = 80;

  /** A change costs an amber and an all-red, so the present stage counts for more. */
  private static final double PRESENT_WEIGHT = 3;

  @Override
  public String name() {
    return "example.longest-queue";
  }

  @Override
  public SignalController create(Layout layout) {
    return view ->
        // The present stage comes first, and so wins a tie.
        IntStream.concat(IntStream.of(view.stage()), IntStream.range(0, layout.stages()))
            .boxed()
            .max(Comparator.comparingDouble(stage -> claim(layout, view, stage)))
            .orElseThrow();
  }

  private static double claim(Layout layout, View view, int stage) {
    double claim = view.pedestrianWaitsFor(stage) ? 1 : 0;
    for (Vehicle vehicle : view.vehicles()) {
      if (vehicle.distanceM() < NEAR_M && layout.green(stage, vehicle.movement())) {
        claim += vehicle.share();
      }
    }
    return stage == view.stage() ? PRESENT_WEIGHT * claim : claim;
  }
}
