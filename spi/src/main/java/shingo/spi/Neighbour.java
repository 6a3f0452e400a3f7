package shingo.spi;

import java.util.List;

/**
 * A signal that traffic can reach from this one, or come from, within 1000 m and without passing a
 * third. The relation is symmetric, so on a one-way street one of the two lists is empty.
 */
public interface Neighbour {
  /** The signal's name in the map. */
  String name();

  /** The ways from this signal to the neighbour's stop lines. */
  List<Route> routesTo();

  /** The ways from the neighbour to this signal's stop lines. */
  List<Route> routesFrom();
}
