package org.epionset;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.watch.WatchTypes;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> PARTS = List.of("math", "engine", "edge", "program");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(BadInputException.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassBelongsToAPartOrKeepsAReleasedName() {
    classes()
        .that()
        .resideOutsideOfPackages(packages(PARTS))
        .should()
        .resideInAnyPackage("org.epionset", "org.epionset.avro")
        .orShould()
        .haveNameMatching(
            "org\\.epionset\\.(cli\\.(Main|package-info)|job\\.state\\.(StateFormat.*|package-info))")
        .check(PRODUCT);
  }

  @Test
  void eachPartUsesOnlyEarlierOnes() {
    assertLayered(PARTS);
  }

  @Test
  void eachPackageOfTheEngineUsesOnlyEarlierOnes() {
    assertLayered(
        Stream.of(
                "series",
                "area",
                "settings",
                "plugin",
                "watch",
                "calibration",
                "signal",
                "monitor",
                "desk",
                "evaluate")
            .map(name -> "engine." + name)
            .toList());
  }

  @Test
  void aWatchIsNamedOnlyByItsOwnFolderTheListAndTheReadersOfOldFormats() {
    for (WatchType type : WatchTypes.ALL) {
      String folder = type.getClass().getPackageName() + "..";
      noClasses()
          .that()
          .resideOutsideOfPackages(folder, "org.epionset.edge.legacy")
          .and()
          .doNotBelongToAnyOf(WatchTypes.class)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(folder)
          .check(PRODUCT);
    }
  }

  @Test
  void theTimeIsReadFromAnInjectedClock() {
    noClasses()
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(LocalDate.class, "now")
        .orShould()
        .callMethod(LocalDate.class, "now", ZoneId.class)
        .check(PRODUCT);
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> file.resolveSibling("package-info.java"))
                  .distinct())
          .allMatch(Files::exists);
    }
  }

  @Test
  void theMathematicsAndTheEngineKnowNoPlatform() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("math", "engine")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.flink..",
            "org.apache.kafka..",
            "kafka..",
            "org.apache.avro..",
            "org.epionset.avro..",
            "com.fasterxml..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheJobsUseFlinkSoOtherCommandsNeverLoadIt() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.epionset.program.job..", "org.epionset.job.state")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void noNameStandsForTwoClasses() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  private static void assertLayered(List<String> layers) {
    for (int layer = 1; layer < layers.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(layers.subList(0, layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(layers.subList(layer, layer + 1)))
          .check(PRODUCT);
    }
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.epionset." + name + "..").toArray(String[]::new);
  }
}
