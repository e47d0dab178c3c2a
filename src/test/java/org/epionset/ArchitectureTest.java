package org.epionset;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "calendar",
          "series",
          "model",
          "rule",
          "watch",
          "calibration",
          "monitor",
          "evaluate",
          "config",
          "file",
          "present",
          "avro",
          "wire",
          "job",
          "live",
          "cli");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(BadInputException.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void everyClassBelongsToALayer() {
    String[] known =
        Stream.concat(Stream.of("org.epionset"), Stream.of(layers(0, LAYERS.size())))
            .toArray(String[]::new);
    classes().should().resideInAnyPackage(known).check(PRODUCT);
  }

  @Test
  void eachLayerUsesOnlyEarlierOnes() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(0, layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers(layer, layer + 1))
          .check(PRODUCT);
    }
  }

  @Test
  void theMathematicsKnowsNoPlatform() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(0, LAYERS.indexOf("evaluate") + 1))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.flink..",
            "org.apache.kafka..",
            "kafka..",
            "org.apache.avro..",
            "com.fasterxml..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheJobsUseFlinkSoOtherCommandsNeverLoadIt() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.epionset.job..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void noNameStandsForTwoClasses() {
    assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(layer -> "org.epionset." + layer + "..")
        .toArray(String[]::new);
  }
}
