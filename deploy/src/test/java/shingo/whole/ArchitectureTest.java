package shingo.whole;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
          .withImportOption(location -> !location.contains("/shingo/testing/"))
          .importPackages("shingo");

  /** The JVM starts the first, and Akka makes the second by its name. */
  private static final Set<String> PUBLIC_FOR_OTHER_REASONS = Set.of("Main", "PacketSerializer");

  /** Each module's root package, and those that it may use. */
  @ParameterizedTest
  @CsvSource({
    "spi,",
    "files,",
    "road, files",
    "proto,",
    "vehicle, proto road files",
    "agent, proto road spi files",
    "roadside, agent proto road spi files",
    "sim, agent vehicle proto road spi files",
    "report, sim agent vehicle proto road spi files",
    "cluster, report sim agent vehicle proto road spi files",
    "timing, report sim agent vehicle proto road spi files",
    "studies, roadside report sim agent vehicle proto road spi files"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, @Nullable String below) {
    Set<String> allowed = Set.of((below == null ? module : module + " " + below).split(" ", -1));
    Set<JavaClass> members = CLASSES.getPackage("shingo." + module).getClassesInPackageTree();
    assertThat(members).isNotEmpty();
    assertThat(
            members.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use -> {
                      String target = use.getTargetClass().getPackageName();
                      return target.startsWith("shingo.")
                          && !allowed.contains(target.split("\\.", -1)[1]);
                    })
                .map(Dependency::getDescription))
        .isEmpty();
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

  @Test
  void everyPackageSaysWhatItIsFor() {
    classes()
        .that()
        .resideOutsideOfPackage("shingo.proto.v1..")
        .should(
            be(
                describe(
                    "in a package with a package-info",
                    (JavaClass type) -> CLASSES.contain(type.getPackageName() + ".package-info"))))
        .check(CLASSES);
  }

  /** A type is needed if another package uses it, or if it is in the API of one that is needed. */
  @Test
  void aTypeIsPublicOnlyIfAnotherPackageNeedsIt() {
    Set<JavaClass> needed = new HashSet<>();
    for (JavaClass type : CLASSES) {
      for (Dependency use : type.getDirectDependenciesToSelf()) {
        if (!use.getOriginClass().getPackageName().equals(type.getPackageName())) {
          addWithItsApi(type, needed);
        }
      }
    }
    List<String> needless =
        CLASSES.stream()
            .filter(
                type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(resideOutsideOfPackages("shingo.spi", "shingo.proto.v1.."))
            .filter(type -> !needed.contains(type))
            .map(JavaClass::getSimpleName)
            .toList();
    assertThat(needless).hasSameElementsAs(PUBLIC_FOR_OTHER_REASONS);
  }

  private static void addWithItsApi(JavaClass type, Set<JavaClass> needed) {
    if (CLASSES.contain(type.getName()) && needed.add(type)) {
      type.getEnclosingClass().ifPresent(outer -> addWithItsApi(outer, needed));
      type.getMembers().stream()
          .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
          .flatMap(member -> member.getAllInvolvedRawTypes().stream())
          .forEach(used -> addWithItsApi(used, needed));
    }
  }
}
