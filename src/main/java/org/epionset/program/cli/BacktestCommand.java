package org.epionset.program.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epionset.AllCores;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.engine.evaluate.Backtest;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.KnownDates;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.OnsetFile;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.ReportOption;
import org.epionset.program.cli.option.RuleOptions;
import org.epionset.program.cli.option.SeasonOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.BacktestOutput;
import org.epionset.program.cli.output.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "backtest",
    description = "Show how the watches and their rivals would have done in the past.")
final class BacktestCommand implements Runnable {
  private static final int MOST_WARNINGS = 20;

  enum Format {
    TEXT,
    CSV,
    JSON
  }

  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "Past counts; - is standard input.")
  private String file;

  @Option(
      names = "--onsets",
      paramLabel = "FILE",
      description = "Your own dates: a CSV of region,onset and optionally end, season, indicator.")
  private @Nullable Path onsets;

  @Option(
      names = "--outbreaks",
      paramLabel = "FILE",
      description =
          "Known outbreaks, in place of planted ones: a CSV of region,onset and optionally end,"
              + " indicator.")
  private @Nullable Path outbreaks;

  @Option(
      names = "--tolerance",
      paramLabel = "WEEKS",
      description = "An ONSET or OUTBREAK this close to the reference is on time (default 2).")
  private int tolerance = 2;

  @Option(
      names = "--format",
      description =
          "text (default) for totals, csv for each season, wave or outbreak and method, or json for"
              + " both.")
  private Format format = Format.TEXT;

  @Mixin private ReportOption report;
  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FileOptions table;
  @Mixin private RegionsOption regions;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    if (tolerance < 0 || tolerance > 26) {
      throw new BadInputException("--tolerance must be from 0 to 26 weeks, not " + tolerance);
    }
    Settings given = table.settle(settingsFile.read(season, rule, table, regions));
    Integer fromSeason = rule.fromSeason();
    report.prepare(file);

    Feed feed = table.read(file, err);
    FileRun run = FileRun.of(given, feed, err);
    Settings settings = run.settings();
    List<SeriesCounts> counts = run.counts();
    CalibrationOptions options = settings.calibration(fromSeason, null);
    Set<SeriesId> series = counts.stream().map(SeriesCounts::series).collect(Collectors.toSet());
    WeekSystem weeks = feed.unit().weeks(options.counting().weeksForDays());
    Map<String, KnownDates> known = new HashMap<>();
    if (onsets != null) {
      known.put("ONSET", OnsetFile.read(onsets, series, weeks));
    }
    if (outbreaks != null) {
      known.put("OUTBREAK", OnsetFile.read(outbreaks, series, weeks));
    }
    List<JudgedSeries> judged;
    try (Progress progress = new Progress(err, "Replaying series", counts.size())) {
      judged = run.judge(fromSeason, notes -> progress.advance(1));
    }
    List<SeriesView> views = AllCores.map(judged, JudgedSeries::view);
    Map<WatchType, Scorecard> result;
    try (Progress progress =
        new Progress(err, "Scoring series", (long) judged.size() * WatchTypes.ALL.size())) {
      result =
          Backtest.run(
              views, new BacktestRequest(options, tolerance, known, () -> progress.advance(1)));
    }
    warn(result.values().stream().flatMap(scores -> scores.warnings().stream()).toList(), err);
    // Dates that were given and cannot be used are a mistake, whatever the other watches show.
    result.forEach(
        (type, scores) -> {
          KnownDates dates = known.get(type.opening().name());
          if (dates != null && scores.isEmpty()) {
            throw new BadInputException(
                file
                    + (type.judgesSeasons()
                        ? ": no season can be scored; that takes two earlier seasons and a row in "
                        : ": the " + type.name() + " watch can be scored on no row in ")
                    + dates.source());
          }
        });
    if (result.values().stream().allMatch(Scorecard::isEmpty)) {
      throw new BadInputException(
          file
              + ": no season can be scored; that takes two earlier seasons and one that is all but"
              + " over. Nor is there a wave to score, or more than a year to plant outbreaks in");
    }
    PrintWriter out = command.commandLine().getOut();
    switch (format) {
      case TEXT -> BacktestOutput.text(result, out);
      case CSV -> BacktestOutput.csv(result, out);
      case JSON -> BacktestOutput.json(result, out);
    }
    out.flush();
    report.write(() -> run.desk(judged), result, err);
  }

  private static void warn(List<String> warnings, PrintWriter err) {
    warnings.stream().limit(MOST_WARNINGS).forEach(text -> err.println("warning: " + text));
    if (warnings.size() > MOST_WARNINGS) {
      err.println(
          "warning: " + (warnings.size() - MOST_WARNINGS) + " more; --format json lists them all");
    }
  }
}
