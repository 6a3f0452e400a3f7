package shingo.spi;

/** A named way of controlling signals. {@link java.util.ServiceLoader} finds it. */
public interface ControllerProvider {
  /**
   * The name on the command line: up to 40 letters, digits, dots and hyphens. No controller of
   * Shingo's own will ever have a dot in its name.
   */
  String name();

  /** Called for each signal of each run, and again when an agent restarts, from any thread. */
  SignalController create(Layout layout);
}
