package org.epionset.program.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.FlinkOptions;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.ReportOption;
import org.epionset.program.cli.option.RuleOptions;
import org.epionset.program.cli.option.SeasonOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.AdjustmentWarnings;
import org.epionset.program.cli.output.CalibrationLog;
import org.epionset.program.cli.output.NoteSummary;
import org.epionset.program.cli.output.RecordOutput;
import org.epionset.program.job.FileJob;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "detect",
    description =
        "Find the outbreaks, waves and epidemics in a file, judging each period by earlier ones"
            + " only.")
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

  @Option(
      names = "--notes",
      description = "Print every note on the calibration and on adjusted counts, not a summary.")
  private boolean notes;

  @Mixin private ReportOption report;
  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FlinkOptions flink;
  @Mixin private FileOptions table;
  @Mixin private RegionsOption regions;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Settings given = table.settle(settingsFile.read(season, rule, flink, table, regions));
    Integer fromSeason = rule.fromSeason();
    report.prepare(file);
    boolean onFlink = flink.isGiven() || settingsFile.assigns("flink") || Commands.calledByFlink();
    Feed feed = table.read(file, err);
    FileRun run = FileRun.of(given, feed, err);
    Settings settings = run.settings();
    List<SeriesCounts> counts = run.counts();
    List<JudgedSeries> judged;
    List<Envelope<?>> records;
    CalibrationLog log = new CalibrationLog(err, counts.size());
    try (log) {
      if (onFlink) {
        records = FileJob.run(settings, feed, fromSeason, log);
        // The job's records do not hold every period, which the warnings and the report need.
        judged = run.judge(fromSeason, series -> {});
      } else {
        judged = run.judge(fromSeason, log);
        records = FileRun.records(judged);
      }
    }
    if (log.tables() == 0
        && feed.series().stream()
            .noneMatch(series -> settings.watches().of(series).isWatchedAllYear())) {
      log.print(new NoteSummary(err, true));
      throw new BadInputException(
          file
              + ": no season could be monitored. The fit needs two earlier seasons; check --season"
              + " and --from-season, or give a model with --spec");
    }
    List<Envelope<StatusRecord>> statuses =
        Envelope.only(StatusRecord.class, records).stream()
            .sorted(
                Comparator.comparing(
                    each -> new SeriesId(each.record().getRegion(), each.record().getIndicator())))
            .toList();
    warnOfSilence(err, statuses.stream().map(Envelope::record).toList());
    NoteSummary summary = new NoteSummary(err, notes);
    log.print(summary);
    AdjustmentWarnings.print(summary, judged);
    summary.finish();
    err.println(run.budget().sentence());
    if (feed.unit() == PeriodUnit.DAY) {
      warnOfUnfinishedWeeks(err, feed, counts);
    }
    if (status) {
      RecordOutput.statuses(out, format, statuses);
    } else {
      RecordOutput.events(
          out,
          format,
          StandingEvents.of(Envelope.only(AlarmRecord.class, records), Envelope::record));
    }
    report.write(() -> run.desk(judged), Map.of(), err);
  }

  /** Days that are summed wait for the end of their week, and the file may end before that. */
  private static void warnOfUnfinishedWeeks(PrintWriter err, Feed feed, List<SeriesCounts> all) {
    SortedSet<String> high = new TreeSet<>();
    for (SeriesCounts counts : all) {
      if (!counts.isEmpty()) {
        Count last = counts.get(counts.size() - 1);
        double waiting =
            feed.observations(counts.series()).stream()
                .filter(
                    day ->
                        day.period().lastEpochDay() > last.period().lastEpochDay()
                            && !day.isMissing())
                .mapToDouble(Observation::cases)
                .sum();
        if (waiting > 2 * (last.knownCases() + 1)) {
          high.add(counts.series().label() + " (" + Explanation.figure(waiting) + ")");
        }
      }
    }
    if (!high.isEmpty()) {
      err.println(
          "Warning: the unfinished last week is not judged, and already has over twice the cases of"
              + " the week before; --daily each judges it: "
              + Wording.some(high, 10));
    }
  }

  private static void warnOfSilence(PrintWriter err, List<StatusRecord> statuses) {
    SortedSet<String> silent = new TreeSet<>();
    for (StatusRecord status : statuses) {
      if (status.getState().equals(Status.State.NO_DATA.name())) {
        silent.add(RecordOutput.label(status.getRegion(), status.getIndicator()));
      }
    }
    if (!silent.isEmpty()) {
      err.println("Warning: no data at the end of the file for " + Wording.some(silent, 10));
    }
  }
}
