package shingo.whole;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import shingo.cli.InProcess;

/** The live view, in a real browser. */
class LivePageIT {
  private static final String WATCH_IT = "Watch it at (\\S+)\\R";

  @RegisterExtension final Pages pages = new Pages();
  @TempDir Path folder;
  private Browser browser;

  @BeforeEach
  void start() {
    browser = pages.browser();
  }

  private void watch(InProcess command) {
    browser.driver.get(command.said(WATCH_IT));
    browser.awaitText("#counts-0", "\\d+ vehicles");
  }

  /** Cuts a link, kills an agent and restarts it, sets a loss of 50 %, and pauses. */
  private void meddle() {
    browser.find("#junction").sendKeys("r0c0");
    browser.find("#cut-1").click();
    browser.awaitText("#verdict", "Lost letters from r0c1");
    browser.find("#kill").click();
    browser.awaitText("#verdict", "No agent answers");
    browser.find("#kill").click();
    browser.awaitText("#verdict", "^cop at");
    // The middle of the slider.
    browser.find("#loss").click();
    browser.awaitText("#loss-text", "50 %");
    browser.awaitText("#verdict", "Lost \\d+ beacon");
    browser.find("#play").click();
    browser.awaitText("#status", "Paused");
  }

  private void finish() {
    browser.find("#speed").sendKeys(Keys.END);
    browser.find("#play").click();
    browser.awaitText("#status", "It has ended");
  }

  @Test
  void whatIsDoneByHandIsToldEverywhereAndThePrintedCommandRepeatsIt() throws IOException {
    // The file's own loss must be given again, and must keep its draws beside the one by hand.
    Files.writeString(
        folder.resolve("town.conf"),
        "grid { rows = 1, columns = 2 }, faults = [{ kind = loss, share = 0.1, from-s = 100 }]");
    try (var run =
        new InProcess(
            folder,
            "run DIR/town.conf --duration 240 --flow 400 --live --live-speed 5 --out DIR/out")) {
      watch(run);
      meddle();
      finish();
      String printed = run.succeeded();
      JsonNode result = new ObjectMapper().readTree(folder.resolve("out/result.json").toFile());

      assertThat(result.get("injected"))
          .map(
              one ->
                  one.get("kind").asText()
                      + " "
                      + one.get("place").asText()
                      + " "
                      + one.path("loss").asText()
                      + (one.get("until_s").isNull() ? "" : "healed"))
          .containsExactly(
              "loss at=[] 0.1",
              "partition between=[r0c0, r0c1] ",
              "crash at=[r0c0] healed",
              "loss at=[] 0.5");
      assertThat(printed)
          .contains(
              "3 faults were made by hand",
              "added message loss: up to 50 %",
              "faults: loss of 10 %, partition, crash, loss of 50 %");

      String live = browser.driver.getWindowHandle();
      assertThat(browser.text("#status")).contains("report.html");
      browser.find("#report").click();
      browser
          .driver
          .switchTo()
          .window(
              Browser.soon()
                  .until(
                      () ->
                          browser.driver.getWindowHandles().stream()
                              .filter(one -> !one.equals(live))
                              .toList(),
                      others -> others.size() == 1)
                  .get(0));
      try {
        browser.awaitText("#counts-1", "\\d+ vehicles");
        assertThat(browser.text("#assumed")).contains("partition, crash, loss of 50 %");
        assertThat(browser.text("main")).contains("The faults that acted", "between=[r0c0, r0c1]");
        assertThat(browser.text("#repeat code"))
            .isEqualTo(result.get("command").asText())
            .contains("--fault 'kind=crash")
            .doesNotContain("--live");
      } finally {
        browser.driver.close();
        browser.driver.switchTo().window(live);
      }

      List<String> words = new ArrayList<>(List.of("--json"));
      words.addAll(
          0,
          shellWords(
              printed.replaceFirst("(?s).*To repeat this run:\\s+shingo ([^\\n]*).*", "$1")));
      JsonNode repeated = new InProcess(words).json();
      for (String key :
          List.of(
              "/trace_hash",
              "/messages_lost",
              "/injected",
              "/baseline/trace_hash",
              "/by_vehicle")) {
        assertThat(repeated.at(key)).as(key).isEqualTo(result.requiredAt(key));
      }
      assertThat(result.get("safety_violations").asInt()).isZero();
    }
  }

  private static List<String> shellWords(String line) {
    return Pattern.compile("'([^']*)'|\\S+")
        .matcher(line)
        .results()
        .map(word -> word.group(word.group(1) == null ? 0 : 1))
        .toList();
  }

  @Test
  void aRunOnNodesObeysItsControlsToo() throws IOException {
    try (var run =
        new InProcess(
            folder,
            "run grid:1x2 --duration 180 --flow 400 --json --live --live-speed 5 --nodes 2")) {
      watch(run);
      meddle();
      finish();
      assertThat(browser.text("#status")).contains("--out DIR");
      JsonNode result = run.json();
      assertThat(result.get("messages_lost").asInt()).isPositive();
      assertThat(result.get("safety_violations").asInt()).isZero();
      assertThat(result.get("injected").findValuesAsText("kind"))
          .containsExactly("partition", "crash", "loss");
    }
  }

  @Test
  void killAndCutAreInViewAndAReloadKeepsTheHistory() {
    try (var run = new InProcess(folder, "run grid:2x2 --live --live-speed 30")) {
      browser.resize(1280, 600);
      watch(run);
      browser.awaitText("#clock", "/ (?!0:0)");
      browser.find("#play").click();
      browser.awaitText("#status", "Paused");

      browser.driver.navigate().refresh();
      browser.awaitText("#clock", "/ (?!0:0)");
      browser.find("#time").sendKeys(Keys.HOME, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
      browser.awaitText("#clock", "^0:0[0-2] ");
      browser.awaitText("#verdict", "^cop at 0:0[0-2]");

      String inView =
          "scrollTo(0, 0); return [...document.querySelectorAll('#kill, [id^=cut-]')].map(one => one.getBoundingClientRect().bottom <= innerHeight)";
      assertThat(browser.list(inView)).containsExactly("true", "true", "true");
      browser.resize(390, 700);
      assertThat(browser.list(inView)).containsExactly("true", "true", "true");
    }
  }

  @Test
  void aRoadsideUnitIsShownWithoutControls() {
    try (var unit =
        new InProcess(folder, "rsu grid:1x2 --signal r0c1 --listen 127.0.0.1:0 --live")) {
      watch(unit);
      browser.awaitText("#verdict", "It asks for the fixed plan");
      assertThat(browser.find("#play").isDisplayed()).isFalse();
      browser.find("#junction").sendKeys("r0c0");
      browser.awaitText("#verdict", "not seen from here");
    }
  }
}
