package org.epionset.cli;

import java.io.PrintWriter;
import org.epionset.BadInputException;
import org.epionset.cli.option.FileOptions;
import org.epionset.cli.option.FlinkOptions;
import org.epionset.cli.option.KafkaOptions;
import org.epionset.cli.option.RuleOptions;
import org.epionset.cli.option.SeasonOptions;
import org.epionset.cli.option.SettingsOptions;
import org.epionset.cli.output.CalibrationLog;
import org.epionset.config.Settings;
import org.epionset.config.Topic;
import org.epionset.job.CalibrationJob;
import org.epionset.series.Feed;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Fit and solve each series' latest and next season, and write the tables to Kafka.")
final class CalibrateCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The history. Default: the observation topic.")
  private @Nullable String file;

  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FlinkOptions flink;
  @Mixin private FileOptions table;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    Settings settings = table.settle(settingsFile.read(season, rule, kafka, flink, table));
    calibrate(settings, file == null ? null : table.read(file, err), rule.fromSeason(), err);
  }

  static void calibrate(
      Settings settings, @Nullable Feed history, @Nullable Integer fromSeason, PrintWriter err) {

    CalibrationLog log = new CalibrationLog(err, history == null ? -1 : history.series().size());
    try (log) {
      CalibrationJob.run(settings, history, fromSeason, log);
    }
    if (log.tables() == 0) {
      throw new BadInputException(
          "no table was written. The fit needs two seasons of history; publish them, name a file,"
              + " or give a model with --spec");
    }
    err.println(
        "Wrote " + log.tables() + " tables to " + settings.kafka().name(Topic.TABLES) + ".");
  }
}
