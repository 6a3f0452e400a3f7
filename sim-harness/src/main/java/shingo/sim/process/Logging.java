package shingo.sim.process;

import org.slf4j.LoggerFactory;

/** Started from several threads at once, by Akka or Netty, SLF4J would complain. */
public final class Logging {
  private Logging() {}

  /** Call this before either. It takes a moment, so a run that needs neither does without. */
  public static synchronized void start() {
    LoggerFactory.getILoggerFactory();
  }
}
