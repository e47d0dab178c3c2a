package org.epionset.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.epionset.BadInputException;
import org.epionset.evaluate.Backtest;
import org.epionset.evaluate.BacktestResult;
import org.epionset.evaluate.Reference;
import org.epionset.feed.SeriesHistory;
import org.epionset.input.Feed;
import org.epionset.job.FileJob;
import org.epionset.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "backtest",
    description = "Show how the detector and its rivals would have done on past seasons.")
final class BacktestCommand implements Runnable {
  private static final int MOST_WARNINGS = 20;

  enum Format {
    TEXT,
    CSV,
    JSON
  }

  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "Three or more seasons; - is standard input.")
  private String file;

  @Option(
      names = "--onsets",
      paramLabel = "FILE",
      description = "Your own dates: a CSV of region,onset and optionally end, season, indicator.")
  private @Nullable Path onsets;

  @Option(
      names = "--tolerance",
      paramLabel = "WEEKS",
      description = "An alarm this close to the onset is on time (default 2).")
  private int tolerance = 2;

  @Option(
      names = "--format",
      description = "text (default) for totals, csv for each season and method, or json for both.")
  private Format format = Format.TEXT;

  @Mixin private ReportOption report;
  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private TableOptions table;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    if (tolerance < 0 || tolerance > 26) {
      throw new BadInputException("--tolerance must be from 0 to 26 weeks, not " + tolerance);
    }
    Settings settings = table.settle(settingsFile.read(season, rule, table));
    int fromSeason = Objects.requireNonNullElse(rule.fromSeason(), 0);
    report.prepare(file);
    Feed feed = table.read(file, err);
    Reference reference =
        onsets == null
            ? Reference.retrospective()
            : OnsetFile.read(onsets, feed, settings.calendar());
    List<SeriesHistory> histories =
        feed.series().stream()
            .map(
                id ->
                    SeriesHistory.of(
                        feed.observations(id),
                        settings.calendar(),
                        settings.monitor().absentIsZero()))
            .toList();
    BacktestResult result;
    try (Progress progress = new Progress(err, "Replaying series", histories.size())) {
      result =
          Backtest.run(
              histories,
              settings.fit(),
              fromSeason,
              reference,
              tolerance,
              () -> progress.advance(1));
    }
    warn(result.warnings(), err);
    if (result.seasons().isEmpty()) {
      throw new BadInputException(
          file
              + ": no season can be scored; that takes two earlier seasons and "
              + (onsets == null ? "one that is all but over" : "a row in " + onsets));
    }
    PrintWriter out = command.commandLine().getOut();
    switch (format) {
      case TEXT -> BacktestOutput.text(result, out);
      case CSV -> BacktestOutput.csv(result, out);
      case JSON -> BacktestOutput.json(result, out);
    }
    if (report.wanted()) {
      // The page also shows the seasons that are not scored, so it takes the tables of detect.
      out.flush();
      err.println("Calibrating for the report...");
      FileJob.Result run = FileJob.run(settings, feed, rule.fromSeason(), true, report::note);
      report.write(settings, feed, run.tables(), result, err);
    }
  }

  private static void warn(List<String> warnings, PrintWriter err) {
    warnings.stream().limit(MOST_WARNINGS).forEach(text -> err.println("warning: " + text));
    if (warnings.size() > MOST_WARNINGS) {
      err.println(
          "warning: " + (warnings.size() - MOST_WARNINGS) + " more; --format json lists them all");
    }
  }
}
