package shingo.sim.eta;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.proto.driving.Note;
import shingo.road.Point;
import shingo.sim.link.Links;
import shingo.sim.scenario.Scenario;
import shingo.sim.watch.Frame;
import shingo.sim.watch.Watcher;
import shingo.vehicle.Navigator;
import shingo.vehicle.Reading;
import shingo.vehicle.SignalSpotter;
import shingo.vehicle.VehicleAgent;

/**
 * The vehicles with a radio, as they teach the base stations: in a run of either world, or from
 * traces.
 */
public final class Lesson implements Watcher {
  private record Car(VehicleAgent agent, SignalSpotter spotter, Reading reading) {}

  /** Is told of each second, once the stations have learned from it. */
  public interface Listener {
    /** Gives false to end the lesson. */
    boolean after(long nowMs, List<Reading> vehicles);
  }

  private final Scenario scenario;
  private final long seed;
  private final BaseStations stations;
  private final Navigator navigator;
  private final Listener listener;
  private Map<Integer, Car> cars = Map.of();
  private boolean done;

  public Lesson(Scenario scenario, long seed, BaseStations stations, Listener listener) {
    this.scenario = scenario;
    this.seed = seed;
    this.stations = stations;
    this.listener = listener;
    navigator = new Navigator(scenario.map());
  }

  @Override
  public boolean wantsInsight(int second) {
    return false;
  }

  @Override
  public void overhear(List<byte[]> timings) {
    stations.overhear(timings);
  }

  @Override
  public boolean done() {
    return done;
  }

  @Override
  public void see(Frame frame) {
    tick(scenario.beginMs() + 1000L * frame.second(), frame.vehicles());
  }

  void tick(long nowMs, List<Reading> vehicles) {
    stations.air.tick(nowMs);
    Map<Integer, Car> present = new LinkedHashMap<>();
    for (Reading reading : vehicles) {
      Car before = cars.get(reading.vehicle());
      VehicleAgent agent =
          before != null
              ? before.agent()
              : scenario.conditions().radioOf(reading.vehicle(), scenario.map(), seed, nowMs);
      if (agent != null) {
        present.put(
            reading.vehicle(),
            new Car(
                agent,
                before != null
                    ? before.spotter()
                    : new SignalSpotter(agent, navigator, stations.graph),
                reading));
      }
    }
    cars = present;
    cars.values()
        .forEach(car -> car.spotter().tick(car.reading(), nowMs, radio(car.reading(), nowMs)));
    done = !listener.after(nowMs, vehicles);
  }

  private SignalSpotter.Radio radio(Reading sender, long nowMs) {
    return new SignalSpotter.Radio() {
      @Override
      public void toVehicles(Note.News news) {
        for (Car other : cars.values()) {
          double distanceM =
              new Point(sender.x(), sender.y()).distanceM(other.reading().x(), other.reading().y());
          if (distanceM <= scenario.conditions().rangeM()
              && other.reading().vehicle() != sender.vehicle()) {
            stations.air.send(
                new Links.Link(Links.Channel.BEACON, sender.vehicle(), news.signal(), distanceM),
                news,
                heard -> {
                  if (heard instanceof Note.News read) {
                    other.spotter().hear(read);
                  }
                });
          }
        }
      }

      @Override
      public void toStation(int signal, Note note) {
        stations.air.send(
            new Links.Link(Links.Channel.BEACON, sender.vehicle(), signal, 0),
            note,
            heard -> stations.take(heard, nowMs));
      }
    };
  }
}
