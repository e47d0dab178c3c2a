package org.epionset.program.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.ReportTime;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.area.Regions;
import org.epionset.engine.area.Strata;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.option.FileOptions;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "publish", description = "Send a file's rows to the observation topic.")
final class PublishCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "A table of counts, or - for standard input.")
  private String file;

  @Option(
      names = "--reported-at",
      paramLabel = "TIME",
      description = "When the file was issued; the latest report of a period holds. Default: now.")
  private @Nullable String reportedAt;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;
  @Mixin private FileOptions table;

  @Override
  public void run() {
    Settings settings = table.settle(settingsFile.read(kafka, table));
    Instant time = settings.clock().instant();
    if (reportedAt != null) {
      try {
        time = ReportTime.checked(ReportTime.parse(reportedAt), time.toEpochMilli());
      } catch (BadInputException e) {
        throw e.at("--reported-at");
      }
    }
    PrintWriter err = command.commandLine().getErr();
    Feed feed = table.read(file, err);
    if (feed.hasVintages() && reportedAt != null) {
      throw new BadInputException(
          file
              + ": each row has its own report time, so --reported-at does not apply; leave it out,"
              + " or add --as-of none");
    }
    if (!feed.hasVintages()) {
      OlderFileCheck.of(feed, settings, time)
          .ifPresent(warning -> err.println("Warning: " + warning));
    }
    publish(feed, settings.kafka(), time, err);
    remindOfSums(feed, settings.hierarchy(), err);
  }

  /**
   * Records hold no hierarchy, so what the file's own columns give must be in the job's settings
   * too.
   */
  private static void remindOfSums(Feed feed, Hierarchy settled, PrintWriter err) {
    if (!feed.parents().isEmpty() && settled.regions().isEmpty()) {
      err.println(
          "The jobs sum areas only with a table of regions; give it as feed.regions in the"
              + " settings.");
    }
    Strata strata = new Hierarchy(Regions.NONE, settled.strata()).with(feed).strata();
    if (!strata.equals(settled.strata())) {
      err.println(
          "The jobs sum these strata only with the setting feed.strata: "
              + IntStream.range(0, feed.strata().size())
                  .mapToObj(
                      i ->
                          feed.strata().get(i)
                              + (strata.totals().get(i).equals(Strata.USUAL_TOTAL)
                                  ? ""
                                  : "=" + strata.totals().get(i)))
                  .toList());
    }
  }

  /**
   * The rows of a file with vintages go out in the order of their releases, with their own times.
   */
  private static void publish(
      Feed feed, KafkaSettings settings, Instant reportedAt, PrintWriter err) {
    long total =
        feed.series().stream()
            .mapToLong(id -> (feed.hasVintages() ? feed.vintages(id) : feed.reports(id)).size())
            .sum();
    try (TopicWriter publisher = new TopicWriter(settings, Topic.OBSERVATIONS);
        Progress progress = new Progress(err, "Publishing", total)) {
      if (feed.hasVintages()) {
        feed.forEachVintage(
            report -> {
              publisher.send(report, Instant.ofEpochMilli(report.version()));
              progress.advance(1);
            });
      } else {
        for (SeriesId series : feed.series()) {
          feed.reports(series).forEach(report -> publisher.send(report, reportedAt));
          progress.advance(feed.reports(series).size());
        }
      }
    }
    err.println(
        "Published "
            + total
            + (total == 1 ? " observation to " : " observations to ")
            + settings.name(Topic.OBSERVATIONS)
            + ".");
  }
}
