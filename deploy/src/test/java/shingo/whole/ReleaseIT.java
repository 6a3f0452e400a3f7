package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer's first hour: the commands of the docs, as they stand there, from a fresh clone. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleaseIT {
  /** These runs are long enough to repay more inlining, but not the optimising compiler. */
  private static final String JAVA_OPTS =
      "JAVA_OPTS=-XX:TieredStopAtLevel=1 -XX:C1MaxInlineSize=70 -XX:C1InlineStackLimit=16 -XX:C1MaxTrivialSize=16";

  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private Path home;
  private Path clone;

  /** The release as it was unpacked, and the copy of it that the guides use. */
  private Path unpacked;

  private Path release;
  private Processes processes;
  private String installed;

  /** The shell blocks under a heading of a page, or on all of it. */
  private static String commands(String page, String heading) throws IOException {
    String text = Files.readString(ROOT.resolve(page));
    String part =
        heading.isEmpty()
            ? text
            : text.split("(?m)^" + heading + "\n", -1)[1].split("(?m)^## ", -1)[0];
    String script =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(part)
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    assertThat(script).isNotBlank();
    return script;
  }

  private String shell(Path folder, String script) throws IOException {
    String path = release == null ? "" : "export PATH='" + release + "/bin':$PATH\n";
    return processes
        .start(
            List.of(
                "env",
                "-u",
                "XDG_CACHE_HOME",
                "HOME=" + home,
                JAVA_OPTS,
                "bash",
                "-ec",
                "cd '" + folder + "'\n" + path + script))
        .succeeded();
  }

  @BeforeAll
  void install(@TempDir Path folder) throws IOException {
    List.of("git", "mvn").forEach(Programs::needed);
    home = folder;
    processes = new Processes(folder);
    // The work tree as it stands is committed aside, so that what is not yet committed is tested
    // too.
    shell(
        home,
        """
  git init -q --bare origin.git
  git() { command git -c user.name=test -c user.email=test@example.invalid "$@"; }
  git --git-dir=origin.git --work-tree='%1$s' add -A
  git --git-dir=origin.git --work-tree='%1$s' commit -q -m snapshot
  git clone -q "file://$PWD/origin.git" clone
  """
            .formatted(ROOT));
    clone = home.resolve("clone");
    assertThat(shell(clone, commands("README.md", "# Shingo"))).contains("cop", "fixed");
    assertThat(clone.resolve("results/report.html")).exists();
    installed = shell(clone, commands("README.md", "## Install")).strip();
    try (Stream<Path> files = Files.list(home)) {
      unpacked =
          files
              .filter(file -> file.getFileName().toString().startsWith("shingo-"))
              .findAny()
              .orElseThrow();
    }
    // The guides have only the release, and its path has a space.
    shell(home, "cp -r shingo-* 'my shingo'; mv clone away");
    release = home.resolve("my shingo");
  }

  @AfterAll
  void stop() {
    if (processes != null) {
      processes.close();
      // The launcher makes its archive in a process that is nobody's child.
      Processes.patiently()
          .until(() -> cached().stream().noneMatch(name -> name.endsWith(".making")));
    }
  }

  private List<String> cached() throws IOException {
    Path cache = home.resolve(".cache/shingo");
    try (Stream<Path> files = Files.exists(cache) ? Files.list(cache) : Stream.empty()) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** It comes first, while the cache is empty. */
  @Test
  @Order(1)
  void firstStartsSideBySideMakeOneClassArchiveOutsideTheReleaseAndLaterOnesUseIt()
      throws IOException {
    // Java 17 archives no class of a jar whose path has a space.
    String listing = shell(unpacked, "ls -lR");
    String loaded = "JAVA_OPTS=-Xlog:class+load bin/shingo --version";
    // The JVM's words for an archive on top of its own.
    String archived = "source: shared objects file (top)";
    assertThat(shell(unpacked, loaded)).contains("shingo.cli.Main").doesNotContain(archived);
    assertThat(cached()).isEmpty();

    shell(unpacked, "bin/shingo run --help & bin/shingo compare --help; wait $!");

    Processes.patiently().until(() -> cached().toString().matches("\\[\\d+\\.jsa]"));
    assertThat(shell(unpacked, loaded)).contains(archived);
    assertThat(shell(unpacked, "ls -lR")).isEqualTo(listing);
  }

  @Test
  void theArchiveRunsThroughALinkWithOnlyJava() throws IOException {

    assertThat(installed).containsPattern("shingo \\d+\\.\\d+\\.\\d+$");
    Path tools = Files.createDirectory(home.resolve("tools"));
    Files.createSymbolicLink(
        tools.resolve("java"), Path.of(System.getProperty("java.home"), "bin", "java"));
    Files.createSymbolicLink(tools.resolve("readlink"), Programs.needed("readlink"));
    Files.createSymbolicLink(
        tools.resolve("shingo"), tools.relativize(release.resolve("bin/shingo")));
    assertThat(
            processes
                .start(List.of("env", "-i", "PATH=" + tools, "shingo", "run", "--help"))
                .succeeded())
        .contains("--seed");
    JsonNode result =
        processes
            .start(
                List.of(
                    "env",
                    "-i",
                    "PATH=" + tools,
                    JAVA_OPTS,
                    "shingo",
                    "run",
                    release + "/examples/one-way-centre.conf",
                    "--json",
                    "--out",
                    "out"))
            .json();
    assertThat(result.get("vehicles").asInt()).isGreaterThan(1000);
    assertThat(result.get("unfinished").asInt()).isZero();
    // With no environment, this run writes no log of failures.
    assertThat(result.get("agent_failures").asInt()).isZero();
    assertThat(home.resolve("out/report.html")).exists();
    assertThat(release.resolve("proto/shingo/v1/shingo.proto")).exists();
    assertThat(release.resolve("bin/shingo.cmd")).content().contains("shingo.jar", "\r\n");
  }

  @Test
  void theReadmesPathsForResearchersAndBuildersWork() throws IOException {
    shell(home, "mv away clone");
    try {
      for (String reader : List.of("## For researchers", "## For builders of roadside units")) {
        for (String line : commands("README.md", reader).lines().toList()) {
          assertThat(shell(clone, line)).as(line).isNotBlank();
        }
      }
    } finally {
      shell(home, "mv clone away");
    }
  }

  @Test
  void theExampleControllerBuildsAndIsFoundByName() throws IOException {
    String[] outputs =
        shell(
                release,
                commands("docs/plugins.md", "## A Java plug-in")
                    + """
  shingo compare grid:1x2 --duration 300 --controllers example.longest-queue,fixed --json
  """)
            .split("\n(?=\\{)", -1);
    assertThat(outputs[0]).contains("example.longest-queue");
    JsonNode means = new ObjectMapper().readTree(outputs[1]).get("controllers");
    assertThat(means.at("/example.longest-queue/delay_s").asDouble())
        .isStrictlyBetween(0.0, means.at("/fixed/delay_s").asDouble());
  }

  @Test
  void theGuideLeadsFromThePythonExampleToAChart() throws IOException {
    String printed =
        shell(release, commands("docs/plugins.md", "## From the Python example to a loss sweep"));

    assertThat(printed).contains("exec:python3 mine.py against the fixed plan", "radio.loss");
    assertThat(release.resolve("sweep/report.html")).content().contains("exec:python3 mine.py");
  }

  /** It comes last, since it can use every core that the other tests have left. */
  @Test
  @Order(Integer.MAX_VALUE)
  void theGuideLeadsFromASynchroFileToATimingSheet() throws IOException {
    Programs.needed("netconvert");
    String guide = commands("docs/your-town.md", "## From Synchro to a timing sheet");
    assertThat(guide)
        .as("the README's path for engineers is a step of the guide")
        .contains(commands("README.md", "## For traffic engineers").replace("./shingo", "shingo"));
    shell(release, guide);

    assertThat(release.resolve("retimed/report.html")).content().contains("Rings and splits");
    assertThat(release.resolve("retimed/UTDF.csv")).exists();
  }

  @Test
  void anOpenStreetMapExtractBecomesAReport() throws IOException {
    Programs.needed("netconvert");
    assumeTrue(
        Files.exists(
            Path.of(
                System.getenv().getOrDefault("SUMO_HOME", "/usr/share/sumo"),
                "tools/randomTrips.py")),
        "SUMO's tools are not installed");
    Path town = Files.createDirectory(home.resolve("town"));
    Files.copy(Path.of("src/test/resources/town.osm"), town.resolve("town.osm"));
    shell(town, commands("docs/your-town.md", "## From OpenStreetMap"));
    JsonNode means =
        new ObjectMapper()
            .readTree(town.resolve("results/result.json").toFile())
            .get("controllers");
    assertThat(means.at("/cop/delay_s").asDouble())
        .isStrictlyBetween(0.0, means.at("/fixed/delay_s").asDouble());
    assertThat(town.resolve("results/report.html")).exists();
  }
}
