package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epionset.avro.StatusRecord;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.LateFeed;
import org.epionset.testing.Pipeline;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Late reports on a real broker. */
class VintagesIT {
  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of());
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void releaseByReleaseTheJobAnnouncesWhatReplayDoes() throws IOException {
    // All that was known by December 2016 comes as one release, on which both calibrate.
    long first = (WeekSystem.ISO.week(2016, 48).lastEpochDay() + 2) * LateFeed.DAY;
    Map<Long, List<Observation>> releases = new TreeMap<>();
    for (String region : List.of("A", "B", "C")) {
      Map<List<Object>, Observation> latest = new LinkedHashMap<>();
      for (Observation report :
          LateFeed.of(
              YearRound.of(SeriesId.of(region), 3 * 52 + 16, YearRound.peaking(5), 20),
              2,
              0.3,
              0.6,
              0.85)) {
        latest.put(
            List.of(report.period(), Math.max(first, report.version())),
            report.withVersion(Math.max(first, report.version())));
      }
      latest
          .values()
          .forEach(
              report ->
                  releases
                      .computeIfAbsent(report.version(), time -> new ArrayList<>())
                      .add(report));
    }
    Path whole =
        LateFeed.write(
            releases.values().stream().flatMap(List::stream).toList(),
            scratch.resolve("whole.csv"));
    Pipeline pipeline =
        Pipeline.create(
            broker.address(),
            scratch,
            "releases",
            "{delay: [0.3, 0.6, 0.85], kafka: {partitions: 1}, feed: {gapWait: 500ms}}");
    List<String> replayed =
        pipeline
            .command("replay", whole, "--calibrate-every", 1000, "--format", "csv")
            .out()
            .lines()
            .skip(1)
            .toList();
    assertThat(String.join(" ", replayed))
        .contains(",RISE,", ",ONSET,", ",END,", ",FALL,", ",RETRACTED,");

    pipeline.command(
        "publish", LateFeed.write(releases.remove(first), scratch.resolve("release.csv")));
    pipeline.command("calibrate");
    try (DetectionJob job = pipeline.start()) {
      pipeline.awaitCaughtUp();
      for (List<Observation> release : releases.values()) {
        pipeline.command("publish", LateFeed.write(release, scratch.resolve("release.csv")));
        LocalDate newest = release.get(release.size() - 1).period().lastDay();
        // A status is committed with the alarms of the same judgement.
        await()
            .atMost(Pipeline.PATIENCE)
            .until(
                () ->
                    pipeline.statuses().stream()
                            .filter(status -> newest.equals(status.getDate()))
                            .map(StatusRecord::getRegion)
                            .distinct()
                            .count()
                        == 3);
      }
      assertThat(job.status()).isEqualTo("RUNNING");
    }
    Function<String, String> region = line -> line.substring(0, 1);
    assertThat(
            pipeline
                .command("alarms", "--all", "--format", "csv")
                .out()
                .lines()
                .skip(1)
                .collect(Collectors.groupingBy(region)))
        .isEqualTo(
            replayed.stream()
                // The column asOf, which only a replay has, comes before the signal's id.
                .map(line -> line.replaceFirst("(.*),[0-9-]{10}(,[0-9a-f-]{36}[^\"]*)$", "$1$2"))
                .collect(Collectors.groupingBy(region)));
  }

  @Test
  void calibrationLearnsTheDelayFromTheTopicAndLetsGoOfItWhenToldTo() throws IOException {
    Path file =
        LateFeed.write(
            LateFeed.of(YearRound.of(SeriesId.of("A"), 60, period -> 300, 50), 2, 0.5, 0.8),
            scratch.resolve("late.csv"));
    Pipeline pipeline = Pipeline.create(broker.address(), scratch, "learnt", "season: none");
    pipeline.command("publish", file);
    assertThat(pipeline.command("calibrate").err()).contains("about 50% complete");
    String expected = pipeline.command("detect", file, "--status", "--format", "csv").out();
    try (DetectionJob job = pipeline.start()) {
      await()
          .atMost(Pipeline.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(status(pipeline))
                      .contains("corrected for reporting delay")
                      .isEqualTo(expected));
      pipeline.command("calibrate", "--delay", "none");
      await()
          .atMost(Pipeline.PATIENCE)
          .untilAsserted(
              () -> assertThat(status(pipeline)).doesNotContain("corrected for reporting delay"));
      assertThat(job.status()).isEqualTo("RUNNING");
    }
  }

  private static String status(Pipeline pipeline) {
    return pipeline.command("alarms", "--status", "--format", "csv").out();
  }
}
