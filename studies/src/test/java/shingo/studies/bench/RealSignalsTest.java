package shingo.studies.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.proto.StageRequest;
import shingo.road.RoadMap;
import shingo.road.signal.Signal;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Spat;
import shingo.roadside.junction.Junction;
import shingo.roadside.junction.MapIdentity;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.sim.scenario.Scenarios;
import shingo.testing.Slow;

/** What a unit would broadcast at each signal of the real maps. */
class RealSignalsTest {
  @ParameterizedTest
  @ValueSource(strings = {"cologne1", "cologne8", "ingolstadt7", "acosta"})
  @Slow
  void eachFitsAMapAndNoRequestBreaksAMinimumEndTime(String name) throws Exception {
    Path file = Path.of("../../shared/scenarios", name, name + ".sumocfg");
    assumeTrue(Files.exists(file), file + " is not there");
    RoadMap map = Scenarios.load(file.toString(), List.of(), null).map();
    for (Signal signal : map.signals()) {
      Junction junction = Junction.of(map, signal.name(), MapIdentity.UNASSIGNED);
      var broadcaster = new SpatMapBroadcaster(junction, new Encoding(Encoding.Format.J2735));
      assertThat(
              ((MapData) MessageFrameCodec.decode(broadcaster.maps().get(0)))
                  .intersections()
                  .get(0)
                  .lanes())
          .isEqualTo(junction.layout().lanes());
      assertPromisesKept(junction, broadcaster);
    }
  }

  private static void assertPromisesKept(Junction junction, SpatMapBroadcaster broadcaster)
      throws Exception {
    var random = new SplittableRandom(junction.site().id());
    var lights = new GuardedLights(junction, 120, false, Events.NONE);
    int stages = junction.site().rules().showable().size();
    Spat.State[] states = new Spat.State[junction.groups().size()];
    int[] promised = new int[states.length];
    List<String> broken = new ArrayList<>();
    int ahead = 0;
    for (int update = 0; update < 4000; update++) {
      long nowMs = 100L * update;
      if (random.nextInt(20) == 0) {
        lights.request(
            new StageRequest(
                junction.site().id(),
                1,
                nowMs,
                random.nextInt(8) == 0
                    ? new StageRequest.FixedPlan(random.nextInt(90_000))
                    : new StageRequest.Show(random.nextInt(stages), random.nextInt(4) == 0)));
      }
      var spat =
          (Spat)
              MessageFrameCodec.decode(
                  broadcaster.spat(lights.state(nowMs), Set.of(), false, null, nowMs));
      for (int head = 0; head < states.length; head++) {
        Spat.Event event = spat.intersections().get(0).groups().get(head).events().get(0);
        if (event.state() != states[head] && update < promised[head]) {
          broken.add(
              "head "
                  + head
                  + " left "
                  + states[head]
                  + " at "
                  + update
                  + ", before "
                  + promised[head]);
        }
        states[head] = event.state();
        promised[head] = Math.max(promised[head], event.minEnd());
        ahead += event.minEnd() > update + 20 ? 1 : 0;
      }
    }
    assertThat(broken).as(junction.name()).isEmpty();
    assertThat(ahead).as("promises of over 2 s at " + junction.name()).isGreaterThan(100);
  }
}
