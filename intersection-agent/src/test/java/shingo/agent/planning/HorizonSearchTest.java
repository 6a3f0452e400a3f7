package shingo.agent.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static shingo.agent.Crossroads.COLUMNS;
import static shingo.agent.Crossroads.EASTBOUND;
import static shingo.agent.Crossroads.MODEL;
import static shingo.agent.Crossroads.ROWS;
import static shingo.agent.Crossroads.SETTINGS;
import static shingo.agent.Crossroads.SITE;
import static shingo.agent.Crossroads.SOUTHBOUND;
import static shingo.agent.Crossroads.TURN_ACROSS;
import static shingo.agent.Crossroads.WESTBOUND;
import static shingo.agent.Crossroads.arriving;
import static shingo.agent.Crossroads.model;
import static shingo.agent.Crossroads.situation;
import static shingo.agent.Crossroads.standing;
import static shingo.agent.control.Decision.HORIZON_SECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import shingo.agent.control.Arrival;
import shingo.agent.control.Decision;
import shingo.agent.control.StageTransition;
import shingo.agent.prediction.CostToGo;
import shingo.agent.prediction.QueueModel;
import shingo.agent.prediction.QueueState;
import shingo.agent.site.Site;

/** The rows are green at second 0. With two stages, a plan is the seconds at which it changes. */
class HorizonSearchTest {
  private static final int CASES = 300;
  private static final int CHANGE_SECONDS = MODEL.changes.between(ROWS, COLUMNS).doneSeconds();

  private static List<Integer> search(Arrival... cars) {
    return search(model(situation(cars)));
  }

  private static List<Integer> search(QueueModel model) {
    var shortlist = new StageShortlist(SITE, SETTINGS);
    shortlist.pickOwn(model.demand, ROWS, ROWS);
    var openings = new StageTransition[shortlist.count];
    Arrays.setAll(openings, place -> MODEL.changes.between(ROWS, shortlist.stages[place]));
    return HorizonSearch.fitting(model, openings.length).best(shortlist, openings, ROWS).stream()
        .filter(change -> change.atSeconds() > 0 || change.stage() != ROWS)
        .map(Decision.Change::atSeconds)
        .toList();
  }

  @Test
  void anEmptyJunctionKeepsItsStage() {
    assertThat(search()).isEmpty();
  }

  @Test
  void aCarAtARedIsServedAtOnce() {
    assertThat(search(standing(SOUTHBOUND))).containsExactly(0);
  }

  @Test
  void aPlatoonOnTheGreenIsLetThroughFirst() {
    assertThat(
            search(
                standing(SOUTHBOUND),
                arriving(EASTBOUND, 2),
                arriving(EASTBOUND, 4),
                arriving(EASTBOUND, 6)))
        .singleElement(InstanceOfAssertFactories.INTEGER)
        .isBetween(6, 7);
  }

  @Test
  void theGreenReturnsInTimeForADistantCar() {
    List<Integer> plan = search(standing(SOUTHBOUND), arriving(EASTBOUND, 30));
    assertThat(plan).hasSize(2).startsWith(0);
    assertThat(plan.get(1)).as("6 s of intergreen before the driver would brake").isBetween(11, 22);
  }

  /**
   * The search keeps one label for each second and stage, and thins them out further ahead, so it
   * can miss the best plan.
   */
  @Test
  void itsPlansCostLittleMoreThanTheBestOfAllPlans() {
    var random = new SplittableRandom(1);
    List<Site.Link> links = List.of(EASTBOUND, WESTBOUND, SOUTHBOUND, SOUTHBOUND, TURN_ACROSS);
    double found = 0;
    double least = 0;
    double worstShare = 0;
    int optimal = 0;
    for (int i = 0; i < CASES; i++) {
      List<Arrival> cars = new ArrayList<>();
      for (int left = random.nextInt(2, 11); left > 0; left--) {
        Site.Link link = links.get(random.nextInt(links.size()));
        cars.add(random.nextInt(3) == 0 ? standing(link) : arriving(link, random.nextDouble(25)));
      }
      QueueModel model = model(situation(cars, Map.of()));
      double ours = cost(model, search(model));
      double best = bruteForce(model, new ArrayList<>(), 0);
      assertThat(ours).as("brute force tries the search's plan too").isGreaterThanOrEqualTo(best);
      found += ours;
      least += best;
      worstShare = Math.max(worstShare, (ours - best) / Math.max(1, best));
      optimal += ours - best < 1e-9 ? 1 : 0;
    }
    assertThat(optimal).as("cases in which it finds the best plan").isGreaterThan(CASES / 2);
    assertThat(found / least).as("its cost over all cases, against the least").isLessThan(1.03);
    assertThat(worstShare).as("its largest excess in one case").isLessThan(0.4);
  }

  /** The least cost of all plans that begin with these changes. */
  private static double bruteForce(QueueModel model, List<Integer> changes, int earliest) {
    double least = cost(model, changes);
    for (int second = earliest; second < HORIZON_SECONDS; second++) {
      changes.add(second);
      least = Math.min(least, bruteForce(model, changes, second + CHANGE_SECONDS));
      changes.remove(changes.size() - 1);
    }
    return least;
  }

  /** What the vehicles lose under a plan, with an estimate for any that it leaves waiting. */
  private static double cost(QueueModel model, List<Integer> changes) {
    QueueState state = model.start();
    StageTransition present = MODEL.changes.between(ROWS, ROWS);
    int from = 0;
    for (int second : changes) {
      model.run(state, present, from, from, second, null);
      present = MODEL.changes.between(present.stage(), present.stage() == ROWS ? COLUMNS : ROWS);
      from = second;
    }
    int end = Math.max(HORIZON_SECONDS, from + present.doneSeconds());
    model.run(state, present, from, from, end, null);
    return state.cost
        + new CostToGo(model.demand).cost(state, present.stage(), end, Double.POSITIVE_INFINITY);
  }
}
