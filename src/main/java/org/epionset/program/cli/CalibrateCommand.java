package org.epionset.program.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.DeployedPlans;
import org.epionset.edge.kafka.ObservationReader;
import org.epionset.engine.desk.Budget;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.plan.SharedPlan;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.FlinkOptions;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.RuleOptions;
import org.epionset.program.cli.option.SeasonOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.CalibrationLog;
import org.epionset.program.cli.output.ChangeLog;
import org.epionset.program.cli.output.NoteSummary;
import org.epionset.program.job.CalibrationJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Solve the watches' boundaries and each series' latest and next season, and write what has"
            + " changed to Kafka.")
final class CalibrateCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The history. Default: the observation topic.")
  private @Nullable String file;

  @Option(names = "--dry-run", description = "Say what would change, and write nothing.")
  private boolean dryRun;

  @Option(names = "--notes", description = "Print every note on the calibration, not a summary.")
  private boolean notes;

  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private KafkaOptions kafka;
  @Mixin private RegionsOption regions;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FlinkOptions flink;
  @Mixin private FileOptions table;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    Settings given = table.settle(settingsFile.read(season, rule, kafka, flink, table, regions));
    Feed history = file == null ? null : table.read(file, err);
    DeployedPlans deployed = DeployedPlans.read(given);
    Settings settings = given;
    String kept = deployed.keptSeason();
    if (kept != null && !settingsFile.sets("season", season)) {
      err.println(
          "Keeping the season "
              + kept
              + ", which this deployment had before its upgrade; --season auto finds each series'"
              + " own.");
      settings =
          settingsFile.read(
              season, rule, kafka, flink, table, regions, tree -> tree.with("season", kept));
    }
    settings = history == null ? settings : settings.with(history);
    Budget budget =
        Double.isNaN(settings.signals().budget())
            ? null
            : settings.budget(
                settings
                    .hierarchy()
                    .withSums(history == null ? seriesInTopic(settings) : history.series()));
    calibrate(
        new CalibrationJob.Request(
            budget == null ? settings : settings.with(budget),
            deployed,
            history,
            rule.fromSeason(),
            dryRun),
        budget,
        new NoteSummary(err, notes),
        err);
  }

  /**
   * A budget must be shared out before any series is calibrated, so the topic is read once more.
   */
  private static Set<SeriesId> seriesInTopic(Settings settings) {
    Map<SeriesId, Long> reported = new HashMap<>();
    Map<SeriesId, Long> removed = new HashMap<>();
    new ObservationReader(settings)
        .readLast(
            Long.MAX_VALUE,
            submission ->
                (submission instanceof Removal ? removed : reported)
                    .merge(submission.series(), submission.version(), Math::max));
    removed.forEach(
        (series, version) ->
            reported.computeIfPresent(series, (id, last) -> last > version ? last : null));
    return reported.keySet();
  }

  /** The budget is absent unless the settings state one. */
  static void calibrate(
      CalibrationJob.Request request,
      @Nullable Budget budget,
      NoteSummary summary,
      PrintWriter err) {
    CalibrationLog log =
        new CalibrationLog(
            err,
            request.history() == null || !request.settings().hierarchy().isEmpty()
                ? -1
                : request.history().series().size());
    ChangeLog changes = new ChangeLog();
    Set<SeriesId> series = new HashSet<>();
    List<CalibrationJob.SharedOutcome> shared;
    try (log) {
      shared =
          CalibrationJob.run(
              request,
              outcome -> {
                log.accept(outcome.notes());
                if (outcome.notes().end() != null) {
                  series.add(outcome.notes().series());
                }
                changes.add(CalibrationLog.nameOf(outcome.notes().series()), outcome.changes());
              });
    }
    log.print(summary);
    summary.finish();
    FileRun.warnOfAreas(request.settings(), series, err);
    if (log.tables() == 0
        && request.settings().watches().values().noneMatch(SeriesSettings::isWatchedAllYear)) {
      throw new BadInputException(
          "no table was written. The fit needs two seasons of history; publish them, name a file,"
              + " or give a model with --spec");
    }
    List<String> starts = new ArrayList<>();
    for (CalibrationJob.SharedOutcome outcome : shared) {
      if (outcome.plan().content() instanceof SharedPlan plan && !outcome.changes().isEmpty()) {
        changes.addShared("the " + plan.type().name() + " watch", outcome.changes());
        if (plan.size() > 0) {
          starts.add(
              Explanation.capital(plan.type().words().noun())
                  + "s that were over by "
                  + LocalDate.ofEpochDay(plan.start().firstDayOf(SeriesId.ALL, 0))
                  + " are history and are not announced; --from-season starts earlier.");
        }
      }
    }
    changes.print(err, request.settings().kafka().name(Topic.TABLES), request.dryRun());
    starts.forEach(err::println);
    if (!series.isEmpty()) {
      err.println((budget != null ? budget : request.settings().budget(series)).sentence());
    }
  }
}
