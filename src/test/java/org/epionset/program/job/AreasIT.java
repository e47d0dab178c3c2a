package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.LateFeed;
import org.epionset.testing.Pipeline;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Districts, states and a country, by age and sex, on a real broker. */
class AreasIT {
  private static final int WEEKS = 3 * 52 + 20;
  private static final List<String> GROUPS =
      List.of("young / f", "young / m", "old / f", "old / m");
  private static final String TABLE =
      "region,parent\na,North\nb,North\nc,South\nd,South\nNorth,Country\nSouth,Country\n";
  private static final String FROM_SEASON = "--from-season=2016";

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
  void shuffledRevisedAndKilledTheJobEndsWithTheEventsOfDetectAndOfReplay() throws IOException {
    Random random = new Random(1);
    List<Observation> reports = reports(random);
    Path file = write(reports, "reports.csv");
    Pipeline pipeline =
        pipeline(
            "killed",
            "strata: [age, sex], regions: "
                + Files.writeString(scratch.resolve("regions.csv"), TABLE));
    List<String> detected =
        events(pipeline.command("detect", file, "--stratum=age,sex", FROM_SEASON, "--format=csv"));
    assertThat(String.join(" ", detected))
        .contains(
            "Country|total / total|RISE",
            "North|old / total|ONSET",
            "a|total / f|FALL",
            "c|young / m|OUTBREAK");
    pipeline.command("calibrate", file, "--stratum=age,sex", FROM_SEASON);

    Collections.shuffle(reports, random);
    int parts = 2;
    for (int part = 0; part < parts; part++) {
      List<Observation> own =
          reports.subList(part * reports.size() / parts, (part + 1) * reports.size() / parts);
      try (ChildProcess job =
              pipeline.process("job" + part, List.of("run", "--parallelism", 1 + part % 2));
          TopicWriter publisher = pipeline.publisher()) {
        for (int i = 0; i < own.size(); i++) {
          publisher.send(own.get(i), Instant.ofEpochMilli(own.get(i).version()));
          // The job is killed while it holds or judges the last reports.
          if (i == own.size() / 3 || i == 2 * own.size() / 3) {
            publisher.flush();
            pipeline.awaitCaughtUp();
          }
        }
        assertThat(job.output()).contains(part == 0 ? "Starting without state" : "Resuming from");
      }
    }
    pipeline.runToEnd();

    assertThat(standing(pipeline)).isEqualTo(detected);
    assertThat(pipeline.alarms())
        .extracting(record -> record.getId() + record.getRevision())
        .doesNotHaveDuplicates();
    assertThat(pipeline.alarms()).extracting(AlarmRecord::getEvent).contains("RETRACTED");
    // The topic gives the plans that the file gave.
    assertThat(pipeline.command("calibrate", FROM_SEASON, "--dry-run").err()).contains("Nothing");
    assertThat(
            events(
                pipeline.command(
                    "replay",
                    file,
                    "--stratum=age,sex",
                    FROM_SEASON,
                    "--calibrate-every=100",
                    "--format=csv")))
        .isEqualTo(detected);
    assertThat(
            events(
                pipeline.command(
                    "detect",
                    file,
                    "--stratum=age,sex",
                    FROM_SEASON,
                    "--parallelism=2",
                    "--format=csv")))
        .isEqualTo(detected);
  }

  @Test
  void aTableThatIsAddedChangedOrRemovedTakesEffectOnTheRestoredState() throws IOException {
    Path file =
        write(
            reports(new Random(2)).stream()
                .filter(report -> report.series().indicator().equals(GROUPS.get(1)))
                .toList(),
            "few.csv");
    Pipeline pipeline = pipeline("changed", "").with("watches: [outbreak, wave]");
    pipeline.command("publish", file, "--indicator=age");
    pipeline.command("calibrate", FROM_SEASON);
    Path savepoint = runFrom(null, pipeline);
    Spec without = pipeline.tree();
    List<String> alone = standing(pipeline);

    for (String table : List.of(TABLE, "region,parent\na,West\nb,West\nc,West\n")) {
      pipeline =
          pipeline.with(
              "feed: {regions: " + Files.writeString(scratch.resolve("changing.csv"), table) + "}");
      savepoint = runFrom(savepoint, pipeline);

      assertThat(standing(pipeline))
          .isNotEqualTo(alone)
          .containsExactlyElementsOf(
              events(
                  pipeline.command(
                      "detect", file, "--indicator=age", FROM_SEASON, "--format=csv")));
    }
    assertThat(pipeline.command("alarms", "--status", "--format=csv").out())
        .contains("West")
        .doesNotContain("North", "Country");
    pipeline = new Pipeline(pipeline.folder(), without, Settings.of(without)).with("{}");
    runFrom(savepoint, pipeline);

    assertThat(standing(pipeline)).isNotEmpty().isEqualTo(alone);
  }

  private static Path runFrom(Path savepoint, Pipeline pipeline) {
    try (DetectionJob job = DetectionJob.startEmbedded(pipeline.settings(), savepoint)) {
      return pipeline.finish(job);
    }
  }

  private static Pipeline pipeline(String name, String feed) {
    return Pipeline.create(
        broker.address(),
        scratch,
        name,
        "{season: 40-20, delay: none, feed: {areaWait: 1s, " + feed + "}}");
  }

  /**
   * Some counts are missing, and one in ten is first reported too low. District c has an outbreak
   * among boys.
   */
  private static List<Observation> reports(Random random) {
    List<Observation> reports = new ArrayList<>();
    int loaded = YearRound.FIRST.plus(140).lastEpochDay();
    for (String region : List.of("a", "b", "c", "d")) {
      for (String group : GROUPS) {
        ToDoubleFunction<Period> mean =
            period ->
                YearRound.peaking(5).applyAsDouble(period)
                    * (region.equals("c")
                            && group.equals(GROUPS.get(1))
                            && period.equals(YearRound.FIRST.plus(146))
                        ? 5
                        : 1);
        for (Observation last : YearRound.of(SeriesId.of(region, group), WEEKS, mean, 40)) {
          long known = Math.max(loaded, last.period().lastEpochDay() + 2) * LateFeed.DAY;
          int trouble = random.nextInt(30);
          if (trouble < 3) {
            reports.add(
                Observation.of(last.series(), last.period(), Math.rint(last.cases() / 2))
                    .withVersion(known));
            reports.add(last.withVersion(known + 7 * LateFeed.DAY));
          } else if (trouble > 3) {
            reports.add(last.withVersion(known));
          }
        }
      }
    }
    return reports;
  }

  private static Path write(List<Observation> reports, String name) throws IOException {
    return Files.write(
        scratch.resolve(name),
        Stream.concat(
                Stream.of("region,age,sex,date,cases,as_of"),
                reports.stream()
                    .map(
                        each ->
                            String.join(
                                ",",
                                each.series().region(),
                                each.series().indicator().replace(" / ", ","),
                                each.period().lastDay().toString(),
                                Long.toString((long) each.cases()),
                                LocalDate.ofEpochDay(each.version() / LateFeed.DAY).toString())))
            .toList());
  }

  private static List<String> standing(Pipeline pipeline) {
    return events(pipeline.command("alarms", "--format=csv"));
  }

  /** The events that stand after the printed records, sorted. */
  private static List<String> events(CommandRun run) {
    Map<String, String> standing = new HashMap<>();
    for (NamedCsvRecord row : CsvReader.builder().ofNamedCsvRecord(run.out())) {
      if (row.getField("event").equals("RETRACTED")) {
        standing.remove(row.getField("retracts"));
      } else {
        standing.put(
            row.getField("id"),
            Stream.of("region", "indicator", "event", "date")
                .map(row::getField)
                .collect(Collectors.joining("|")));
      }
    }
    return standing.values().stream().sorted().toList();
  }
}
