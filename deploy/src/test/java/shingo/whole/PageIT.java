package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The report and the live view, in a real browser. */
class PageIT {
  private static final String MAP = "canvas.map";

  @TempDir Path folder;
  private Processes processes;
  private Browser browser;

  @BeforeEach
  void start() {
    processes = new Processes(folder);
    browser = new Browser();
  }

  @AfterEach
  void stop() {
    processes.close();
    if (browser != null) {
      browser.close();
    }
  }

  private JsonNode report(String line) throws IOException {
    JsonNode result = processes.shingo(line + " --json --out out").json();
    browser.driver.get(folder.resolve("out/report.html").toUri().toString());
    browser.awaitText("#counts-0", "\\d+ vehicles");
    return result;
  }

  private Processes.Started live(String line) throws IOException {
    Processes.Started started = processes.shingo(line + " --live");
    browser.driver.get(started.said("Watch it at (\\S+)\n"));
    browser.awaitText("#counts-0", "\\d+ vehicles");
    return started;
  }

  private void redraws(CharSequence key) {
    int before = browser.picture(MAP);
    browser.find(MAP).sendKeys(key);
    Processes.patiently()
        .atMost(Duration.ofSeconds(30))
        .until(() -> browser.picture(MAP) != before);
  }

  @Test
  void anHourOfTwentyOneSignalsIsWholeInUnder15MbAndPlaysByKeyboard() throws IOException {
    JsonNode means = report("compare grid:3x7 --seeds 1").get("controllers");
    double saving = 1 - means.at("/cop/co2_g").asDouble() / means.at("/fixed/co2_g").asDouble();
    assertThat(browser.text("h1")).startsWith("cop: " + Math.round(100 * saving) + " % less CO₂");
    assertThat(browser.text("#answer")).contains("±", "against fixed");
    assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(15_000_000);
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
        "compare grid:1x2 --duration 120 --seeds 1,2 --sweep loss=0,0.5,1 | Sweep: ",
        "chaos grid:1x2 --runs 2 | 0 of 2 runs under faults failed",
        "reproduce emission-cop --seeds 1 --duration 30 | The paper's findings, and ours"
      })
  void everyCommandHasItsPage(String line, String words) throws IOException {
    report(line);
    assertThat(browser.text("main")).contains(words);
  }

  @Test
  void namesFromASumoMapStayText() throws IOException {
    Programs.needed("sumo");
    String name = "</script><img src=x onerror=alert(1)>{{data}}";
    processes.shingo("export grid:1x2 --duration 100 --to .").succeeded();
    Path net = folder.resolve("scenario.net.xml");
    Files.writeString(
        net,
        Files.readString(net)
            .replaceAll("(<tlLogic id|tl)=\"r0c0\"", "$1=\"" + name.replace("<", "&lt;") + "\""));
    Path routes = folder.resolve("scenario.rou.xml");
    Files.writeString(
        routes, Files.readString(routes).replace("<vehicle id=\"", "<vehicle id=\"=1+"));
    report("run scenario.sumocfg");
    assertThat(browser.text("#junction")).contains(name);
    assertThat(browser.driver.executeScript("return document.images.length")).isEqualTo(0L);
    assertThat(Files.readAllLines(folder.resolve("out/trips.csv")).get(1)).contains(",'=1+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --nodes 2"})
  void aLiveRunObeysItsControls(String where) throws IOException {
    Processes.Started run = live("run grid:1x2 --duration 600 --json --live-speed 5" + where);
    browser.find("#junction").sendKeys("r0c0");
    browser.find("#cut-1").click();
    browser.awaitText("#verdict", "Lost letters from r0c1");
    browser.find("#kill").click();
    browser.awaitText("#verdict", "No agent answers");
    browser.find("#kill").click();
    browser.awaitText("#verdict", "^cop at");
    browser.find("#loss").sendKeys(Keys.END);
    browser.awaitText("#verdict", "Lost \\d+ beacon");
    browser.find("#play").click();
    browser.awaitText("#status", "Paused");
    browser.find("#speed").sendKeys(Keys.END);
    browser.find("#play").click();
    browser.awaitText("#status", "It has ended");
    assertThat(run.json().get("messages_lost").asInt()).isPositive();
    assertThat(run.json().get("safety_violations").asInt()).isZero();
  }

  @Test
  void aRoadsideUnitIsShownWithoutControls() throws IOException {
    live("rsu grid:1x2 --signal r0c1 --listen 127.0.0.1:0");
    browser.awaitText("#verdict", "It asks for the fixed plan");
    assertThat(browser.find("#play").isDisplayed()).isFalse();
    browser.find("#junction").sendKeys("r0c0");
    browser.awaitText("#verdict", "not seen from here");
  }

  @Test
  void aMotorwayLaneHasItsPictures() throws IOException {
    processes.shingo("jam --duration 300 --out out").succeeded();
    browser.driver.get(folder.resolve("out/report.html").toUri().toString());
    Processes.patiently()
        .until(() -> !"0".equals(browser.find("img").getDomProperty("naturalWidth")));
    assertThat(browser.text("main")).contains("Without control", "With control", "CO2 per vehicle");
  }
}
