package org.epionset.program.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.Brokers;
import org.epionset.edge.kafka.JobLease;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.RegionsOption;
import org.epionset.program.cli.option.ReportOption;
import org.epionset.program.cli.option.RuleOptions;
import org.epionset.program.cli.option.SeasonOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.Progress;
import org.epionset.program.cli.output.RecordOutput;
import org.epionset.program.cli.output.SignalOutput;
import org.epionset.program.live.Desk;
import org.epionset.program.live.Holdings;
import org.epionset.program.page.Bulletin;
import org.epionset.program.page.ReportFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "signals",
    description =
        "List the open signals of a file or of the running system, the most urgent first.")
final class SignalsCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A table of counts, or - for standard input. Default: the running system.")
  private @Nullable String file;

  @Option(
      names = "--on",
      paramLabel = "DATE",
      description = "Look back: the list at the end of that day, as in 2011-05-22.")
  private @Nullable LocalDate date;

  @Option(names = "--format", paramLabel = "text|csv|json", description = "Default: text.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Option(
      names = "--bulletin",
      paramLabel = "FILE.html",
      description = "Also write the week's printable bulletin.")
  private @Nullable Path bulletin;

  @Mixin private SeasonOptions season;
  @Mixin private RuleOptions rule;
  @Mixin private RegionsOption regions;
  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FileOptions table;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    Settings settings = table.settle(settingsFile.read(season, rule, regions, kafka, table));
    ReportFile page =
        bulletin == null
            ? null
            : ReportFile.checked(bulletin, file == null ? List.of() : ReportOption.paths(file));
    Desk present = file == null ? ofTopics(settings, err) : ofFile(settings, file, err);
    Desk desk = date == null ? present : present.on(date);
    if (date != null && desk.series().isEmpty()) {
      throw new BadInputException("no series has a count by " + date);
    }
    SignalOutput.print(command.commandLine().getOut(), err, format, desk, Integer.MAX_VALUE);
    if (page != null) {
      page.write(
          new Bulletin(file == null ? settings.kafka().group() : ReportOption.nameOf(file), desk)
              .html());
      err.println("Wrote the bulletin to " + bulletin + ".");
    }
  }

  private Desk ofFile(Settings settings, String name, PrintWriter err) {
    Integer fromSeason = rule.fromSeason();
    FileRun run = FileRun.of(settings, table.read(name, err), err);
    try (Progress progress = new Progress(err, "Judging", run.counts().size())) {
      return run.desk(run.judge(fromSeason, notes -> progress.advance(1)));
    }
  }

  private static Desk ofTopics(Settings settings, PrintWriter err) {
    Desk desk = Desk.of(Holdings.read(settings));
    try (Brokers brokers = Brokers.connect(settings.kafka())) {
      if (!JobLease.isHeld(brokers)) {
        err.println(
            "Warning: the detection job is not running, so the newest counts may not have been"
                + " judged.");
      }
    }
    return desk;
  }
}
