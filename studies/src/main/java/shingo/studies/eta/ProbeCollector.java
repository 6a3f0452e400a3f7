package shingo.studies.eta;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import shingo.proto.SignalTiming;
import shingo.proto.driving.DrivingMessage;
import shingo.road.geometry.Point;
import shingo.sim.link.FaultyLinks;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;
import shingo.sim.scenario.Scenario;
import shingo.vehicle.Navigator;
import shingo.vehicle.SignalObserver;
import shingo.vehicle.VehicleAgent;
import shingo.vehicle.VehicleState;

/**
 * Runs a {@code SignalObserver} in every equipped vehicle, and carries its reports to the base
 * stations. The vehicles come from a run in either world, or from recorded traces.
 */
public final class ProbeCollector implements RunObserver {
  private record Car(VehicleAgent agent, SignalObserver spotter, VehicleState reading) {}

  /** Is told of each second, once the stations have learned from it. */
  public interface Listener {
    /** Gives false to stop collecting. */
    boolean after(long nowMs, List<VehicleState> vehicles);
  }

  private final Scenario scenario;
  private final long seed;
  private final BaseStations stations;
  private final Navigator navigator;
  private final Listener listener;
  private Map<Integer, Car> cars = Map.of();
  private boolean done;

  public ProbeCollector(Scenario scenario, long seed, BaseStations stations, Listener listener) {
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
  public void overhear(List<SignalTiming> timings) {
    stations.overhear(timings);
  }

  @Override
  public boolean done() {
    return done;
  }

  @Override
  public void see(TickFrame frame) {
    tick(scenario.beginMs() + 1000L * frame.second(), frame.vehicles());
  }

  void tick(long nowMs, List<VehicleState> vehicles) {
    stations.radioChannel.tick(nowMs);
    Map<Integer, Car> present = new LinkedHashMap<>();
    for (VehicleState reading : vehicles) {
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
                    : new SignalObserver(agent, navigator, stations.graph),
                reading));
      }
    }
    cars = present;
    cars.values()
        .forEach(car -> car.spotter().tick(car.reading(), nowMs, radio(car.reading(), nowMs)));
    done = !listener.after(nowMs, vehicles);
  }

  private SignalObserver.Radio radio(VehicleState sender, long nowMs) {
    return new SignalObserver.Radio() {
      @Override
      public void toVehicles(DrivingMessage.News news) {
        for (Car other : cars.values()) {
          double distanceM =
              new Point(sender.x(), sender.y()).distanceM(other.reading().x(), other.reading().y());
          if (distanceM <= scenario.conditions().rangeM()
              && other.reading().vehicle() != sender.vehicle()) {
            stations.radioChannel.send(
                new FaultyLinks.Link(
                    FaultyLinks.Channel.BEACON, sender.vehicle(), news.signal(), distanceM),
                news,
                heard -> {
                  if (heard instanceof DrivingMessage.News read) {
                    other.spotter().hear(read);
                  }
                });
          }
        }
      }

      @Override
      public void toStation(int signal, DrivingMessage message) {
        stations.radioChannel.send(
            new FaultyLinks.Link(FaultyLinks.Channel.BEACON, sender.vehicle(), signal, 0),
            message,
            heard -> stations.take(heard, nowMs));
      }
    };
  }
}
