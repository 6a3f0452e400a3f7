package shingo.sim.chaos;

import java.util.Set;
import java.util.SplittableRandom;
import shingo.sim.scenario.Conditions;
import shingo.sim.scenario.Detection;
import shingo.sim.scenario.Scenario;
import shingo.vehicle.OnBoardSettings;

/**
 * What the agents of one run can see with. Most of an agent is for traffic that it does not hear or
 * hears badly, so chaos varies this from seed to seed.
 *
 * @param equipped the share of vehicles with a radio
 * @param detectors whether every signal has them
 */
public record Equipment(double equipped, double positionErrorM, boolean detectors) {
  private static final double[] SHARES = {1, 1, 0.8, 0.5, 0.3, 0.1, 0.03};
  private static final double[] ERRORS_M = {0, 0, 1.5, 3, 5};
  private static final int DETECTORS_ONE_IN = 3;

  /** One of the things that can be drawn. */
  public enum Part {
    EQUIPPED,
    POSITION_ERROR,
    DETECTORS
  }

  /**
   * The scenario's own, but for the drawn parts. The draws have a stream of their own, so they
   * change neither a seed's faults nor each other.
   */
  static Equipment of(long seed, Conditions own, Set<Part> drawn) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double share = SHARES[random.nextInt(SHARES.length)];
    double errorM = ERRORS_M[random.nextInt(ERRORS_M.length)];
    boolean detectors = random.nextInt(DETECTORS_ONE_IN) == 0;
    return new Equipment(
        drawn.contains(Part.EQUIPPED) ? share : own.equipped(),
        drawn.contains(Part.POSITION_ERROR) ? errorM : own.onBoard().positionErrorM(),
        (drawn.contains(Part.DETECTORS) && detectors) || own.detectors() == Detection.ALL);
  }

  Scenario fitted(Scenario scenario) {
    Conditions own = scenario.conditions();
    OnBoardSettings onBoard = own.onBoard();
    return new Scenario(
        scenario.name(),
        scenario.map(),
        scenario.source(),
        new Conditions(
            own.rangeM(),
            equipped,
            own.loss(),
            own.radioModel(),
            own.faults(),
            detectors ? Detection.ALL : own.detectors(),
            new OnBoardSettings(
                onBoard.announcesTurns(),
                positionErrorM,
                onBoard.idLifeSeconds(),
                onBoard.advised()),
            own.agents()));
  }
}
