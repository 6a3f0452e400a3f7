package shingo.sim.traci;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Follows SUMO's people, and measures the time that they lose on each walk: its duration, less what
 * its length takes at the walker's own pace. TraCI does not give that pace, so the highest speed
 * seen stands for it.
 */
final class SumoPedestrians {
  private static final class Person {
    int stagesLeft = -1;
    boolean walking;
    double seconds;
    double metres;
    double paceMps;
  }

  private final Connection connection;
  private final Map<String, Person> persons = new LinkedHashMap<>();
  private final Set<String> inNewStage = new LinkedHashSet<>();
  private final DoubleSummaryStatistics lostSeconds = new DoubleSummaryStatistics();

  SumoPedestrians(Connection connection) {
    this.connection = connection;
  }

  /** Reads one person's part of a step's answer. */
  void update(Reply reply, double stepSeconds) {
    String name = reply.subscribed();
    double speedMps = reply.next().number();
    int stagesLeft = reply.next().integer();
    Person person = persons.get(name);
    if (person == null) {
      return;
    }
    if (stagesLeft != person.stagesLeft) {
      endWalk(person);
      person.stagesLeft = stagesLeft;
      inNewStage.add(name);
    } else if (person.walking) {
      person.seconds += stepSeconds;
      person.metres += speedMps * stepSeconds;
      person.paceMps = Math.max(person.paceMps, speedMps);
    }
  }

  /** Takes in who came and went in a step, and asks what those in a new stage are doing. */
  void turnOver(SumoStep step) {
    step.departedPersons().forEach(name -> persons.put(name, new Person()));
    for (String name : step.arrivedPersons()) {
      Person person = persons.remove(name);
      if (person != null) {
        endWalk(person);
      }
    }
    for (String name : step.departedPersons()) {
      if (persons.containsKey(name)) {
        Reply reply =
            connection.ask(
                new Request()
                    .subscribe(Traci.SUBSCRIBE_PERSON, name, Traci.SPEED, Traci.STAGES_LEFT));
        reply.ok().part();
        update(reply, 0);
      }
    }
    for (String name : inNewStage) {
      Person person = persons.get(name);
      if (person != null) {
        person.walking =
            connection
                    .ask(new Request().get(Traci.GET_PERSON, Traci.STAGE, name, 0))
                    .gotFirstInteger()
                == Traci.WALKING_STAGE;
      }
    }
    inNewStage.clear();
  }

  private void endWalk(Person person) {
    if (person.walking) {
      lostSeconds.accept(
          person.seconds - (person.paceMps > 0 ? person.metres / person.paceMps : 0));
    }
    person.walking = false;
    person.seconds = 0;
    person.metres = 0;
  }

  boolean anybodyWalks() {
    return persons.values().stream().anyMatch(person -> person.walking);
  }

  /** The mean over all walks. Those that have not ended count with what they have lost so far. */
  OptionalDouble finish() {
    persons.values().forEach(this::endWalk);
    return lostSeconds.getCount() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(lostSeconds.getAverage());
  }
}
