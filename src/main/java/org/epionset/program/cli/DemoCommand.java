package org.epionset.program.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.DeployedPlans;
import org.epionset.edge.kafka.Polling;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.kafka.Topics;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.ReportOption;
import org.epionset.program.cli.output.DemoSummary;
import org.epionset.program.cli.output.NoteSummary;
import org.epionset.program.cli.output.RecordOutput;
import org.epionset.program.cli.output.SignalOutput;
import org.epionset.program.job.CalibrationJob;
import org.epionset.program.job.DetectionJob;
import org.epionset.program.live.Desk;
import org.epionset.program.live.Holdings;
import org.epionset.program.serve.LivePage;
import org.epionset.program.serve.Reviewers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Run the whole system on this machine, on seven real influenza seasons.")
final class DemoCommand implements Runnable {
  private static final String EXAMPLE = "influenza-southern-germany.csv";

  // The example starts in 2001, and the fit needs two seasons.
  private static final int FIRST_MONITORED = 2003;
  // With --feed, the weeks after this one are held back. It comes just before the example's last
  // epidemic.
  private static final Period LAST_LOADED = WeekSystem.ISO.week(2007, 46);
  // The example ends in a quiet summer, so its summary looks back to a week in which its last
  // epidemic began.
  private static final LocalDate SHOWN_DAY = LocalDate.of(2008, 1, 20);
  private static final LocalDate SHOWN_DAY_BEFORE_FEED = LocalDate.of(2007, 2, 18);
  private static final String REGIONS = "regions-southern-germany.csv";
  private static final String REVIEWER = "demo";
  private static final Path REPORT = Path.of("epionset-demo.html");
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  @CommandLine.Spec private CommandSpec command;

  @Option(
      names = "--keep",
      description = "Stay up afterwards with the live page, to send counts and read alarms.")
  private boolean keep;

  @Option(
      names = "--feed",
      arity = "0..1",
      fallbackValue = "3",
      paramLabel = "SECONDS",
      description =
          "With --keep: hold the last season back, and send a week of it every few seconds."
              + " Default: 3.")
  private @Nullable Double pace;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Of the live page. Default: any free one.")
  private int port;

  @Option(
      names = "--format",
      paramLabel = "text|csv|json",
      description = "Default: text, a summary; the others print every event.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Mixin private ReportOption report;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    if (pace != null && !(pace >= 0 && pace <= 3600)) {
      throw new BadInputException("--feed must be from 0 to 3600 seconds");
    }
    if (format == RecordOutput.Format.TEXT && Files.isWritable(Path.of(""))) {
      report.defaultTo(REPORT);
    }
    report.prepare("Influenza in southern Germany (Robert Koch Institute, SurvStat)", List.of());
    err.println("Starting a Kafka broker...");
    try (ScratchFolder scratch = new ScratchFolder();
        EmbeddedBroker broker =
            EmbeddedBroker.start(
                scratch.path().resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      String password = UUID.randomUUID().toString().substring(0, 8);
      Settings settings = settings(broker, scratch.path(), password);
      Topics.check(settings.kafka(), true);
      Feed feed = example(err);
      SortedMap<Integer, List<Observation>> heldBack = new TreeMap<>();
      try (TopicWriter observations = new TopicWriter(settings.kafka(), Topic.OBSERVATIONS)) {
        for (Observation report :
            feed.series().stream().flatMap(series -> feed.reports(series).stream()).toList()) {
          int day = report.period().lastEpochDay();
          if (pace != null && day > LAST_LOADED.lastEpochDay()) {
            heldBack.computeIfAbsent(day, unused -> new ArrayList<>()).add(report);
          } else {
            observations.send(report, settings.clock().instant());
          }
        }
      }
      err.println("Running the calibration job on Flink...");
      CalibrateCommand.calibrate(
          new CalibrationJob.Request(settings, DeployedPlans.NONE, null, FIRST_MONITORED, false),
          null,
          new NoteSummary(new PrintWriter(Writer.nullWriter()), false),
          err);
      err.println("Running the detection job on Flink...");
      Path savepoint = detectAll(settings, scratch.path());
      List<Envelope<AlarmRecord>> events =
          StandingEvents.of(AlarmsCommand.records(settings.kafka()), Envelope::record);
      if (format == RecordOutput.Format.TEXT) {
        Desk desk = Desk.of(Holdings.read(settings));
        DemoSummary.print(
            out, feed.series().size(), desk.series().size() - feed.series().size(), events);
        out.println("The desk, looking back:");
        SignalOutput.print(
            out,
            err,
            format,
            desk.on(pace == null ? SHOWN_DAY : SHOWN_DAY_BEFORE_FEED),
            Integer.MAX_VALUE);
        out.println();
      } else {
        RecordOutput.events(out, format, events);
      }
      out.flush();
      err.println(
          events.size()
              + " events, read back from "
              + settings.kafka().name(Topic.ALARMS)
              + ". Data: Robert Koch Institute (SurvStat), fluBYBW.");
      report.write(
          () -> {
            FileRun run = FileRun.of(settings, feed, err);
            return run.desk(run.judge(FIRST_MONITORED, series -> {}));
          },
          Map.of(),
          err);
      if (keep || pace != null) {
        stayUp(settings, savepoint, heldBack.values(), password, err);
      }
    }
  }

  private void stayUp(
      Settings settings,
      Path savepoint,
      Collection<List<Observation>> weeks,
      String password,
      PrintWriter err) {
    try (DetectionJob job = DetectionJob.startEmbedded(settings, savepoint);
        LivePage page = LivePage.start(settings, report.map());
        TopicWriter observations = new TopicWriter(settings.kafka(), Topic.OBSERVATIONS)) {
      err.print(instructions(settings, page.address(), password));
      err.flush();
      for (List<Observation> week : weeks) {
        Polling.until(
            Duration.ofMillis(Math.round(1000 * Objects.requireNonNull(pace))),
            () -> job.status().equals("FINISHED"));
        week.forEach(report -> observations.send(report, settings.clock().instant()));
        observations.flush();
        err.println("Sent " + week.get(0).period().label() + ".");
      }
      RunCommand.watch(job, err);
    }
  }

  /** Runs the job until it has taken all that is published, and returns its savepoint. */
  private static Path detectAll(Settings settings, Path scratch) {
    try (DetectionJob job = DetectionJob.startEmbedded(settings, null);
        Brokers brokers = Brokers.connect(settings.kafka())) {
      if (!Polling.until(
          PATIENCE,
          () ->
              job.status().equals("RUNNING")
                  && brokers.caughtUp(Topic.OBSERVATIONS)
                  && brokers.caughtUp(Topic.TABLES))) {
        throw new UnavailableException(
            "the detection job did not catch up; --verbose shows its log");
      }
      return job.stop(scratch.resolve("savepoints"), true);
    }
  }

  private Settings settings(EmbeddedBroker broker, Path scratch, String password) {
    Path regions = scratch.resolve(REGIONS);
    Path reviewers = scratch.resolve("reviewers");
    try (InputStream table = bundled(REGIONS)) {
      Files.copy(table, regions);
      Files.writeString(reviewers, Reviewers.line(REVIEWER, password));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Settings.of(
        Spec.EMPTY
            .with("serve", Map.of("port", port, "reviewers", reviewers.toString()))
            .with("feed", Map.of("regions", regions.toString(), "areaWait", "2s"))
            .with("kafka", Map.of("brokers", broker.address(), "format", "json", "partitions", 2))
            .with(
                "flink",
                Map.of(
                    "parallelism",
                    2,
                    "checkpointInterval",
                    "500ms",
                    "stateDirectory",
                    scratch.resolve("flink").toString(),
                    "webPort",
                    EmbeddedBroker.freePort())));
  }

  private static Feed example(PrintWriter err) {
    try (InputStream in = bundled(EXAMPLE)) {
      return new FileOptions().read(EXAMPLE, in, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream bundled(String name) {
    return Objects.requireNonNull(
        DemoCommand.class.getResourceAsStream("/org/epionset/examples/" + name));
  }

  private static String instructions(Settings settings, URI page, String password) {
    return """

    Kafka and Flink stay up until Ctrl-C. The example ends with 2008-W39; in another terminal:

    Send a count:
      printf 'region,week,cases\\nStuttgart,2008-W40,30\\nStuttgart,2008-W41,90\\n' | ./epionset publish - --brokers %1$s
      echo '{"region":"Freiburg","week":"2008-W40","cases":11}' | kcat -P -b %1$s -t %2$s
    Read the alarms:
      ./epionset alarms --follow --brokers %1$s
      ./epionset notify --webhook URL --page %5$s --brokers %1$s
      kcat -C -b %1$s -t %3$s -X isolation.level=read_committed
    Flink's web page:
      http://127.0.0.1:%4$d
    The live page, on which %6$s may review with the password %7$s:
      %5$s
    """
        .formatted(
            settings.kafka().brokers(),
            settings.kafka().name(Topic.OBSERVATIONS),
            settings.kafka().name(Topic.ALARMS),
            settings.flink().webPort(),
            page,
            REVIEWER,
            password);
  }
}
