package org.epionset.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.UnavailableException;
import org.epionset.avro.AlarmRecord;
import org.epionset.cli.option.FileOptions;
import org.epionset.cli.option.ReportOption;
import org.epionset.cli.output.RecordOutput;
import org.epionset.config.Settings;
import org.epionset.config.Spec;
import org.epionset.config.Topic;
import org.epionset.job.DeployedPlans;
import org.epionset.job.DetectionJob;
import org.epionset.job.kafka.Brokers;
import org.epionset.job.kafka.Polling;
import org.epionset.job.kafka.Topics;
import org.epionset.series.Feed;
import org.epionset.wire.Envelope;
import org.epionset.wire.StandingEvents;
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
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  @CommandLine.Spec private CommandSpec command;

  @Option(names = "--keep", description = "Stay up afterwards, to send counts and read alarms.")
  private boolean keep;

  @Option(names = "--format", paramLabel = "text|csv|json", description = "Default: text.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Mixin private ReportOption report;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    report.prepare("Influenza in southern Germany (Robert Koch Institute, SurvStat)", List.of());
    err.println("Starting a Kafka broker...");
    try (ScratchFolder scratch = new ScratchFolder();
        EmbeddedBroker broker =
            EmbeddedBroker.start(
                scratch.path().resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      Settings settings = settings(broker, scratch.path());
      Topics.check(settings.kafka(), true);
      Feed feed = example(err);
      PublishCommand.publish(feed, settings.kafka(), Instant.now(), err);
      err.println("Running the calibration job on Flink...");
      CalibrateCommand.calibrate(DeployedPlans.NONE, settings, null, FIRST_MONITORED, err);
      err.println("Running the detection job on Flink...");
      Path savepoint = detectAll(settings, scratch.path());
      List<Envelope<AlarmRecord>> events =
          StandingEvents.of(AlarmsCommand.records(settings.kafka()), Envelope::record);
      RecordOutput.events(out, format, events);
      out.flush();
      err.println(
          events.size()
              + " events, read back from "
              + settings.kafka().name(Topic.ALARMS)
              + ". Data: Robert Koch Institute (SurvStat), fluBYBW.");
      if (report.wanted()) {
        report.write(
            settings, FileRun.judge(settings, feed, FIRST_MONITORED, series -> {}), null, err);
      }
      if (keep) {
        try (DetectionJob job = DetectionJob.startEmbedded(settings, savepoint)) {
          err.print(instructions(broker, settings));
          err.flush();
          RunCommand.watch(job, err);
        }
      }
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

  private static Settings settings(EmbeddedBroker broker, Path scratch) {
    return Settings.of(
        Spec.EMPTY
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
    try (InputStream in =
        Objects.requireNonNull(
            DemoCommand.class.getResourceAsStream("/org/epionset/examples/" + EXAMPLE))) {
      return new FileOptions().read(EXAMPLE, in, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String instructions(EmbeddedBroker broker, Settings settings) {
    return """

    Kafka and Flink stay up until Ctrl-C. The example ends with 2008-W39; in another terminal:

    Send a count:
      printf 'region,week,cases\\nStuttgart,2008-W40,250\\n' | ./epionset publish - --brokers %1$s
      echo '{"region":"Freiburg","week":"2008-W40","cases":250}' | kcat -P -b %1$s -t %2$s
    Read the alarms:
      ./epionset alarms --brokers %1$s
      kcat -C -b %1$s -t %3$s -X isolation.level=read_committed
    Flink's web page:
      http://127.0.0.1:%4$d
    """
        .formatted(
            broker.address(),
            settings.kafka().name(Topic.OBSERVATIONS),
            settings.kafka().name(Topic.ALARMS),
            settings.flink().webPort());
  }
}
