package shingo.whole;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("shingo");

  @Test
  void arrowsRunOneWaySoNoAgentCanSeeAWorld() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cli")
        .definedBy("shingo.cli..")
        .layer("harness")
        .definedBy("shingo.sim..")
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
        .resideOutsideOfPackages("shingo.sim.harness", "shingo.sim.cluster")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "scala..")
        .check(CLASSES);
  }

  @Test
  void nettyStaysInTheTransports() {
    noClasses()
        .that()
        .resideOutsideOfPackages("shingo.proto.net", "shingo.sim.traci", "shingo.sim.http")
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
        .and()
        .resideOutsideOfPackage("shingo.agent.roadside..")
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
  void theAgentsPackagesFormNoCycle() {
    slices().matching("shingo.agent.(*)..").should().beFreeOfCycles().check(CLASSES);
  }
}
