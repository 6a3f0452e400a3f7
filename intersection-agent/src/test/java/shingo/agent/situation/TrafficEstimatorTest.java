package shingo.agent.situation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.NORTHBOUND;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.WESTBOUND;
import static shingo.agent.Poisson.poisson;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.agent.estimation.EstimatorFixture;
import shingo.agent.site.Site;
import shingo.proto.Beacon;

/** Also tests {@link Approaches}, which holds the estimator's lanes. */
class TrafficEstimatorTest {
  private static final List<Site.Link> LINKS =
      List.of(EASTBOUND, WESTBOUND, SOUTHBOUND, NORTHBOUND);
  private static final double[] FLOWS = {0.16, 0.05, 0.12, 0.08};

  /** A lane of cars with Poisson arrivals. Each keeps 7 m behind where its leader was 1 s ago. */
  private static final class TrueLane {
    private static final class Car {
      int id;
      boolean radio;
      double toLineM;
      double speedMps;
    }

    final List<Car> cars = new ArrayList<>();
    int entered;

    void step(Random random, double flowPerSecond, double penetration, boolean green) {
      for (int left = poisson(random, flowPerSecond); left > 0; left--) {
        var car = new Car();
        car.id = random.nextInt(Integer.MAX_VALUE);
        car.radio = random.nextDouble() < penetration;
        car.toLineM = Math.max(180, cars.isEmpty() ? 0 : cars.get(cars.size() - 1).toLineM + 7);
        car.speedMps = 10;
        cars.add(car);
        entered++;
      }
      double limitM = Double.NEGATIVE_INFINITY;
      for (Car car : cars) {
        double wasM = car.toLineM;
        double stopM = green || wasM < 1 ? limitM : Math.max(1, limitM);
        car.speedMps = Math.max(0, Math.min(Math.min(10, car.speedMps + 2.5), wasM - stopM));
        car.toLineM -= car.speedMps;
        limitM = wasM + 7;
      }
      cars.removeIf(car -> car.toLineM < -40);
    }

    long standing() {
      return cars.stream().filter(car -> car.speedMps == 0).count();
    }
  }

  /** Half an hour of a 60 s cycle. Queues are compared as each red ends, after ten minutes. */
  @ParameterizedTest
  @CsvSource({"0.1,2.0", "0.3,1.5", "1,0.3"})
  void itsEstimatesFollowSimulatedTraffic(double penetration, double mostErrorVehicles) {
    var random = new Random(1);
    var bench = new EstimatorFixture();
    List<TrueLane> lanes = Stream.generate(TrueLane::new).limit(LINKS.size()).toList();
    var errors = new DoubleSummaryStatistics();
    var sizes = new DoubleSummaryStatistics();
    for (int second = 0; second < 1800; second++) {
      bench.stage = second % 60 < 30 ? ROWS : COLUMNS;
      List<Beacon> beacons = new ArrayList<>();
      for (int i = 0; i < lanes.size(); i++) {
        lanes.get(i).step(random, FLOWS[i], penetration, i / 2 == bench.stage);
        for (TrueLane.Car car : lanes.get(i).cars) {
          if (car.radio && car.toLineM < 175) {
            beacons.add(bench.car(car.id, LINKS.get(i), car.toLineM, car.speedMps));
          }
        }
      }
      bench.tick(beacons.toArray(Beacon[]::new));
      for (int i = 0; i < lanes.size(); i++) {
        if (second > 600 && second % 30 == 29 && i / 2 != bench.stage) {
          double error =
              bench.lane(LINKS.get(i)).queueVehicles() - (double) lanes.get(i).standing();
          errors.accept(error);
          sizes.accept(Math.abs(error));
        }
      }
    }

    assertThat(bench.situation.evidence().penetration())
        .isCloseTo(penetration, withinPercentage(50));
    assertThat(errors.getAverage()).as("bias of the queues").isCloseTo(0, within(1.0));
    assertThat(sizes.getAverage()).as("mean error of the queues").isLessThan(mostErrorVehicles);
    for (int i = 0; i < lanes.size(); i++) {
      assertThat((double) bench.lane(LINKS.get(i)).flowPerSecond())
          .isCloseTo(lanes.get(i).entered / 1800.0, within(0.04));
    }
  }

  /** The flows are weighed anew every 5 s, and that does allocate. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1})
  void followingKnownVehiclesAllocatesNothing(double penetration) {
    var bench = new EstimatorFixture();
    bench.tellPenetration(penetration);
    int freeTicks = 0;
    for (int second = 0; second < 12; second++) {
      List<Beacon> beacons = new ArrayList<>();
      for (Site.Link link : LINKS) {
        beacons.add(bench.car(link.id(), link, 170 - 10 * second, 10));
      }
      freeTicks += bench.bytesToFollow(beacons) == 0 ? 1 : 0;
    }
    bench.tick();

    assertThat(bench.situation.allHeard()).isEqualTo(penetration == 1);
    assertThat(bench.situation.queues().get(EASTBOUND.queue()).arrivals()).isNotEmpty();
    assertThat(freeTicks)
        .as("of 9, less those in which the JVM links or compiles")
        .isGreaterThan(4);
  }

  @Test
  void anAgentThatHasHeardNobodyHasNoEstimatesToGoBy() {
    var bench = new EstimatorFixture();
    bench.pass(300);

    assertThat(bench.situation.evidence().estimated()).isFalse();
    assertThat(bench.situation.queues()).allMatch(queue -> queue.arrivals().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.04, 0.12, 0.2})
  void aMemoryFoundsTheEstimatesUntilSomethingSpeaksAgainstIt(double flowPerSecond) {
    Map<String, double[]> entries = new HashMap<>();
    for (Site.Link link : SITE.links()) {
      String name =
          SITE.queues().get(link.queue()).name() + " " + SITE.exits().get(link.exit()).name();
      entries.put("0 link " + name, new double[] {1800 * flowPerSecond / 3, 1800});
    }
    var bench = new EstimatorFixture(SITE, EstimatorFixture.memory(entries, new ArrayList<>()));
    bench.tellPenetration(0.02);

    for (int second = 0; second < 30; second++) {
      bench.tick();
      assertThat(bench.situation.evidence().estimated())
          .as("after %d s without a probe", second)
          .isTrue();
    }
  }

  @Test
  void aProbeThatCrossesTellsWhatItHasLost() {
    var bench = new EstimatorFixture();
    bench.tick(bench.car(1, SOUTHBOUND, 11, 10));
    IntStream.range(0, 20).forEach(second -> bench.tick(bench.car(1, SOUTHBOUND, 1, 0)));
    bench.stage = COLUMNS;
    bench.tick(bench.car(1, SOUTHBOUND, -9, 10));

    assertThat(bench.situation.evidence().lostSeconds())
        .containsExactly(new double[] {20}, within(0.5));
  }
}
