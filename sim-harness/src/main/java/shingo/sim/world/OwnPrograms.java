package shingo.sim.world;

import shingo.road.signal.Lights;

/**
 * The signal controllers that a world has of its own. Each runs its signal until {@link World#show}
 * sets the lights, and goes on unseen from then until the signal is handed back.
 */
public interface OwnPrograms {
  /** The name of the program that the signal had when the run began. */
  String firstProgram(int signal);

  /** The lights that traffic had in the last step, whoever set them. */
  Lights shown(int signal);

  /** The lights that a program would be showing, for a signal that it is not running. */
  Lights lightsOf(int signal, String program);

  /** Lets a program run the signal from the coming step on. */
  void handBack(int signal, String program);
}
