package shingo.sim.traci;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;

/**
 * The buttons of pedestrian crossings: a person who stands at a kerb, bound across, presses one.
 */
final class PushButtons {
  private static final double STANDING_MPS = 0.2;
  private static final int[] NO_HEADS = {};

  private final Connection connection;
  private final RoadMap map;
  private final List<String> atKerbs = new ArrayList<>();
  private final Set<String> wanted = new HashSet<>();

  PushButtons(Connection connection, RoadMap map) {
    this.connection = connection;
    this.map = map;
  }

  void subscribe() {
    for (String kerb :
        map.signals().stream()
            .flatMap(signal -> signal.crossings().stream())
            .flatMap(crossing -> crossing.kerbs().stream())
            .distinct()
            .toList()) {
      connection.ask(new Request().subscribe(Traci.SUBSCRIBE_EDGE, kerb, Traci.PERSONS)).ok();
    }
  }

  /** Reads one kerb's part of a step's answer. */
  void update(Reply reply) {
    reply.subscribed();
    atKerbs.addAll(reply.next().strings());
  }

  /** Asks where the people at the kerbs are going. */
  void press() {
    wanted.clear();
    if (atKerbs.isEmpty()) {
      return;
    }
    var request = new Request();
    atKerbs.forEach(
        person ->
            request
                .get(Traci.GET_PERSON, Traci.NEXT_EDGE, person)
                .get(Traci.GET_PERSON, Traci.SPEED, person));
    Reply reply = connection.ask(request);
    for (int i = 0; i < atKerbs.size(); i++) {
      String next = reply.got().string();
      if (reply.got().number() < STANDING_MPS) {
        wanted.add(next);
      }
    }
    atKerbs.clear();
  }

  int[] calledHeads(int signal) {
    if (wanted.isEmpty()) {
      return NO_HEADS;
    }
    return map.signal(signal).crossings().stream()
        .filter(crossing -> wanted.contains(crossing.name()))
        .mapToInt(Signal.Crossing::head)
        .toArray();
  }
}
