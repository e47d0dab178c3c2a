package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.epionset.edge.wire.ReviewRecords;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.series.SeriesId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredTablesTest {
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
  void aReleasedTableRaisesTheEventsThatItRaisedThen(String name) throws IOException {
    for (String release : List.of("1.0.0", "1.1.0", "1.2.0")) {
      Path tables = ReleasedFiles.ALL.resolve(release).resolve("tables");
      assertThat(
              ReleasedFiles.events(
                  Files.readAllBytes(tables.resolve(name + ".avro")), counts(tables)))
          .as(release)
          .contains("ONSET", "END")
          .isEqualTo(Files.readString(tables.resolve(name + ".events")).strip());
    }
  }

  @Test
  void aReleasedWavePlanAndDelayRaiseTheEventsThatTheyRaisedThen() throws IOException {
    Path tables = ReleasedFiles.ALL.resolve("1.2.0/tables");
    assertThat(waveEvents(tables))
        .contains("RISE", "FALL")
        .isEqualTo(Files.readString(tables.resolve("waves.events")).strip());
  }

  /**
   * The watch's method has changed since, and a FALL now waits until its count is nearly complete.
   */
  @Test
  void theWavePlanOfRelease110StillAnnouncesItsWave() throws IOException {
    Path tables = ReleasedFiles.ALL.resolve("1.1.0/tables");
    String then = Files.readString(tables.resolve("waves.events"));
    String now = waveEvents(tables);
    assertThat(firstWeek("RISE", now))
        .isBetween(firstWeek("RISE", then) - 3, firstWeek("RISE", then));
    assertThat(firstWeek("FALL", now))
        .isBetween(firstWeek("FALL", then), firstWeek("FALL", then) + 2);
  }

  @Test
  void aReleasedOutbreakPlanRaisesTheEventsThatItRaisedThen() throws IOException {
    Path tables = ReleasedFiles.ALL.resolve("1.2.0/tables");
    assertThat(
            ReleasedFiles.outbreakEvents(
                Files.readAllBytes(tables.resolve("outbreak.avro")), counts(tables)))
        .contains("OUTBREAK@", "OUTBREAK_END@")
        .isEqualTo(Files.readString(tables.resolve("outbreak.events")).strip());
  }

  @Test
  void aReleasedReviewOpensWhole() throws IOException {
    assertThat(
            ReviewRecords.read(Files.readAllBytes(ReleasedFiles.ALL.resolve("1.2.0/review.json"))))
        .isEqualTo(ReleasedFiles.REVIEW);
  }

  private static String waveEvents(Path tables) throws IOException {
    return ReleasedFiles.waveEvents(
        Files.readAllBytes(tables.resolve("waves.avro")),
        Files.readAllBytes(tables.resolve("delay.avro")),
        counts(tables));
  }

  private static int firstWeek(String kind, String events) {
    return Integer.parseInt(
        Pattern.compile(kind + "@(\\d+)")
            .matcher(events)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  /**
   * Otherwise the first calibration after an upgrade would rename every table, and write it anew.
   */
  @ParameterizedTest
  @ValueSource(strings = {"quickest", "uncertain", "binomial", "waves", "delay"})
  void aPlanIsWrittenAsTheLastReleaseWroteIt(String name) throws IOException {
    byte[] released =
        Files.readAllBytes(ReleasedFiles.ALL.resolve("1.1.0/tables/" + name + ".avro"));
    PlanEntry entry = ReleasedFiles.entry(released);
    Plan plan =
        new Plan(
            SeriesId.fromKey(entry.owner()),
            entry.slot(),
            entry.season(),
            PlanRecords.FORMAT.open(entry));

    PlanEntry written = ReleasedFiles.entry(PlanRecords.value(PlanRecords.FORMAT.entry(plan, 0)));
    assertThat(written).usingRecursiveComparison().isEqualTo(entry);
    assertThat(PlanRecords.FORMAT.write(plan)).isEqualTo(entry.content());
  }

  private static double[] counts(Path tables) throws IOException {
    return Files.readAllLines(tables.resolve("counts.txt")).stream()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
