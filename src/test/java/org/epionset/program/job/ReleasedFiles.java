package org.epionset.program.job;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.wire.ReviewRecords;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.DelayPlan;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.desk.Review;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.Watch;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.SharedPlan;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesHistory;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.outbreak.OutbreakType;
import org.epionset.engine.watch.season.Fit;
import org.epionset.engine.watch.season.MadeUpFeed;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.Pool;
import org.epionset.engine.watch.season.SeasonSettings;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.engine.watch.season.YearPlan;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Pipeline;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;

/**
 * What a release stores, for later releases' tests. Run it once, with a new folder under
 * src/test/resources/released, when a stored format changes.
 */
public final class ReleasedFiles {
  static final Path ALL = Path.of("src/test/resources/released");

  // One partition makes offsets plain counts; the retention keeps the seasons however old the files
  // get.
  static final String SETTINGS = "{feed: {retention: 36500d}, kafka: {partitions: 1}}";

  static final Review REVIEW =
      new Review(
          "review",
          "signal",
          SeriesId.of("Süd", "flu"),
          "wave",
          LocalDate.of(2025, 1, 19),
          12.5,
          "reviewer",
          Instant.parse("2025-01-21T08:00:00Z"),
          Review.Action.REAL,
          "Confirmed");
  private static final LocalDate MID_SEASON = LocalDate.of(2023, 1, 25);

  private ReleasedFiles() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Path scratch = Files.createTempDirectory("epionset-");
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      writeSavepoint(Files.createDirectories(folder.resolve("savepoint")), broker, scratch);
      writeTables(Files.createDirectories(folder.resolve("tables")));
      Files.write(folder.resolve("review.json"), ReviewRecords.write(REVIEW));
      FileUtils.copyDirectory(new File("schemas"), folder.resolve("schemas").toFile());
    } finally {
      FileUtils.deleteQuietly(scratch.toFile());
    }
    System.exit(0);
  }

  /** The events that a stored table raises on the counts. */
  static String events(byte[] record, double[] counts) {
    PlanEntry table = entry(record);
    Season season = table.season();
    return SeasonWatch.of(season, ((YearPlan) PlanRecords.FORMAT.open(table)).solved())
        .walk(SeasonValues.of(season, counts).counts())
        .stream()
        .map(found -> found.kind() + "@" + season.indexOf(found.period()))
        .collect(Collectors.joining(" "));
  }

  /**
   * The events that a stored wave plan raises week by week, as a stored delay corrects the counts.
   * Each is given with the week in which it first stood.
   */
  static String waveEvents(byte[] waves, byte[] delay, double[] counts) {
    Season season = SyntheticFeed.CALENDAR.season(2022, PeriodUnit.ISO_WEEK);
    Watch<?> watch =
        ((SharedPlan) PlanRecords.FORMAT.open(entry(waves))).of(SeriesId.of("A"), 0).watch();
    ReportingDelay learnt = ((DelayPlan) PlanRecords.FORMAT.open(entry(delay))).delay();
    List<Count> all = SeasonValues.of(season, counts).counts();
    Set<String> known = new HashSet<>();
    List<String> events = new ArrayList<>();
    for (int week = 1; week < all.size(); week++) {
      for (Finding found :
          watch.walk(
              learnt.correct(all.subList(0, week + 1), season.period(week).lastEpochDay()))) {
        if (known.add(found.kind() + " " + found.period())) {
          events.add(found.kind() + "@" + week);
        }
      }
    }
    return String.join(" ", events);
  }

  /** The settings that name a savepoint's table of regions, if it has one. */
  static String areas(Path savepoint) {
    Path table = savepoint.resolve("regions.csv").toAbsolutePath();
    return Files.exists(table) ? "feed: {areaWait: 1s, regions: " + table + "}" : "{}";
  }

  /** The events that a stored outbreak plan raises on the counts. */
  static String outbreakEvents(byte[] plan, double[] counts) {
    Season season = SyntheticFeed.CALENDAR.season(2022, PeriodUnit.ISO_WEEK);
    return ((SharedPlan) PlanRecords.FORMAT.open(entry(plan)))
        .of(SeriesId.of("A"), 0).watch().walk(SeasonValues.of(season, counts).counts()).stream()
            .map(found -> found.kind() + "@" + season.indexOf(found.period()))
            .collect(Collectors.joining(" "));
  }

  static PlanEntry entry(byte[] record) {
    return new PlanDecoder(null).entry(null, record, 0, 0);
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
    for (LocalDate day :
        List.of(
            LocalDate.of(2021, 11, 14), LocalDate.of(2021, 11, 21), LocalDate.of(2022, 10, 23))) {
      Observation right =
          before.stream()
              .filter(each -> each.period().lastDay().equals(day))
              .findFirst()
              .orElseThrow();
      before.set(before.indexOf(right), Observation.of(right.series(), right.period(), 50));
      after.add(right);
    }
    SyntheticFeed.writeAreas(4, folder.resolve("regions.csv"));
    Pipeline pipeline =
        Pipeline.create(broker.address(), scratch, "released", SETTINGS).with(areas(folder));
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
    Pipeline undisturbed =
        Pipeline.create(broker.address(), scratch, "undisturbed", SETTINGS).with(areas(folder));
    undisturbed.command("calibrate", all, "--from-season", 2021);
    undisturbed.publish(
        feed.stream().filter(each -> each.period().lastDay().getYear() > 2020).toList());
    undisturbed.runToEnd();
    Files.write(folder.resolve("standing-at-the-end.txt"), undisturbed.standing());
  }

  private static byte[] sharedPlan(WatchType type) {
    return PlanRecords.FORMAT.write(
        new Calibrator(Settings.of(Spec.EMPTY).calibration(null, null))
                .shared(slot -> null, new WatchStart(0, Map.of(), PlannedWatch.ALWAYS, "40-20"))
                .stream()
                .filter(plan -> plan.slot().equals(type.planSlot()))
                .findAny()
                .orElseThrow());
  }

  private static void writeTables(Path folder) throws IOException {
    SeriesHistory history =
        SeriesCounts.of(SyntheticFeed.of(1, 2018, 2022, 12), Counting.USUAL)
            .seasons(SyntheticFeed.CALENDAR);
    SeasonValues season = history.seasons().get(4);
    double[] counts = IntStream.range(0, season.size()).mapToDouble(season::cases).toArray();
    Files.write(
        folder.resolve("counts.txt"),
        Arrays.stream(counts).mapToObj(count -> Long.toString((long) count)).toList());
    byte[] outbreak = sharedPlan(OutbreakType.INSTANCE);
    Files.write(folder.resolve("outbreak.avro"), outbreak);
    Files.writeString(folder.resolve("outbreak.events"), outbreakEvents(outbreak, counts) + "\n");
    byte[] waves = sharedPlan(WaveType.INSTANCE);
    byte[] delay =
        PlanRecords.FORMAT.write(
            new Plan(
                history.series(),
                DelayPlan.SLOT,
                null,
                new DelayPlan(ReportingDelay.stated(List.of(0.6, 0.9)))));
    Files.write(folder.resolve("waves.avro"), waves);
    Files.write(folder.resolve("delay.avro"), delay);
    Files.writeString(folder.resolve("waves.events"), waveEvents(waves, delay, counts) + "\n");
    Map<String, String> specs = new TreeMap<>();
    RuleSpecs.names().forEach(rule -> specs.put(rule, "rule: {type: " + rule + "}"));
    specs.put("log-normal", "model: {type: log-normal}");
    specs.put("persistence", "model: {persistence: 0.3}");
    specs.put(
        "binomial", "model: {type: binomial, population: 1000000, before: 1.0e-5, during: 4.0e-5}");
    for (Map.Entry<String, String> spec : specs.entrySet()) {
      PerSeries<SeasonSettings> options = MadeUpFeed.settings(SpecText.fromYaml(spec.getValue()));
      Fit fit =
          Fit.of(
              history,
              season.season(),
              Pool.learn(List.of(history.before(2022)), options::of),
              options.shared());
      byte[] record =
          PlanRecords.value(
              Tables.entry(history.series(), season.season(), new PlanSolver().solve(fit.plan())));
      Files.write(folder.resolve(spec.getKey() + ".avro"), record);
      Files.writeString(folder.resolve(spec.getKey() + ".events"), events(record, counts) + "\n");
    }
  }
}
