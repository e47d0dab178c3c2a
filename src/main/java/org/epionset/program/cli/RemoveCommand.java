package org.epionset.program.cli;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.DeployedPlans;
import org.epionset.edge.kafka.ObservationReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.ObservationDecoder;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.SettingsOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "remove",
    description =
        "Remove a series, such as a misspelt region: retract its events and drop its counts, status"
            + " and tables.")
final class RemoveCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "REGION", description = "Its name, exactly as it was sent.")
  private String region;

  @Option(names = "--indicator", paramLabel = "NAME", description = "Its indicator, if it has one.")
  private String indicator = "";

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    Settings settings = settingsFile.read(kafka);
    SeriesId series = SeriesId.of(region, indicator);
    long latest = latestReportTime(settings, series);
    // A report may be dated up to a day ahead.
    Instant time = Instant.ofEpochMilli(Math.max(latest, settings.clock().millis()));
    try (TopicWriter observations = new TopicWriter(settings.kafka(), Topic.OBSERVATIONS)) {
      observations.send(
          series.key().getBytes(StandardCharsets.UTF_8), ObservationDecoder.removal(series, time));
    }
    try (TopicWriter tables = new TopicWriter(settings.kafka(), Topic.TABLES)) {
      List<PlanEntry> own = new ArrayList<>();
      DeployedPlans.forEach(
          settings.kafka(),
          key ->
              key != null && new String(key, StandardCharsets.UTF_8).endsWith("/" + series.key()),
          own::add);
      own.stream()
          .filter(entry -> entry.owner().equals(series.key()) && !entry.isRemoved())
          .forEach(entry -> tables.remove(entry.key()));
    }
    command
        .commandLine()
        .getErr()
        .println(
            "Removed "
                + series.label()
                + ". The detection job retracts its events; counts that are reported later start it"
                + " anew.");
  }

  /** Refuses a name that was never sent, since this command is for names that are hard to spell. */
  private static long latestReportTime(Settings settings, SeriesId series) {
    LongSummaryStatistics times = new LongSummaryStatistics();
    SortedSet<String> alike = new TreeSet<>();
    new ObservationReader(settings)
        .readLast(
            Long.MAX_VALUE,
            submission -> {
              if (submission instanceof Observation report && report.series().equals(series)) {
                times.accept(report.version());
              } else if (submission
                  .series()
                  .region()
                  .strip()
                  .equalsIgnoreCase(series.region().strip())) {
                alike.add(BadInputException.quote(submission.series().label()));
              }
            });
    if (times.getCount() == 0) {
      throw new BadInputException(
          settings.kafka().name(Topic.OBSERVATIONS)
              + " holds no count of "
              + BadInputException.quote(series.label())
              + (alike.isEmpty()
                  ? "; epionset alarms --status lists the series"
                  : ", but of " + Wording.some(alike, 10) + "; see --indicator"));
    }
    return times.getMax();
  }
}
