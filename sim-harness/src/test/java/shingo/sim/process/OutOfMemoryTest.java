package shingo.sim.process;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shingo.testing.Slow;

@Slow
class OutOfMemoryTest {
  @TempDir Path folder;

  /** Runs out of memory in the way that it is told, and would then go on for ever. */
  public static final class Leak {
    private static final List<Object> HELD = new ArrayList<>();
    static volatile Object garbage;

    public static void main(String[] args) throws InterruptedException {
      OutOfMemory.watch();
      switch (args[0]) {
        case "thread" -> new Thread(Leak::fill).start();
        case "actor" ->
            ActorSystem.create(
                Behaviors.setup(
                    context -> {
                      HELD.add(new byte[1 << 30]);
                      return Behaviors.empty();
                    }),
                "leak");
        default -> thrash();
      }
      new CountDownLatch(1).await();
    }

    private static void fill() {
      while (true) {
        HELD.add(new byte[1000]);
      }
    }

    /** Leaves so little room that every few allocations need a full collection. */
    private static void thrash() {
      Runtime heap = Runtime.getRuntime();
      while (heap.totalMemory() - heap.freeMemory() < 0.95 * heap.maxMemory()) {
        for (int i = 0; i < 1000; i++) {
          HELD.add(new Object[] {new byte[100]});
        }
      }
      while (true) {
        garbage = new byte[10_000];
      }
    }

    private Leak() {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"thread", "actor", "thrashing"})
  void itEndsTheProcessWithOneLine(String how) throws IOException, InterruptedException {
    Path said = folder.resolve("said");
    Process process =
        new ProcessBuilder(
                JavaCommand.of(
                    List.of("-Xmx48m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"),
                    List.of(Leak.class.getName(), how)))
            .redirectErrorStream(true)
            .redirectOutput(said.toFile())
            .start();
    try {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(Files.readAllLines(said))
        .filteredOn(line -> !line.startsWith("SLF4J"))
        .singleElement()
        .asString()
        .startsWith("shingo: out of memory")
        .contains("JAVA_OPTS=-Xmx");
    assertThat(process.exitValue()).isEqualTo(1);
  }
}
