package shingo.timing.sumo;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.road.geometry.Point;
import shingo.road.signal.Program;
import shingo.road.sumo.ProgramWriter;
import shingo.road.sumo.XmlText;
import shingo.road.sumo.XmlText.Tag;
import shingo.sim.process.ChildProcesses;
import shingo.sim.process.TempFolder;
import shingo.sim.traci.SumoCommand;

/** A network in SUMO's plain files, which netconvert builds. Lanes are numbered from the kerb. */
public final class PlainNetwork {
  private static final String NET = "scenario.net.xml";

  /** Room for the turns of wide roads, so that opposite lefts do not cross. */
  private static final double CORNER_RADIUS_M = 10;

  private final List<Tag> nodes = new ArrayList<>();
  private final List<Tag> edges = new ArrayList<>();
  private final List<Tag> connections = new ArrayList<>();
  private final List<Tag> programs = new ArrayList<>();
  private final List<Tag> heads = new ArrayList<>();

  /** A place where a road ends, or gains or loses lanes. */
  public void node(String name, Point at) {
    nodes.add(Tag.of("node", "id", name, "x", at.x(), "y", at.y(), "type", "priority"));
  }

  /** One with no signal. The type is SUMO's, such as {@code allway_stop}. */
  public void junction(String name, Point at, String type) {
    nodes.add(
        Tag.of(
            "node", "id", name, "x", at.x(), "y", at.y(), "type", type, "radius", CORNER_RADIUS_M));
  }

  /** A junction of a signal. Where the signal is given no program, netconvert guesses one. */
  public void signalled(String name, Point at, String signal) {
    junction(name, at, "traffic_light");
    nodes.add(nodes.remove(nodes.size() - 1).and("tl", signal));
  }

  /** A one-way road. At a junction with no signal, that with the higher priority goes first. */
  public void road(
      String name,
      String from,
      String to,
      List<Point> shape,
      List<Double> speedsMps,
      int priority) {
    edges.add(
        Tag.of(
                "edge",
                "id",
                name,
                "from",
                from,
                "to",
                to,
                "numLanes",
                speedsMps.size(),
                "priority",
                priority)
            .and("speed", Collections.max(speedsMps))
            .and(
                "shape",
                shape.stream()
                    .map(at -> XmlText.plain(at.x()) + "," + XmlText.plain(at.y()))
                    .collect(Collectors.joining(" ")))
            .holding(
                IntStream.range(0, speedsMps.size())
                    .mapToObj(lane -> Tag.of("lane", "index", lane, "speed", speedsMps.get(lane)))
                    .toList()));
  }

  public void connect(String from, int fromLane, String to, int toLane) {
    connections.add(
        Tag.of("connection", "from", from, "fromLane", fromLane, "to", to, "toLane", toLane));
  }

  /** Puts the last connection under a head. */
  public void control(String signal, int head) {
    heads.add(connections.get(connections.size() - 1).and("tl", signal, "linkIndex", head));
  }

  /** Keeps netconvert from guessing turns off a road. */
  public void endRoad(String name) {
    connections.add(Tag.of("connection", "from", name));
  }

  public void program(String signal, Program program) {
    programs.add(ProgramWriter.logic(signal, "0", program));
  }

  /**
   * The text of the network.
   *
   * @param source the user's file, which a failure is blamed on
   */
  public String build(Path source) {
    Path netconvert =
        SumoCommand.program("netconvert")
            .orElseThrow(
                () ->
                    new BadInputException(
                        source,
                        "importing it needs SUMO's netconvert. Install SUMO 1.15 or newer (Debian: apt-get install sumo), and put it on the PATH or set SUMO_HOME."));
    Map<String, String> files =
        Map.of(
            "node", XmlText.of("nodes", nodes),
            "edge", XmlText.of("edges", edges),
            "connection", XmlText.of("connections", connections),
            "tllogic",
                XmlText.of("tlLogics", Stream.concat(programs.stream(), heads.stream()).toList()));
    try (var temp = new TempFolder(files)) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  netconvert.toAbsolutePath().toString(),
                  "--output-file=" + NET,
                  "--no-turnarounds",
                  "--no-warnings",
                  "--xml-validation=never"));
      files.keySet().stream().sorted().forEach(kind -> command.add("--" + kind + "-files=" + kind));
      Path net = temp.file(NET);
      Process process =
          ChildProcesses.start(
              new ProcessBuilder(command)
                  .directory(net.resolveSibling(".").toFile())
                  .redirectErrorStream(true),
              Process::destroyForcibly);
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        ChildProcesses.failIfStopping();
        throw new BadInputException(
            source,
            "netconvert could not build its roads ("
                + said.lines()
                    .filter(line -> line.startsWith("Error"))
                    .findFirst()
                    .orElse("it gave no reason")
                + "). Check that place in the file.");
      }
      // The comment at its top holds the time, so no two imports would be alike.
      return Files.readString(net).replaceFirst("(?s)<!--.*?-->\\s*", "");
    } catch (IOException e) {
      throw new RunFailedException("could not run netconvert (" + e.getMessage() + ").", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the import was interrupted.", e);
    }
  }
}
