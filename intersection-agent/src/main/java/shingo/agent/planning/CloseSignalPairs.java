package shingo.agent.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.ModelPart;
import shingo.agent.site.Site;
import shingo.road.Lane;
import shingo.road.Movement;
import shingo.road.signal.DualRing;
import shingo.road.signal.Light;
import shingo.road.signal.Lights;
import shingo.road.signal.Stage;

/**
 * The heads of one signal that stand so close behind each other that no queue fits between them. A
 * stage that opens the first without the second leaves vehicles standing across the junction.
 */
public final class CloseSignalPairs {
  private static final double STORAGE_M = 30;

  /** The second head shows this kind of light whenever the first is green. */
  private record Pair(int first, int second, Predicate<Light> kind) {}

  private final Site site;
  private final List<Pair> pairs = new ArrayList<>();

  /**
   * The stages beyond the program's own that the settings allow. A pair of NEMA phases is the
   * cabinet's own, and any other must part no such heads.
   */
  public static int[] furtherStages(Site site, AgentSettings settings) {
    List<Stage> showable = site.rules().showable();
    DualRing rings = site.rules().signal().program().rings();
    var series = new CloseSignalPairs(site);
    return IntStream.range(site.stages().size(), showable.size())
        .filter(
            stage -> {
              Lights lights = showable.get(stage).lights();
              if (rings != null && rings.shows(lights)) {
                return settings.uses(ModelPart.PAIRS);
              }
              return settings.uses(ModelPart.OVERLAPS) && !series.partedBy(lights);
            })
        .toArray();
  }

  private CloseSignalPairs(Site site) {
    this.site = site;
    site.links().forEach(link -> follow(link.head(), link.movement(), 0));
  }

  private void follow(int first, Movement from, double storageM) {
    Lane lane = site.map().lane(from.toLane());
    double roomM = storageM + lane.lengthM();
    for (Movement next :
        roomM < STORAGE_M ? site.map().leavingLane(lane.id()) : List.<Movement>of()) {
      if (!next.signalled()) {
        follow(first, next, roomM + Math.max(1, next.lengthM()));
      } else if (next.signal() == site.id()) {
        Stream.of(
                new Pair(first, next.head(), Light::green),
                new Pair(first, next.head(), Light::priority))
            .filter(pair -> site.stages().stream().noneMatch(stage -> parts(stage.lights(), pair)))
            .forEach(pairs::add);
      }
    }
  }

  /** Whether these lights part two heads that the program's own stages do not. */
  private boolean partedBy(Lights lights) {
    return pairs.stream().anyMatch(pair -> parts(lights, pair));
  }

  private static boolean parts(Lights lights, Pair pair) {
    return lights.green(pair.first()) && !pair.kind().test(lights.at(pair.second()));
  }
}
