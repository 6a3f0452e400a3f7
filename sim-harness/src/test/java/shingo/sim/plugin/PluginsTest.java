package shingo.sim.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.agent.Controllers;
import shingo.agent.control.ControllerKind;
import shingo.files.input.BadInputException;
import shingo.files.input.RunFailedException;
import shingo.files.settings.Flag;
import shingo.sim.harness.RunSpec;
import shingo.sim.harness.Simulator;
import shingo.sim.process.JavaCommand;
import shingo.sim.result.Figure;
import shingo.sim.result.Figures;
import shingo.sim.result.RunResult;
import shingo.sim.scenario.Scenario;
import shingo.sim.scenario.Scenarios;
import shingo.spi.ControllerProvider;
import shingo.spi.Layout;
import shingo.spi.SignalController;
import shingo.spi.View;

class PluginsTest {
  @TempDir Path folder;

  public static class Stubborn implements ControllerProvider {
    @Override
    public String name() {
      return "test.plug-in";
    }

    @Override
    public SignalController create(Layout layout) {
      return view -> 0;
    }
  }

  public static final class Astray extends Stubborn {
    @Override
    public SignalController create(Layout layout) {
      return view -> layout.stages();
    }
  }

  public static final class Incomplete extends Stubborn {
    @Override
    public SignalController create(Layout layout) {
      return view -> {
        throw new NoClassDefFoundError("some/Library");
      };
    }
  }

  public static final class Hanging extends Stubborn {
    @Override
    public SignalController create(Layout layout) {
      return view -> {
        new Semaphore(0).acquireUninterruptibly();
        return 0;
      };
    }
  }

  public static final class Exiting extends Stubborn {
    @Override
    public SignalController create(Layout layout) {
      System.exit(0);
      return view -> 0;
    }

    public static void main(String[] args) {
      Scenario scenario = Scenarios.load("grid:1x1", List.of(), null);
      new Simulator(1)
          .run(new RunSpec(scenario, JarPlugin.kind(new Exiting()), 1, false), share -> {});
    }
  }

  /** It would fail if it were ever asked. */
  public static final class Gated extends Stubborn {
    @Override
    public SignalController create(Layout layout) {
      return view -> -1;
    }
  }

  public static final class Gambler extends Stubborn {
    @Override
    public SignalController create(Layout layout) {
      return new SignalController() {
        @Override
        public boolean knowsEnough(View view) {
          return true;
        }

        @Override
        public int choose(View view) {
          return layout.random().nextInt(layout.stages());
        }
      };
    }
  }

  public static final class Impostor extends Stubborn {
    @Override
    public String name() {
      return "fixed";
    }
  }

  public static final class Formula extends Stubborn {
    @Override
    public String name() {
      return "=1,2";
    }
  }

  private List<ControllerKind> load(String providers) throws IOException {
    try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("one.jar")))) {
      jar.putNextEntry(new ZipEntry("META-INF/services/" + ControllerProvider.class.getName()));
      jar.write(providers.getBytes(StandardCharsets.UTF_8));
    }
    return Plugins.addedTo(Controllers.ALL, folder.toString());
  }

  private Figures run(Class<?> provider) throws IOException {
    return run(provider, "radio.equipped", 1).figures();
  }

  private RunResult run(Class<?> provider, String setting, double value) throws IOException {
    List<Flag> flags =
        List.of(new Flag("test", "demand.duration-s", 600), new Flag("test", setting, value));
    ControllerKind kind = Controllers.named("test.plug-in", load(provider.getName()));
    try (var simulator = new Simulator(1)) {
      return simulator.run(
          new RunSpec(Scenarios.load("grid:1x1", flags, null), kind, 1, false), share -> {});
    }
  }

  @Test
  void withNothingToHearAPlugInStaysOnTheOwnPlanUnlessItDecidesOtherwise() throws IOException {
    RunResult gated = run(Gated.class, "radio.equipped", 0);
    RunResult gambler = run(Gambler.class, "radio.equipped", 0);

    assertThat(gated.figures().get(Figure.FALLBACK_SHARE)).isEqualTo(1);
    assertThat(gated.warnings())
        .singleElement()
        .matches(one -> one.text().contains("fallback_share"));
    assertThat(gambler.figures().get(Figure.FALLBACK_SHARE)).isLessThan(0.05);
    assertThat(gambler.warnings()).isEmpty();
    assertThat(run(Gambler.class, "radio.equipped", 0).traceHash()).isEqualTo(gambler.traceHash());
  }

  @Test
  void aPlugInThatHangsFailsTheRunAndSaysWhere() {
    assertThatThrownBy(() -> run(Hanging.class, "control.timeout-s", 1))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("r0c0", "test.plug-in gave no answer in 1 s", "PluginsTest.java");
  }

  @Test
  void aPlugInThatExitsIsNamedAndTheStatusIsOne() throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                JavaCommand.of(
                    List.of("-XX:TieredStopAtLevel=1"), List.of(Exiting.class.getName())))
            .start();

    assertThat(process.errorReader(StandardCharsets.UTF_8).lines())
        .filteredOn(line -> !line.startsWith("SLF4J"))
        .singleElement()
        .asString()
        .contains("r0c0", "test.plug-in called System.exit", "PluginsTest.java");
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @Test
  void aPlugInThatNeverChangesIsObeyedUpToTheMaximumRed() throws IOException {
    Figures figures = run(Stubborn.class);
    assertThat(figures.get(Figure.SAFETY_VIOLATIONS) + figures.get(Figure.UNFINISHED)).isZero();
    assertThat(figures.get(Figure.WAIT_MAX)).isGreaterThan(90);
  }

  @Test
  void aFaultOfAPlugInFailsTheRunAndNamesIt() {
    assertThatThrownBy(() -> run(Astray.class))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("test.plug-in chose stage 2, and there are only 0 to 1");
    assertThatThrownBy(() -> run(Incomplete.class))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("test.plug-in threw", "some/Library", "PluginsTest.java");
  }

  @ParameterizedTest
  @CsvSource({
    "shingo.sim.plugin.PluginsTest$Impostor, as another controller is",
    "shingo.sim.plugin.PluginsTest$Formula, Use up to 40 letters",
    "no.Such, no.Such not found",
    "'', holds no controller"
  })
  void aBadProviderIsRefused(String provider, String cause) {
    assertThatThrownBy(() -> load(provider))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void soIsAPathThatIsNoJar() throws IOException {
    Path text = Files.writeString(folder.resolve("text.jar"), "text");
    assertThatThrownBy(() -> Plugins.addedTo(List.of(), text.toString()))
        .hasMessageContaining("text.jar: is not a jar");
    assertThatThrownBy(() -> Plugins.addedTo(List.of(), text + "x"))
        .hasMessageContaining("text.jarx: no such file");
  }
}
