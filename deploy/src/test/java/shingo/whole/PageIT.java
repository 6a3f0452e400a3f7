package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.whole.Browser.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import shingo.cli.InProcess;

/** What a report says, in a real browser. */
class PageIT {
  private static final String MAP = "canvas.map";

  @RegisterExtension final Pages pages = new Pages();
  @TempDir Path folder;
  private Browser browser;

  @BeforeEach
  void start() {
    browser = pages.browser();
  }

  private JsonNode report(String line) throws IOException {
    return pages.open(line).json();
  }

  private void redraws(CharSequence key) {
    int before = browser.picture(MAP);
    browser.find(MAP).sendKeys(key);
    Browser.soon().until(() -> browser.picture(MAP) != before);
  }

  @Test
  void anHourOfTwentyOneSignalsIsWholeInUnder15MbAndPlaysByKeyboard() throws IOException {
    Pages.Made made = pages.open("compare grid:3x7 --seeds 1");
    JsonNode means = made.json().get("controllers");
    double saving = 1 - means.at("/cop/co2_g").asDouble() / means.at("/fixed/co2_g").asDouble();
    assertThat(browser.text("h1")).startsWith("cop: " + Math.round(100 * saving) + " % less CO₂");
    assertThat(browser.text("#answer")).contains("±", "against fixed");
    assertThat(browser.text("#caveats")).contains("only one seed");
    assertThat(Files.size(made.folder().resolve("report.html"))).isLessThan(15_000_000);
    assertThat(browser.text("#replay")).doesNotContain("thinned");
    browser.awaitText("#counts-1", "[1-9]\\d+ vehicles");
    browser.awaitText("#verdict", "Rank \\d.*Plan: stage");
    assertThat(browser.text("#reasons")).contains("heard by radio", "The forecasts that it sent");
    assertThat(browser.driver.findElements(By.cssSelector("#time-space .uplot"))).hasSize(2);

    List.of("+", Keys.ARROW_LEFT, "0").forEach(this::redraws);
    browser.find("#time").sendKeys(Keys.HOME);
    browser.awaitText("#clock", "^0:00");
    browser.find(MAP).sendKeys(" ");
    browser.awaitText("#clock", "^(?!0:00)");
  }

  @Test
  void whyItActedCountsTheMessagesOfAUsersController() throws IOException {
    Path example = Path.of("../examples/python/back_pressure.py").toAbsolutePath();
    report("run grid:1x2 --duration 60 --controller mine=exec:" + example);

    browser.awaitText(
        "#reasons", "(?s)The messages that it has sent so far.*r0c[01]\\s+[1-9]\\d*\\s+[1-9]");
    assertThat(browser.text("#verdict")).startsWith("mine at");
  }

  @Test
  void aComparisonShowsWhatItRestsOnAndWhoGainsAsTheJsonHasIt() throws IOException {
    Pages.Made made = pages.comparison();
    JsonNode result = made.json();
    JsonNode cop = result.at("/controllers/cop");
    JsonNode fixed = result.at("/controllers/fixed");

    assertThat(browser.text("#assumed"))
        .contains(
            "Vehicles with a radio: 80 % ▲",
            "Added message loss: 20 %",
            "Faults: crash",
            "Seeds: 1, 2",
            "Shingo " + result.get("shingo_version").asText());
    assertThat(browser.text("#controllers")).contains("cop is Shingo's controller");
    assertThat(number(browser.text("#caveats").replaceFirst("(?s).*?own plan for ", "")))
        .isCloseTo(100 * cop.get("fallback_share").asDouble(), within(0.11));
    assertThat(browser.text("#repeat code")).isEqualTo(result.get("command").asText());
    assertThat(browser.driver.findElements(By.cssSelector("#answer .change")))
        .hasSize(9)
        .allMatch(change -> change.getText().contains("±"));
    JsonNode spread = cop.get("by_vehicle");
    assertThat(browser.text("#slower"))
        .contains(
            "("
                + Math.round(
                    100 * spread.at("/all/slower").asDouble() / cop.get("vehicles").asDouble())
                + " %) were slower",
            "% of those without");
    assertThat(browser.rows("#vehicles"))
        .filteredOn(row -> row.get(0).equals("mean change (s)"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(number(row.get(2)))
                  .isCloseTo(spread.at("/with_radio/mean_s").asDouble(), within(0.051));
              assertThat(number(row.get(3)))
                  .isCloseTo(spread.at("/without_radio/mean_s").asDouble(), within(0.051));
            });
    assertThat(browser.rows("#classes"))
        .hasSize(cop.get("by_class").size())
        .allSatisfy(
            row ->
                assertThat(number(row.get(2)))
                    .isCloseTo(
                        cop.at("/by_class/" + row.get(0) + "/delay_s").asDouble(), within(0.051)));
    assertThat(browser.rows("#signals"))
        .hasSize(3)
        .allSatisfy(
            row -> {
              JsonNode ours = cop.at("/by_signal/" + row.get(0));
              JsonNode theirs = fixed.at("/by_signal/" + row.get(0));
              assertThat(number(row.get(2)))
                  .isCloseTo(
                      ours.get("delay_s").asDouble() - theirs.get("delay_s").asDouble(),
                      within(0.052));
              assertThat(number(row.get(5))).isCloseTo(ours.get("stops").asDouble(), within(0.006));
              assertThat(number(row.get(8)))
                  .isCloseTo(theirs.get("queue_p95_m").asDouble(), within(0.51));
              assertThat(number(row.get(9)))
                  .isCloseTo(100 * ours.get("fallback_share").asDouble(), within(0.11));
            });
    assertThat(cop.at("/by_signal/r0c2/fallback_share").asDouble()).isGreaterThan(0.95);

    browser.find("#signals th:nth-child(4) button").click();
    assertThat(browser.rows("#signals").stream().map(row -> -number(row.get(3))).toList())
        .isSorted();
    browser.find("#signals th:nth-child(1) button").click();
    assertThat(browser.rows("#signals"))
        .extracting(row -> row.get(0))
        .containsExactly("r0c2", "r0c1", "r0c0");

    browser.find("#signal-map .signal:last-child > g").click();
    browser.awaitText("#movements", "split failures at r0c2");
    assertThat(browser.find("#junction").getDomProperty("value")).isEqualTo("r0c2");
    assertThat(browser.rows("#movements").stream().mapToDouble(row -> number(row.get(1))).sum())
        .isEqualTo(
            Files.readAllLines(made.folder().resolve("signals.csv")).stream()
                .filter(line -> line.startsWith("1,cop,1,r0c2,"))
                .mapToDouble(line -> number(line.split(",", -1)[4]))
                .sum());
  }

  @Test
  void aClickOnTheMapMarksTheSignalAndItsRow() throws IOException {
    pages.comparison();
    String marked =
        "return [...document.querySelectorAll('#signal-map .ring')].map(ring => ring.parentNode.firstChild.textContent.split(':')[0])";

    for (String name : List.of("r0c0", "r0c2")) {
      browser
          .driver
          .findElement(
              By.xpath("//*[@class='signal'][starts-with(*[1], '" + name + "')]/*[name()='g']"))
          .click();
      assertThat(browser.list(marked)).containsExactly(name);
      assertThat(browser.text("#signals tr.chosen")).startsWith(name);
    }
    browser.find("#compared").sendKeys("actuated");
    browser.awaitText("#signal-map", "under actuated");
    assertThat(browser.list(marked)).containsExactly("r0c2");
  }

  @Test
  void aSignalInAGroupTellsItsCycleAndItsLeader() throws IOException {
    Path corridor = Path.of("../examples/corridor.conf").toAbsolutePath();
    // The replay starts just before a fault.
    JsonNode result =
        report("run " + corridor + " --duration 600 --fault kind=duplicate,share=0.1,from-s=590");
    JsonNode signal = result.at("/by_signal/r0c2");
    browser.awaitText(
        "#verdict",
        "It keeps a cycle of "
            + signal.get("cycle_s")
            + " s .* led by "
            + signal.get("leader").asText());
  }

  @Test
  void aChaosReportHasEveryRunWithItsFaultsAndVerdictsAsTheJsonHasThem() throws IOException {
    JsonNode result = report("chaos grid:1x2 --runs 4 --equipped 0.03 --recovery-time 240");

    assertThat(browser.text("h1")).startsWith("0 of 4 runs under faults failed");
    assertThat(browser.text("#caveats")).contains(result.at("/warnings/0").asText());
    assertThat(number(browser.text("#caveats").replaceFirst("(?s).*?own plan for ", "")))
        .isCloseTo(100 * result.get("fallback_share").asDouble(), within(0.11));
    assertThat(browser.text("#assumed")).containsPattern("Position error: \\S+ m to \\S+ m");
    assertThat(browser.rows("#checks"))
        .contains(List.of("safety", "4", "0", "0", "No light is unsafe."));
    assertThat(browser.rows("#runs")).hasSize(4);
    assertThat(browser.driver.findElements(By.cssSelector("#runs td.verdict")))
        .extracting(cell -> cell.getDomAttribute("title"))
        .containsExactlyElementsOf(
            result.findValues("checks").stream()
                .flatMap(checks -> checks.properties().stream())
                .map(check -> check.getKey() + ": " + check.getValue().asText())
                .toList());
    assertThat(browser.driver.findElements(By.cssSelector("#runs .fault")))
        .hasSize(result.get("faults").asInt());
    for (JsonNode fault : result.get("injected")) {
      assertThat(browser.rows("#runs").get(fault.get("seed").asInt() - 1).get(1))
          .contains(fault.get("kind").asText(), fault.get("from_s") + "–" + fault.get("until_s"));
    }
    for (int width : List.of(1360, 390)) {
      browser.driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
      assertThat(browser.find("#runs td.verdict:last-child").getRect())
          .matches(cell -> cell.width > 0 && cell.x + cell.width <= width);
      assertThat(browser.find("#runs .fault").getRect().x)
          .isGreaterThan(browser.find("#runs .ran").getRect().x);
    }
    browser.awaitText("#counts-1", "\\d+ vehicles");
  }

  @Test
  void aDeadAgentIsExplainedAtItsTime() throws IOException {
    report("run grid:1x1 --duration 120 --fault kind=crash,from-s=40,until-s=70");
    browser.awaitText("#verdict", "^cop at 0:35");
    browser.find("#time").sendKeys(Keys.ARROW_RIGHT.toString().repeat(10));
    browser.awaitText("#verdict", "No agent answers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "compare grid:1x1 --duration 60 --seeds 1,2 --sweep loss=0,0.5,1 | Sweep: ",
        "reproduce emission-cop --seeds 1 --duration 5 | The paper's findings, and ours"
      })
  void everyCommandHasItsPage(String line, String words) throws IOException {
    report(line);
    assertThat(browser.text("main")).contains(words);
  }

  @Test
  void namesFromASumoMapStayText() throws IOException {
    String name = Pages.HOSTILE_NAME;
    Path out = pages.sumo().folder();
    assertThat(browser.text("#junction")).contains(name);
    assertThat(browser.driver.executeScript("return document.images.length")).isEqualTo(0L);
    assertThat(Files.readAllLines(out.resolve("trips.csv")).get(1)).contains(",'=1+");
    browser.find("#measured").sendKeys("=");
    browser.awaitText("#movements", Pattern.quote(name));
    assertThat(browser.rows("#signals")).extracting(row -> row.get(0)).contains(name);
    assertThat(browser.save("#signals", "CSV", folder)).contains("\n'" + name + ",");
    assertThat(browser.save("#signal-map", "CSV", folder)).contains("\n'" + name + ",");
    assertThat(browser.save("#signal-map", "SVG", folder))
        .contains("&lt;img")
        .doesNotContain("<img");
    for (String file : List.of("signals.csv", "approaches.csv")) {
      assertThat(out.resolve(file)).content().contains(",'" + name + ",");
    }
    assertThat(browser.driver.executeScript("return document.images.length")).isEqualTo(0L);
  }

  @Test
  void aMotorwayLaneHasItsPictures() throws IOException {
    new InProcess(folder, "jam --duration 300 --out DIR/out").succeeded();
    browser.driver.get(folder.resolve("out/report.html").toUri().toString());
    Processes.patiently()
        .until(() -> !"0".equals(browser.find("img").getDomProperty("naturalWidth")));
    assertThat(browser.text("main")).contains("Without control", "With control", "CO2 per vehicle");
    assertThat(browser.save("section:has(img)", "SVG", folder))
        .contains("><title>Without control", "<path");
    assertThat(browser.save("section:has(img)", "CSV", folder))
        .startsWith("\ufeffline,time (s),distance (m)\r\n1,0,0\r\n")
        .containsPattern("\n2,[\\d.]+,1000\r");
  }
}
