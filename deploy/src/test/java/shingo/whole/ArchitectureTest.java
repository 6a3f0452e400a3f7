package shingo.whole;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.agent.IntersectionActor;

class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .withImportOption(location -> !location.contains("/shingo/benchmarks/"))
          .importPackages("shingo");

  /** Each module's root package, and those that it may use. */
  @ParameterizedTest
  @CsvSource({
    "spi,",
    "road,",
    "proto,",
    "vehicle, proto road",
    "agent, proto road spi",
    "roadside, agent proto road spi",
    "sim, agent vehicle proto road spi",
    "report, sim agent vehicle proto road spi",
    "cluster, report sim agent vehicle proto road spi",
    "studies, roadside report sim agent vehicle proto road spi"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, @Nullable String below) {
    String[] allowed = (below == null ? module : module + " " + below).split(" ", -1);
    noClasses()
        .that()
        .resideInAPackage("shingo." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("shingo..")
                .and(
                    resideOutsideOfPackages(
                        Stream.of(allowed)
                            .map(name -> "shingo." + name + "..")
                            .toArray(String[]::new))))
        .check(CLASSES);
  }

  /**
   * The arrows hide the worlds from the intersection agent. This hides them from the motorway's.
   */
  @Test
  void theJamAbsorptionAgentCannotSeeAWorld() {
    noClasses()
        .that()
        .resideInAPackage("shingo.studies.jam")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("shingo.sim..", "shingo.studies.jam.motorway")
        .check(CLASSES);
  }

  @Test
  void akkaStaysInTheActors() {
    noClasses()
        .that()
        .resideOutsideOfPackages("shingo.sim.harness", "shingo.cluster")
        .and()
        .doNotBelongToAnyOf(IntersectionActor.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "scala..")
        .check(CLASSES);
  }

  @Test
  void nettyStaysInTheTransports() {
    noClasses()
        .that()
        .resideOutsideOfPackages("shingo.roadside.udp", "shingo.sim.traci", "shingo.report.http")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.netty..")
        .check(CLASSES);
  }

  @Test
  void generatedClassesStayBehindTheCodec() {
    noClasses()
        .that()
        .resideOutsideOfPackage("shingo.proto..")
        .and()
        .doNotHaveSimpleName("MapProtobufCodec")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("shingo.proto.v1..", "com.google.protobuf..")
        .check(CLASSES);
  }

  @Test
  void agentsReadNoFileNoSocketAndNoClock() {
    noClasses()
        .that()
        .resideInAnyPackage("shingo.agent..", "shingo.vehicle..", "shingo.studies.jam")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.io..",
            "java.nio.file..",
            "java.net..",
            "java.time..",
            "shingo.road.sumo..",
            "shingo.road.grid..")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Math.class, "random")
        .check(CLASSES);
  }

  @Test
  void noShutdownHookIsAddedForAProgramThatIsRunningAlready() {
    // A stop between the start and the hook would leave the program behind.
    noClasses()
        .that()
        .resideOutsideOfPackages("shingo.sim.process", "shingo.cli")
        .should()
        .callMethod(Runtime.class, "addShutdownHook", Thread.class)
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("shingo.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
