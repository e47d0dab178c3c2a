package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Pipeline;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One calibration and one job for three diseases, each with its own watches. */
class IndicatorsIT {
  private static final String SETTINGS =
      """
      indicators:
        flu: {season: 40-20, watches: [season]}
        dengue: {season: none, rule: {alpha: 0.01}, regions: {South: {wave: {alpha: 0.2}}}}
      """;
  private static final LocalDate CUT = LocalDate.of(2018, 7, 15);

  @TempDir private Path scratch;

  @Test
  void historyPagesNobodyAndWhatFollowsIsWhatTheFileGives() throws IOException {
    List<Observation> feed = new ArrayList<>();
    for (String region : List.of("North", "South")) {
      feed.addAll(YearRound.of(SeriesId.of(region, "flu"), 290, YearRound.peaking(5), 30));
      feed.addAll(YearRound.of(SeriesId.of(region, "rsv"), 290, YearRound.peaking(30), 30));
      feed.addAll(YearRound.of(SeriesId.of(region, "dengue"), 290, YearRound.peaking(14, 40), 30));
    }
    Path whole = YearRound.write(feed, scratch.resolve("whole.csv"));
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      Pipeline pipeline = Pipeline.create(broker.address(), scratch, "indicators", SETTINGS);
      pipeline.publish(
          feed.stream().filter(each -> !each.period().lastDay().isAfter(CUT)).toList());
      assertThat(pipeline.command("calibrate").err())
          .contains("weeks 12-44", "the wave watch: new plan", "over by " + CUT);
      try (DetectionJob job = pipeline.start()) {
        pipeline.awaitCaughtUp();
        pipeline.publish(
            feed.stream().filter(each -> each.period().lastDay().isAfter(CUT)).toList());
        // A later calibration must not move the first day on.
        assertThat(pipeline.command("calibrate").err())
            .contains("Wrote")
            .doesNotContain("the wave watch");
        pipeline.finish(job);
      }

      List<String> announced =
          pipeline
              .command("alarms", "--format", "csv")
              .out()
              .lines()
              .skip(1)
              .map(IndicatorsIT::claim)
              .toList();
      // The summer's wave of RSV was on at the cut. Influenza's latest season was the winter
      // before.
      List<String> expected =
          pipeline
              .command("detect", whole, "--indicator", "indicator", "--format", "csv")
              .out()
              .lines()
              .skip(1)
              .filter(
                  line ->
                      line.split(",", -1)[3].compareTo(
                              line.contains(",flu,") ? "2017-10" : "2018-06")
                          > 0)
              // Nor is the end of a wave that was over by the cut.
              .filter(
                  line ->
                      !line.contains(",FALL,")
                          || LocalDate.parse(line.split(",", -1)[3]).isAfter(CUT))
              .map(IndicatorsIT::claim)
              .toList();
      assertThat(announced).isEqualTo(expected);
      assertThat(pipeline.alarms())
          .filteredOn(event -> "wave".equals(event.getRule()))
          .extracting(AlarmRecord::getEvent)
          .containsOnly("RISE", "FALL");
      assertThat(pipeline.alarms())
          .extracting(event -> event.getIndicator() + " " + event.getEvent())
          .contains("flu ONSET", "rsv ONSET", "rsv RISE", "rsv FALL", "dengue RISE")
          .doesNotContain("flu RISE", "dengue ONSET");
      assertThat(
              pipeline
                  .command("alarms", "--status", "--format", "json")
                  .out()
                  .lines()
                  .filter(line -> line.contains("North")))
          .satisfiesExactly(
              dengue ->
                  assertThat(dengue)
                      .contains("dengue", "\"waveBoundary\":")
                      .doesNotContain("UNWATCHED"),
              flu -> assertThat(flu).contains("\"wave\":\"UNWATCHED\""),
              rsv -> assertThat(rsv).contains("\"wave\":\"RISING\"", "\"waveSince\":\"2019-"));
    }
  }

  /** Region, season, event, date and id. A new table leaves the figures as they were announced. */
  private static String claim(String line) {
    return String.join(",", List.of(line.split(",", 6)).subList(0, 5));
  }
}
