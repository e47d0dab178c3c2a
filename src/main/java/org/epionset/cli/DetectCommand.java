package org.epionset.cli;

import java.io.PrintWriter;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epionset.BadInputException;
import org.epionset.avro.StatusRecord;
import org.epionset.input.Feed;
import org.epionset.job.FileJob;
import org.epionset.monitor.Status;
import org.epionset.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "detect",
    description = "Find the epidemics in a file, fitting each season on earlier ones only.")
final class DetectCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "A table of counts, or - for standard input.")
  private String file;

  @Option(names = "--format", paramLabel = "text|csv|json", description = "Default: text.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Option(
      names = "--status",
      description = "Print each series' state at the file's end, not the events.")
  private boolean status;

  @Mixin private ReportOption report;
  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FlinkOptions flink;
  @Mixin private TableOptions table;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Settings settings = table.settle(settingsFile.read(season, rule, flink, table));
    Integer fromSeason = rule.fromSeason();
    report.prepare(file);
    Feed feed = table.read(file, err);
    FileJob.Result result;
    CalibrationLog log = new CalibrationLog(err, feed.series().size());
    try (log) {
      result = FileJob.run(settings, feed, fromSeason, report.wanted(), log.andThen(report::note));
    }
    if (log.tables() == 0) {
      throw new BadInputException(
          file
              + ": no season could be monitored. The fit needs two earlier seasons; check --season"
              + " and --from-season, or give a model with --spec");
    }
    warnOfSilence(err, result);
    if (status) {
      RecordOutput.statuses(out, format, result.statuses());
    } else {
      RecordOutput.events(out, format, result.events());
    }
    report.write(settings, feed, result.tables(), null, err);
  }

  private static void warnOfSilence(PrintWriter err, FileJob.Result result) {
    SortedSet<String> silent = new TreeSet<>();
    for (StatusRecord status : result.statuses()) {
      if (status.getState().equals(Status.State.NO_DATA.name())) {
        silent.add(RecordOutput.label(status.getRegion(), status.getIndicator()));
      }
    }
    if (!silent.isEmpty()) {
      err.println("Warning: no data at the end of the file for " + CalibrationLog.some(silent, 10));
    }
  }
}
