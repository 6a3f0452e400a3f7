package shingo.agent.control;

import shingo.agent.perception.Situation;

/** Chooses the stages of one signal. An instance serves one signal, on one thread at a time. */
public interface Controller {
  /** Called once a second, with rising times. */
  Decision decide(Situation situation);
}
