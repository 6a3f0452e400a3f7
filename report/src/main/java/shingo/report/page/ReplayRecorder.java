package shingo.sim.view;

import java.util.ArrayList;
import java.util.List;
import shingo.sim.harness.RunSpec;

/** Films some of a command's runs, if there is to be a page. */
public final class Studio {
  private final boolean wanted;
  private final List<Film> films = new ArrayList<>();

  public Studio(boolean wanted) {
    this.wanted = wanted;
  }

  /** The same runs, of which those with the first one's seed are filmed. */
  public List<RunSpec> firstSeed(List<RunSpec> specs) {
    return specs.stream()
        .map(spec -> wanted && spec.seed() == specs.get(0).seed() ? filmed(spec) : spec)
        .toList();
  }

  private RunSpec filmed(RunSpec spec) {
    var film = new Film(spec);
    films.add(film);
    return film.spec();
  }

  public List<Film> films() {
    return films;
  }
}
