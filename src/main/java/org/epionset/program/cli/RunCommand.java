package org.epionset.program.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.DeployedPlans;
import org.epionset.edge.kafka.Polling;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.cli.option.FlinkOptions;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.SeasonOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.job.DetectionJob;
import org.epionset.program.job.Environments;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Run the detection job, embedded or on the Flink cluster that it is submitted to.")
final class RunCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Option(
      names = "--weeks",
      paramLabel = "iso|mmwr",
      description = "The weeks of records that do not say, and of summed days.")
  private @Nullable WeekSystem weeks;

  @Option(names = "--absent-is-zero", description = "Periods without a record had no cases.")
  private @Nullable Boolean absentIsZero;

  @Option(
      names = "--from-savepoint",
      paramLabel = "FOLDER",
      description = "Embedded only. Default: this feed's last checkpoint.")
  private @Nullable Path savepoint;

  @Mixin private SeasonOptions season;
  @Mixin private KafkaOptions kafka;
  @Mixin private RegionsOption regions;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FlinkOptions flink;

  @Override
  public void run() {
    Settings settings =
        settingsFile.read(
            season,
            kafka,
            flink,
            regions,
            given ->
                SettingsOptions.set(
                    SettingsOptions.set(given, "feed.weeks", weeks),
                    "feed.absentIsZero",
                    absentIsZero));
    PrintWriter err = command.commandLine().getErr();
    if (!Environments.embedded()) {
      if (savepoint != null) {
        throw new BadInputException(
            "on a cluster, give the savepoint to Flink: flink run --fromSavepoint");
      }
      warnIfUncalibrated(settings, err);
      DetectionJob.submit(settings);
      return;
    }
    try (DetectionJob job = DetectionJob.startEmbedded(settings, savepoint)) {
      Path restored = job.state().restoredFrom();
      err.println(
          restored == null
              ? "Starting without state, and going on from what the alarm topic holds; checkpoints"
                  + " go to "
                  + job.state().directory()
                  + "."
              : "Resuming from " + restored + ".");
      err.println(
          "Watching "
              + settings.kafka().name(Topic.OBSERVATIONS)
              + "; alarms go to "
              + settings.kafka().name(Topic.ALARMS)
              + ". Stop with Ctrl-C.");
      warnIfUncalibrated(settings, err);
      watch(job, err);
    }
  }

  private static void warnIfUncalibrated(Settings settings, PrintWriter err) {
    DeployedPlans deployed = DeployedPlans.read(settings);
    List<WatchType> lacking =
        WatchTypes.ALL.stream()
            .filter(type -> !type.judgesSeasons() && deployed.content(type.planSlot()) == null)
            .toList();
    BiConsumer<String, Object> warn =
        (plan, alarm) ->
            err.println(
                "WARNING: "
                    + settings.kafka().name(Topic.TABLES)
                    + " holds no "
                    + plan
                    + ", so NO "
                    + alarm
                    + " can be raised. Run: epionset calibrate");
    if (deployed.shared().entries().stream().allMatch(PlanEntry::isRemoved)
        && deployed.keptSeason() == null) {
      warn.accept("calibration", "ALARM");
    } else {
      lacking.forEach(type -> warn.accept(type.name() + " plan", type.opening()));
    }
  }

  /** Tells of each restart, until the job ends. */
  static void watch(DetectionJob job, PrintWriter err) {
    String[] last = {"RUNNING"};
    Polling.until(
        () -> {
          String status = job.status();
          if (!status.equals(last[0])
              && (status.equals("RESTARTING") || last[0].equals("RESTARTING"))) {
            err.println(
                status.equals("RESTARTING")
                    ? "The job failed and restarts from its last checkpoint; --verbose shows more. "
                        + job.lastFailure()
                    : "The job has restarted.");
          }
          last[0] = status;
          return status.equals("FINISHED");
        });
  }
}
