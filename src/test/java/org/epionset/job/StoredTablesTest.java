package org.epionset.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredTablesTest {
  private static final Path TABLES = ReleasedFiles.FIRST.resolve("tables");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quickest",
        "window",
        "between",
        "both",
        "uncertain",
        "log-normal",
        "persistence",
        "binomial"
      })
  void aTableOfTheFirstReleaseRaisesTheEventsThatItRaisedThen(String name) throws IOException {
    double[] counts =
        Files.readAllLines(TABLES.resolve("counts.txt")).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(ReleasedFiles.events(Files.readAllBytes(TABLES.resolve(name + ".avro")), counts))
        .contains("ONSET", "END")
        .isEqualTo(Files.readString(TABLES.resolve(name + ".events")).strip());
  }
}
