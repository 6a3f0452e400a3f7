package example;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import shingo.spi.ControllerProvider;
import shingo.spi.Layout;
import shingo.spi.Message;
import shingo.spi.Movement;
import shingo.spi.Neighbour;
import shingo.spi.Route;
import shingo.spi.SignalController;
import shingo.spi.Vehicle;
import shingo.spi.View;

/**
 * Back-pressure control, with queues exchanged between neighbours. It decides exactly as
 * examples/python/back_pressure.py does.
 *
 * <p>Each second a signal tells its upstream neighbours how many vehicles queue on the roads that
 * they feed. It gives green to the stage with the most pressure, which is the sum over its
 * movements of the queue before the stop line less the queue beyond it. See P. Varaiya, "Max
 * pressure control of a network of signalized intersections", Transportation Research Part C 36,
 * 2013.
 */
public final class BackPressure implements ControllerProvider {
  @Override
  public String name() {
    return "example.back-pressure";
  }

  @Override
  public SignalController create(Layout layout) {
    return new Signal(layout);
  }

  private static final class Signal implements SignalController {
    /** After so long without a vehicle, the radio may be dead. */
    private static final double SILENCE_SECONDS = 60;

    private final Layout layout;
    private final List<Movement> movements;
    private final double nearM;
    private final double stickiness;
    private final double downstream;
    private final double memorySeconds;

    /** By neighbour: its newest report, which has a byte for each of our routes to it. */
    private final Map<String, Message> reports = new HashMap<>();

    private double[] queues = {};
    private double lastVehicleSeconds = Double.NEGATIVE_INFINITY;

    Signal(Layout layout) {
      this.layout = layout;
      movements = IntStream.range(0, layout.movements()).mapToObj(layout::movement).toList();
      nearM = param("near-m", "80");
      stickiness = param("stickiness", "3");
      downstream = param("downstream", "0.3");
      memorySeconds = param("memory-s", "5");
    }

    private double param(String key, String usual) {
      return Double.parseDouble(layout.params().getOrDefault(key, usual));
    }

    @Override
    public void observe(View view) {
      for (Message message : view.messages()) {
        reports.merge(
            message.from(),
            message,
            (old, next) -> old.timeSeconds() <= next.timeSeconds() ? next : old);
      }
      reports
          .values()
          .removeIf(one -> Math.abs(view.nowSeconds() - one.timeSeconds()) > memorySeconds);

      queues = new double[movements.size()];
      for (Vehicle vehicle : view.vehicles()) {
        lastVehicleSeconds = view.nowSeconds();
        queues[vehicle.movement()] += vehicle.distanceM() < nearM ? vehicle.share() : 0;
      }

      for (Neighbour neighbour : layout.neighbours()) {
        if (!neighbour.routesFrom().isEmpty()) {
          ByteBuffer report = ByteBuffer.allocate(neighbour.routesFrom().size());
          neighbour.routesFrom().forEach(route -> report.put(queueAtEnd(route)));
          view.send(neighbour.name(), report.array());
        }
      }
    }

    private byte queueAtEnd(Route route) {
      String road = route.roads().get(route.roads().size() - 1);
      double queue = 0;
      for (int movement = 0; movement < queues.length; movement++) {
        queue += movements.get(movement).fromRoad().equals(road) ? queues[movement] : 0;
      }
      return (byte) Math.min(Byte.MAX_VALUE, Math.rint(queue));
    }

    @Override
    public boolean knowsEnough(View view) {
      return view.informed() && view.nowSeconds() - lastVehicleSeconds <= SILENCE_SECONDS;
    }

    @Override
    public int choose(View view) {
      // A change costs an intergreen, so the present stage counts for more, and wins a tie.
      int best = view.stage();
      double most = stickiness * pressure(view, best);
      for (int stage = 0; stage < layout.stages(); stage++) {
        if (stage != view.stage() && pressure(view, stage) > most) {
          best = stage;
          most = pressure(view, stage);
        }
      }
      return best;
    }

    private double pressure(View view, int stage) {
      double total = view.pedestrianWaitsFor(stage) ? 1 : 0;
      for (int movement = 0; movement < queues.length; movement++) {
        if (layout.green(stage, movement)) {
          // The movements into one road share the queue at its end.
          String road = movements.get(movement).toRoad();
          long feeders = movements.stream().filter(one -> one.toRoad().equals(road)).count();
          total +=
              Math.max(0, queues[movement] - downstream * queueBeyond(road) / (double) feeders);
        }
      }
      return total;
    }

    /** The longest queue that a neighbour has reported at the end of a route from this road. */
    private int queueBeyond(String road) {
      int longest = 0;
      for (Neighbour neighbour : layout.neighbours()) {
        Message message = reports.get(neighbour.name());
        byte[] report = message == null ? new byte[0] : message.bytes();
        for (int i = 0; i < Math.min(report.length, neighbour.routesTo().size()); i++) {
          if (neighbour.routesTo().get(i).roads().get(0).equals(road)) {
            longest = Math.max(longest, report[i]);
          }
        }
      }
      return longest;
    }
  }
}
