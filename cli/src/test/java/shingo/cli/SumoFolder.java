package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.NodeList;

/** A folder with small SUMO scenarios, on which a test runs Shingo and SUMO alone. */
record SumoFolder(Path path) {
  /** Copies the scenarios there. The test is skipped where SUMO is missing. */
  static SumoFolder in(Path path) throws IOException {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "sumo"))),
        "SUMO is not installed");
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/sumo-config"))) {
      for (Path file : files.toList()) {
        Files.copy(file, path.resolve(file.getFileName()));
      }
    }
    return new SumoFolder(path);
  }

  /**
   * Writes {@code own.sumocfg}: one junction of two one-way roads, with these routes and options.
   */
  void scenario(String routes, String options) throws IOException {
    Files.writeString(path.resolve("own.rou.xml"), "<routes>" + routes + "</routes>");
    Files.writeString(
        path.resolve("own.sumocfg"),
        "<c><n v='map.net.xml'/><r v='own.rou.xml'/><a v='plan.add.xml'/>" + options + "</c>");
  }

  Invocation shingo(String line) {
    return Invocation.of(path, line);
  }

  Process startSumo(String arguments) throws IOException {
    return new ProcessBuilder(("sumo --seed 1 --xml-validation never " + arguments).split(" ", -1))
        .directory(path.toFile())
        .redirectErrorStream(true)
        .redirectOutput(path.resolve("sumo.log").toFile())
        .start();
  }

  void sumo(String arguments) throws IOException, InterruptedException {
    assertThat(startSumo(arguments).waitFor())
        .as(Files.readString(path.resolve("sumo.log")))
        .isZero();
  }

  /** The attributes of each such element of a file, which must be whole. */
  List<Map<String, String>> elements(String file, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(path.resolve(file).toFile())
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(i -> nodes.item(i).getAttributes())
        .map(
            all ->
                IntStream.range(0, all.getLength())
                    .mapToObj(all::item)
                    .collect(Collectors.toMap(one -> one.getNodeName(), one -> one.getNodeValue())))
        .toList();
  }

  DoubleStream numbers(String file, String tag, String attribute) throws Exception {
    return elements(file, tag).stream().mapToDouble(one -> Double.parseDouble(one.get(attribute)));
  }
}
