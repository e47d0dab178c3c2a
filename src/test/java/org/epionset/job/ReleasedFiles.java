package org.epionset.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.epionset.avro.TableRecord;
import org.epionset.cli.EmbeddedBroker;
import org.epionset.feed.Observation;
import org.epionset.feed.SeasonValues;
import org.epionset.feed.SeriesHistory;
import org.epionset.fit.Fit;
import org.epionset.fit.FitOptions;
import org.epionset.fit.Pool;
import org.epionset.job.kafka.TopicReader;
import org.epionset.monitor.Detector;
import org.epionset.monitor.SeasonTable;
import org.epionset.monitor.TableSolver;
import org.epionset.rule.Rules;
import org.epionset.settings.Topic;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;
import org.epionset.wire.RecordFormat;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.SingleObject;
import org.epionset.wire.SpecText;
import org.epionset.wire.TableCodec;

/**
 * What a release stores, for later releases' tests. Run it once, with a new folder under
 * src/test/resources/released, when a stored format changes.
 */
public final class ReleasedFiles {
  static final Path FIRST = Path.of("src/test/resources/released/1.0.0");

  // One partition makes offsets plain counts; the retention keeps the seasons however old the files
  // get.
  static final String SETTINGS = "{feed: {retention: 36500d}, kafka: {partitions: 1}}";

  private static final LocalDate MID_SEASON = LocalDate.of(2023, 1, 25);

  private ReleasedFiles() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path scratch = Files.createTempDirectory("epionset-");
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      writeSavepoint(Files.createDirectories(folder.resolve("savepoint")), broker, scratch);
      writeTables(Files.createDirectories(folder.resolve("tables")));
    } finally {
      FileUtils.deleteQuietly(scratch.toFile());
    }
    System.exit(0);
  }

  /** The events that a stored table raises on the counts. */
  static String events(byte[] record, double[] counts) {
    SeasonTable table =
        SeasonTable.open(
            TableCodec.stored(new SingleObject<>(new TableRecord()).decode(record).getContent()));
    List<String> events = new ArrayList<>();
    double[] state = Detector.start(table);
    for (int week = 0; week < counts.length; week++) {
      Detector.step(
          table,
          state,
          week,
          counts[week],
          Double.NaN,
          found -> events.add(found.kind() + "@" + found.assessment().index()));
    }
    return String.join(" ", events);
  }

  private static void writeSavepoint(Path folder, EmbeddedBroker broker, Path scratch)
      throws IOException {
    List<Observation> feed = SyntheticFeed.of(4, 2019, 2022, 11);
    Path all = SyntheticFeed.write(feed, scratch.resolve("all.csv"));
    List<Observation> before =
        new ArrayList<>(
            feed.stream()
                .filter(
                    each ->
                        each.period().lastDay().isBefore(MID_SEASON)
                            && each.period().lastDay().getYear() > 2020)
                .toList());
    List<Observation> after =
        new ArrayList<>(
            feed.stream().filter(each -> !each.period().lastDay().isBefore(MID_SEASON)).toList());
    // A false alarm in each of the two seasons, which only the restored job can retract.
    for (LocalDate day : List.of(LocalDate.of(2021, 10, 24), LocalDate.of(2022, 10, 23))) {
      Observation right =
          before.stream()
              .filter(each -> each.period().lastDay().equals(day))
              .findFirst()
              .orElseThrow();
      before.set(before.indexOf(right), Observation.of(right.series(), right.period(), 400));
      after.add(right);
    }
    Pipeline pipeline = Pipeline.create(broker.address(), scratch, "released", SETTINGS);
    pipeline.command("calibrate", all, "--from-season", 2021);
    pipeline.publish(before);
    try (DetectionJob job = pipeline.start()) {
      pipeline.awaitCaughtUp();
      FileUtils.copyDirectory(
          job.stop(scratch.resolve("savepoints"), false).toFile(), folder.toFile());
    }
    Files.writeString(
        folder.resolve("events-before.jsonl"),
        pipeline.command("alarms", "--all", "--format", "json").out());
    SyntheticFeed.write(after, folder.resolve("counts-after.csv"));
    Files.write(
        folder.resolve("offsets.properties"),
        List.of(
            "observations=" + before.size(),
            "tables="
                + TopicReader.readAll(pipeline.settings().kafka(), Topic.TABLES, bytes -> bytes)
                    .size()));
    Pipeline undisturbed = Pipeline.create(broker.address(), scratch, "undisturbed", SETTINGS);
    undisturbed.command("calibrate", all, "--from-season", 2021);
    undisturbed.publish(feed);
    undisturbed.runToEnd();
    Files.write(folder.resolve("standing-at-the-end.txt"), undisturbed.standing());
  }

  private static void writeTables(Path folder) throws IOException {
    SeriesHistory history =
        SeriesHistory.of(SyntheticFeed.of(1, 2018, 2022, 12), SyntheticFeed.CALENDAR, false);
    SeasonValues season = history.seasons().get(4);
    double[] counts = IntStream.range(0, season.size()).mapToDouble(season::cases).toArray();
    Files.write(
        folder.resolve("counts.txt"),
        Arrays.stream(counts).mapToObj(count -> Long.toString((long) count)).toList());
    Map<String, String> specs = new TreeMap<>();
    Rules.names().forEach(rule -> specs.put(rule, "rule: {type: " + rule + "}"));
    specs.put("log-normal", "model: {type: log-normal}");
    specs.put("persistence", "model: {persistence: 0.3}");
    specs.put(
        "binomial", "model: {type: binomial, population: 1000000, before: 1.0e-5, during: 4.0e-5}");
    for (Map.Entry<String, String> spec : specs.entrySet()) {
      FitOptions options = FitOptions.of(SpecText.fromYaml(spec.getValue()));
      Fit fit =
          Fit.of(
              history,
              season.season(),
              Pool.learn(List.of(history.before(2022)), options),
              options);
      byte[] record =
          new RecordWriter(RecordFormat.AVRO)
              .write(
                  TableCodec.record(
                      history.series(),
                      season.season(),
                      new TableSolver().solve(fit.spec(), fit.effort())));
      Files.write(folder.resolve(spec.getKey() + ".avro"), record);
      Files.writeString(folder.resolve(spec.getKey() + ".events"), events(record, counts) + "\n");
    }
  }
}
