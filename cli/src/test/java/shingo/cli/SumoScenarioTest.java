package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's SUMO scenario runs as it does in SUMO alone. */
class SumoScenarioTest {
  private static final String FIXED = " --controller fixed --json";

  private SumoFolder folder;

  @BeforeEach
  void copyScenarios(@TempDir Path path) throws IOException {
    folder = SumoFolder.in(path);
  }

  private JsonNode own() throws IOException {
    return folder.shingo("run DIR/own.sumocfg" + FIXED).json();
  }

  private long dueInSumoAlone(String arguments) throws Exception {
    folder.sumo(arguments + " --statistic-output stats.xml");
    return (long)
        (folder.numbers("stats.xml", "vehicles", "inserted").sum()
            + folder.numbers("stats.xml", "vehicles", "waiting").sum());
  }

  @Test
  void demandEndsAtTheEndAndOnlyTheDrainingGoesOn() throws Exception {
    JsonNode result = folder.shingo("run DIR/demand-past-end.sumocfg" + FIXED).json();

    assertThat(result.get("vehicles").asLong())
        .isEqualTo(dueInSumoAlone("-c demand-past-end.sumocfg"))
        .isBetween(130L, 160L);
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("simulated_s").asInt()).isBetween(601, 800);
  }

  @Test
  void noKindOfDemandEntersAfterTheEnd() throws Exception {
    folder.scenario(
        """
        <flow id="spread" from="WC" to="CE" begin="0" number="10"/>
        <flow id="open" from="SC" to="CN" begin="0" end="900" period="20"/>
        <personFlow id="walker" begin="0" end="900" period="60"><walk from="SC" to="CN"/></personFlow>
        <trip id="lift" depart="triggered" from="WC" to="CE"/>
        <trip id="last" depart="99" from="WC" to="CE"/>
        <trip id="loaded" depart="100" from="WC" to="CE"/>
        <person id="rider" depart="110"><ride from="WC" to="CE" lines="lift"/></person>
        <trip id="later" depart="350" from="WC" to="CE"/>
        """,
        "<end v='100'/><tripinfo-output v='trips.xml'/>");

    JsonNode result = own();

    assertThat(result.get("vehicles").asInt()).isEqualTo(10 + 5 + 1);
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("simulated_s").asInt()).isLessThan(700);
    assertThat(folder.elements("trips.xml", "tripinfo"))
        .extracting(trip -> trip.get("id"))
        .contains("last")
        .doesNotContain("loaded", "later", "open.5");
  }

  /** The first flow is spread over the simulation, so a shorter run must not squeeze it. */
  @ParameterizedTest
  @CsvSource({"<end v='1200'/>, 100, 10", "<end v='1200'/>, 400, 31", "'', 100, 6"})
  void vehiclesStopComingADurationAfterTheBegin(String end, int duration, int vehicles)
      throws Exception {
    folder.scenario(
        """
        <flow id="spread" from="WC" to="CE" begin="1000" number="10"/>
        <flow id="steady" from="SC" to="CN" begin="1000" end="2000" period="20"/>
        <trip id="late" depart="1350" from="WC" to="CE"/>
        """,
        "<begin v='1000'/>" + end);

    JsonNode result = folder.shingo("run DIR/own.sumocfg --duration " + duration + FIXED).json();

    assertThat(result.get("vehicles").asInt()).isEqualTo(vehicles);
    assertThat(result.get("unfinished").asInt()).isZero();
    assertThat(result.get("simulated_s").asInt()).isLessThan(duration + 200);
    assertThat(result.get("settings").get("demand.duration-s").asInt()).isEqualTo(duration);
  }

  @Test
  void aDurationIsRefusedWhereSumoAloneWouldHaveOtherTraffic() {
    Invocation benchmark = folder.shingo("benchmark DIR/demand-past-end.sumocfg --duration 60");

    assertThat(benchmark.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(benchmark.err()).contains("--duration would stop only Shingo's vehicles");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --end 900"})
  void aJoinedSumoKeepsTheEndThatItWasGiven(String end) throws Exception {
    int port;
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    Process sumo = folder.startSumo("-c demand-past-end.sumocfg --remote-port " + port + end);
    try {
      JsonNode result =
          folder.shingo("run DIR/demand-past-end.sumocfg --traci 127.0.0.1:" + port + FIXED).json();

      assertThat(result.get("vehicles").asLong())
          .isEqualTo(dueInSumoAlone("-c demand-past-end.sumocfg" + end));
    } finally {
      sumo.destroyForcibly();
    }
  }

  @Test
  void sumosWarningsArePassedOnOnceEachWithACount() throws IOException {
    Invocation run = folder.shingo("run DIR/unsorted-routes.sumocfg" + FIXED);

    assertThat(run.json().get("warnings"))
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.asText())
                  .contains("should be sorted by departure time", "(2 times)");
              assertThat(run.err()).containsOnlyOnce(warning.asText());
            });
  }

  @Test
  void teleportsAreCountedAndWarnedOf() throws IOException {
    Invocation run = folder.shingo("run DIR/teleports.sumocfg" + FIXED);

    assertThat(run.json().get("teleports").asInt()).isEqualTo(3);
    assertThat(run.err()).contains("teleports can move a comparison. (3 times)");
  }

  @Test
  void seedsThatChangeNothingAreWarnedOf() {
    assertThat(folder.shingo("compare DIR/teleports.sumocfg --controllers fixed --seeds 1,2").err())
        .contains("Every seed gave the same run");
  }

  @Test
  void mesoscopicTrafficIsRefusedByName() {
    Invocation run = folder.shingo("run DIR/meso.sumocfg" + FIXED);

    assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("meso.sumocfg", "mesosim");
  }

  @Test
  void aStepOfMoreThanASecondIsRefusedByName() throws IOException {
    folder.scenario("", "<step-length v='2'/>");

    Invocation run = folder.shingo("run DIR/own.sumocfg" + FIXED);

    assertThat(run.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(run.err()).contains("own.sumocfg", "step-length is 2");
  }

  @Test
  void eachRunOfAComparisonWritesTheUsersOutputsWhole() throws Exception {
    JsonNode result =
        folder.shingo("compare DIR/outputs.sumocfg --seeds 1,2 --threads 4 --json").json();

    for (String controller : List.of("cop", "fixed")) {
      int trips = 0;
      for (String run : List.of(controller + "-seed1.", controller + "-seed2.")) {
        trips += folder.elements(run + "trips.xml", "tripinfo").size();
        assertThat(folder.elements(run + "summary.xml", "step")).hasSizeGreaterThan(880);
      }
      assertThat(result.at("/controllers/" + controller + "/vehicles").asDouble())
          .isEqualTo(trips / 2.0);
    }
    assertThat(folder.path().resolve("trips.xml")).doesNotExist();
  }

  @Test
  void aDroppedVehicleEarnsNoMoreDelay() throws IOException {
    folder.scenario(
        "<flow id='rush' from='WC' to='CE' begin='0' end='20' number='60'/>",
        "<end v='20'/><max-depart-delay v='5'/>");

    JsonNode result = own();

    assertThat(result.get("vehicles").asInt()).isGreaterThan(50);
    assertThat(result.get("unfinished").asInt()).isGreaterThan(35);
    assertThat(result.get("delay_s").asDouble()).isBetween(5.0, 15.0);
    assertThat(result.get("warnings").toString()).contains("max-depart-delay");
  }

  @Test
  void theUsersCollisionActionIsKept() throws Exception {
    folder.scenario(
        """
        <vType id="reckless" tau="0.01" minGap="0"/>
        <trip id="ahead" depart="0" departPos="200" from="WC" to="CE">
          <stop lane="WC_0" endPos="205" duration="100"/>
        </trip>
        <trip id="behind" type="reckless" depart="0" from="WC" to="CE"/>
        """,
        "<collision.action v='remove'/>");

    JsonNode result = own();

    assertThat(result.get("collisions").asInt()).isEqualTo(1);
    assertThat(result.get("simulated_s").asInt()).isLessThan(30);
  }

  @ParameterizedTest
  @CsvSource({
    "Energy/unknown, 0",
    "HBEFA3/PC_G_EU4, 2.625",
    "HBEFA4/PC_petrol_Euro-4, 1.521",
    "HBEFA3/PC_D_EU6, 1.096"
  })
  void theWaitToEnterIdlesAtTheVehiclesOwnRate(String emissionClass, double gramsPerSecond)
      throws Exception {
    folder.scenario(
        "<vType id='own' emissionClass='"
            + emissionClass
            + "'/><flow id='rush' type='own' from='SC' to='CN' end='10' number='20'/>",
        "<tripinfo-output v='trips.xml'/><device.emissions.probability v='1'/>");

    double grams = own().get("co2_g").asDouble();

    double onRoad =
        folder.numbers("trips.xml", "emissions", "CO2_abs").average().orElseThrow() / 1000;
    double waitSeconds =
        folder.numbers("trips.xml", "tripinfo", "departDelay").average().orElseThrow();
    assertThat(waitSeconds).isGreaterThan(10);
    assertThat((grams - onRoad) / waitSeconds).isCloseTo(gramsPerSecond, within(0.15));
  }

  @Test
  void classesAndWalksHaveTheDelaysThatSumoGivesThem() throws Exception {
    var routes = new StringBuilder();
    Map<String, String> classes =
        Map.of(
            "car",
            "passenger",
            "bus",
            "coach",
            "tram",
            "tram",
            "truck",
            "trailer",
            "bicycle",
            "bicycle",
            "emergency",
            "emergency");
    new TreeMap<>(classes)
        .forEach(
            (name, sumoClass) ->
                routes.append(
                    "<vType id='%s' vClass='%s'/><flow id='%1$s' type='%1$s' from='WC' to='CE' end='200' number='3'/>"
                        .formatted(name, sumoClass)));
    folder.scenario(
        routes
            + "<personFlow id='p' begin='0' end='100' number='8'><walk from='SC' to='SC' arrivalPos='200'/><stop duration='50'/><walk to='SC' arrivalPos='20'/></personFlow>",
        "<tripinfo-output v='trips.xml'/>");

    JsonNode result = own();

    List<Map<String, String>> trips = folder.elements("trips.xml", "tripinfo");
    assertThat(result.get("by_class")).hasSameSizeAs(classes.keySet());
    for (String name : classes.keySet()) {
      double lostSeconds =
          trips.stream()
              .filter(trip -> trip.get("vType").equals(name))
              .mapToDouble(
                  trip ->
                      Double.parseDouble(trip.get("timeLoss"))
                          + Double.parseDouble(trip.get("departDelay")))
              .average()
              .orElseThrow();
      assertThat(result.at("/by_class/" + name + "/vehicles").asInt()).isEqualTo(3);
      assertThat(result.at("/by_class/" + name + "/delay_s").asDouble())
          .as(name)
          .isCloseTo(lostSeconds, within(1.0));
    }
    assertThat(result.get("vehicles").asInt()).isEqualTo(18);
    assertThat(result.get("walk_delay_s").asDouble())
        .isCloseTo(
            folder.numbers("trips.xml", "walk", "timeLoss").average().orElseThrow(), within(2.0));
  }

  /**
   * Each approach is one road of under 300 m, so SUMO's outputs by edge and by lane cover the same
   * ground.
   */
  @Test
  void aSignalsFiguresAgreeWithSumosEdgeAndQueueOutputs() throws Exception {
    Files.writeString(
        folder.path().resolve("edges.add.xml"),
        "<additional><edgeData id='all' end='3000' withInternal='true' file='edges.xml'/></additional>");
    Files.writeString(
        folder.path().resolve("own.sumocfg"),
        """
     <c><n v='map.net.xml'/><r v='demand.rou.xml'/><a v='plan.add.xml,edges.add.xml'/><e v='900'/>
     <queue-output v='queues.xml'/><tripinfo-output v='trips.xml'/></c>""");

    JsonNode result = own();

    JsonNode signal = result.at("/by_signal/C");
    assertThat(signal.get("vehicles")).isEqualTo(result.get("vehicles"));
    assertThat(signal.get("fallback_share").asDouble()).isEqualTo(1);
    assertThat(signal.get("stops").asDouble())
        .isCloseTo(
            folder.numbers("trips.xml", "tripinfo", "waitingCount").average().orElseThrow(),
            within(0.01));
    Map<String, Map<String, String>> edges =
        folder.elements("edges.xml", "edge").stream()
            .collect(Collectors.toMap(edge -> edge.get("id"), edge -> edge));
    for (String road : List.of("WC", "SC")) {
      JsonNode ours = signal.at("/approaches/" + road);
      Map<String, String> edge = edges.get(road);
      double lostSeconds =
          Double.parseDouble(edge.get("timeLoss"))
              + Double.parseDouble(edges.get(road.equals("SC") ? ":C_0" : ":C_1").get("timeLoss"));
      double[] queuesM =
          folder.elements("queues.xml", "lane").stream()
              .filter(lane -> lane.get("id").equals(road + "_0"))
              .mapToDouble(lane -> -Double.parseDouble(lane.get("queueing_length")))
              .sorted()
              .toArray();
      int vehicles = Integer.parseInt(edge.get("left"));
      assertThat(ours.get("vehicles").asInt()).isEqualTo(vehicles);
      assertThat(ours.get("delay_s").asDouble())
          .isCloseTo(lostSeconds / vehicles, withinPercentage(3));
      assertThat(ours.get("queue_p95_m").asDouble()).isCloseTo(-queuesM[900 / 20], within(2.0));
    }
  }

  @Test
  void aVehicleHeldUpFarFromTheLineIsNoQueue() throws IOException {
    folder.scenario(
        """
     <trip id="van" depart="0" from="WC" to="CE"><stop lane="WC_0" endPos="60" duration="200"/></trip>
     <trip id="behind" depart="5" from="WC" to="CE"/>
     """,
        "<end v='150'/>");

    JsonNode signal = own().at("/by_signal/C");

    assertThat(signal.get("delay_s").asDouble()).isGreaterThan(90);
    assertThat(signal.get("queue_p95_m").asDouble()).isZero();
  }
}
