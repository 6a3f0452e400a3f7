package shingo.sim.traci;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import shingo.road.RoadMap;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Signal;
import shingo.sim.world.OwnPrograms;

/**
 * Sets and reads SUMO's lights. Setting them puts a signal on a program that SUMO calls "online".
 * Its own programs keep running meanwhile, detectors and all, but its schedule no longer switches
 * it.
 */
final class SumoSignals implements OwnPrograms {
  private final Connection connection;
  private final RoadMap map;
  private final Consumer<Runnable> talk;
  private final Map<String, Integer> byName = new HashMap<>();
  private final String[] firstPrograms;
  private final String[] states;
  private final Lights[] shown;

  /** By signal: the variable to set with the coming step, and its value. */
  private final Map<Integer, Map.Entry<Integer, String>> pending = new TreeMap<>();

  /** The last argument runs an exchange with SUMO, and words its failure. */
  SumoSignals(Connection connection, RoadMap map, Consumer<Runnable> talk) {
    this.connection = connection;
    this.map = map;
    this.talk = talk;
    firstPrograms = new String[map.signals().size()];
    states = new String[firstPrograms.length];
    shown = new Lights[firstPrograms.length];
    map.signals().forEach(signal -> byName.put(signal.name(), signal.id()));
  }

  void subscribe() {
    for (Signal signal : map.signals()) {
      Reply reply =
          connection.ask(
              new Request()
                  .get(Traci.GET_SIGNAL, Traci.PROGRAM, signal.name())
                  .subscribe(Traci.SUBSCRIBE_SIGNAL, signal.name(), Traci.LIGHTS));
      firstPrograms[signal.id()] = reply.got().string();
      reply.ok().part();
      update(reply);
    }
  }

  /** Reads one signal's part of a step's answer. */
  void update(Reply reply) {
    int signal = Objects.requireNonNull(byName.get(reply.subscribed()));
    String state = reply.next().string();
    if (!state.equals(states[signal])) {
      states[signal] = state;
      shown[signal] = lights(signal, state);
    }
  }

  /** A signal's programs may differ in the letters that they have beyond its last link. */
  private Lights lights(int signal, String state) {
    Light[] lights = new Light[map.signal(signal).heads()];
    for (int head = 0; head < lights.length; head++) {
      lights[head] = head < state.length() ? Light.of(state.charAt(head)) : Light.RED;
    }
    return Lights.of(lights);
  }

  void show(int signal, Lights lights) {
    pending.put(signal, Map.entry(Traci.LIGHTS, lights.letters()));
  }

  /** Adds the settings for the coming step to its request, and gives their number. */
  int addSettings(Request request) {
    int count = pending.size();
    pending.forEach(
        (signal, setting) ->
            request.set(
                Traci.SET_SIGNAL, setting.getKey(), map.signal(signal).name(), setting.getValue()));
    pending.clear();
    return count;
  }

  @Override
  public String firstProgram(int signal) {
    return firstPrograms[signal];
  }

  @Override
  public Lights shown(int signal) {
    return shown[signal];
  }

  /** Switches to the program and back between two steps, so that no vehicle sees it. */
  @Override
  public Lights lightsOf(int signal, String program) {
    String name = map.signal(signal).name();
    String[] state = new String[1];
    talk.accept(
        () -> {
          Reply reply =
              connection.ask(
                  new Request()
                      .set(Traci.SET_SIGNAL, Traci.SWITCH_PROGRAM, name, program)
                      .get(Traci.GET_SIGNAL, Traci.LIGHTS, name)
                      .set(Traci.SET_SIGNAL, Traci.LIGHTS, name, states[signal]));
          state[0] = reply.ok().got().string();
          reply.ok();
        });
    return lights(signal, state[0]);
  }

  @Override
  public void handBack(int signal, String program) {
    pending.put(signal, Map.entry(Traci.SWITCH_PROGRAM, program));
  }
}
