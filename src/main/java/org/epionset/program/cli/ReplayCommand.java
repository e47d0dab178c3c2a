package org.epionset.program.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.evaluate.LiveReplay;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Observation;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.RuleOptions;
import org.epionset.program.cli.option.SeasonOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.Progress;
import org.epionset.program.cli.output.RecordOutput;
import org.epionset.program.cli.output.ReplaySummary;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Show what a running job would have announced day by day, from a file with an as_of"
            + " column.")
final class ReplayCommand implements Runnable {
  private static final long DAY = Duration.ofDays(1).toMillis();

  @CommandLine.Spec private CommandSpec command;

  @Parameters(
      paramLabel = "FILE",
      description = "Counts with the day on which each was known; - is standard input.")
  private String file;

  @Option(names = "--format", paramLabel = "text|csv|json", description = "Default: text.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Option(
      names = "--calibrate-every",
      paramLabel = "DAYS",
      description = "How often calibrate would have run. Default: 7.")
  private int calibrateEvery = 7;

  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private RegionsOption regions;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FileOptions table;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    if (calibrateEvery < 1) {
      throw new BadInputException(
          "--calibrate-every must be at least 1 day, not " + calibrateEvery);
    }
    Settings given = table.settle(settingsFile.read(season, rule, table, regions));
    Integer fromSeason = rule.fromSeason();
    Feed feed = table.read(file, err);
    Settings placed = given.with(feed);
    Settings settings = placed.with(placed.budget(placed.hierarchy().withSums(feed.series())));
    LiveReplay replay =
        new LiveReplay(
            settings.calibration(fromSeason, null),
            settings.monitor(),
            settings.hierarchy(),
            Duration.ofDays(calibrateEvery),
            PlanRecords.FORMAT);
    if (!feed.hasVintages()) {
      throw new BadInputException(
          file
              + ": no column says when each row was known; add as_of, or name it with --as-of. For"
              + " final counts use detect");
    }
    SortedMap<Long, List<Observation>> releases = new TreeMap<>();
    feed.forEachVintage(
        report ->
            releases.computeIfAbsent(report.version() / DAY, day -> new ArrayList<>()).add(report));
    List<LiveReplay.Announced> log = new ArrayList<>();
    try (Progress progress = new Progress(err, "Replaying releases", releases.size())) {
      for (List<Observation> release : releases.values()) {
        log.addAll(replay.release(release));
        progress.advance(1);
      }
    }
    FileRun.warnOfAreas(settings, replay.series(), err);
    RecordOutput.replayed(out, format, log);
    out.flush();
    ReplaySummary.print(
        format == RecordOutput.Format.TEXT ? out : err, releases.size(), log, replay.rejections());
  }
}
