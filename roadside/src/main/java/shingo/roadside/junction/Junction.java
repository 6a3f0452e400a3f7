package shingo.roadside.junction;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.road.Lane;
import shingo.road.MapMatcher;
import shingo.road.Neighbourhood;
import shingo.road.RoadMap;
import shingo.road.signal.Program;
import shingo.road.signal.Signal;
import shingo.road.signal.SignalRules;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;

/**
 * One signal, as a unit needs it.
 *
 * @param groups the signal group of each head
 * @param layout what its MAP says
 * @param givenMaps the site's own MAP messages, bare and in either dialect, if it has any
 */
public record Junction(
    Site site, List<Integer> groups, MapData.Intersection layout, List<byte[]> givenMaps) {
  private static final int MAX_NAMED = 12;

  /**
   * A signal of a street map. Its heads become the signal groups 1, 2, 3...
   *
   * @param name may be null if the map has only one signal
   */
  public static Junction of(RoadMap map, @Nullable String name, MapIdentity identity) {
    List<String> names = map.signals().stream().map(Signal::name).toList();
    int signal = choose("--signal", name, names);
    Site site = site(map, signal);
    List<Integer> groups = IntStream.rangeClosed(1, site.rules().heads()).boxed().toList();
    return new Junction(site, groups, new MapDataBuilder(site).layout(identity), List.of());
  }

  static Site site(RoadMap map, int signal) {
    return new Site(
        map, new MapMatcher(map), new SignalRules(map.signal(signal)), new Neighbourhood(map));
  }

  /** The place of a name in a list. Where the list has only one, it need not be named. */
  public static int choose(String flag, @Nullable String name, List<String> names) {
    int place = name == null ? (names.size() == 1 ? 0 : -1) : names.indexOf(name);
    if (place < 0) {
      throw new BadInputException(
          flag
              + (name == null ? " is needed. " : " names " + name + ", which is not known here. ")
              + (names.isEmpty()
                  ? "There is none to choose from."
                  : "Choose from "
                      + String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size())))
                      + (names.size() > MAX_NAMED ? " and so on." : ".")));
    }
    return place;
  }

  /** The signal groups that the MAP names and no head shows, in rising order. */
  public List<Integer> undrivenGroups() {
    return layout.lanes().stream()
        .flatMap(lane -> lane.connections().stream())
        .map(MapData.Connection::signalGroup)
        .filter(group -> group != MessageFrame.ABSENT && !groups.contains(group))
        .distinct()
        .sorted()
        .toList();
  }

  public String name() {
    return site.rules().signal().name();
  }

  /** A digest of the roads' numbering, this signal's lanes and its program. */
  public long digest() {
    var text = new StringBuilder().append(site.id()).append('/').append(site.map().lanes().size());
    for (Program.Step step : site.rules().signal().program().steps()) {
      text.append(step.lights().letters()).append(step.durationMs());
    }
    for (Site.Link link : site.links()) {
      Lane lane = site.queues().get(link.queue());
      text.append(List.of(link.head(), lane.id(), link.exit(), Math.round(lane.lengthM())));
    }
    var crc = new CRC32C();
    crc.update(text.toString().getBytes(StandardCharsets.UTF_8));
    return crc.getValue();
  }
}
