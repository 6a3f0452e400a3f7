package shingo.whole;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .withImportOption(location -> !location.contains("/shingo/benchmarks/"))
          .importPackages("shingo");

  @Test
  void arrowsRunOneWaySoNoAgentCanSeeAWorld() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("shingo.cli..")
        .layer("harness")
        .definedBy(
            "shingo.sim..",
            "shingo.report..",
            "shingo.cluster..",
            "shingo.studies..",
            "shingo.roadside..")
        .layer("intersection")
        .definedBy("shingo.agent..")
        .layer("vehicle")
        .definedBy("shingo.vehicle..")
        .layer("proto")
        .definedBy("shingo.proto..")
        .layer("road")
        .definedBy("shingo.road..")
        .layer("spi")
        .definedBy("shingo.spi..")
        .whereLayer("spi")
        .mayNotAccessAnyLayer()
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("harness")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("intersection")
        .mayOnlyAccessLayers("proto", "road", "spi")
        .whereLayer("vehicle")
        .mayOnlyAccessLayers("proto", "road")
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .whereLayer("road")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @Test
  void akkaStaysInTheShells() {
    noClasses()
        .that()
        .resideOutsideOfPackages("shingo.sim.harness", "shingo.cluster")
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
        .resideInAnyPackage("shingo.agent..", "shingo.vehicle..")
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
