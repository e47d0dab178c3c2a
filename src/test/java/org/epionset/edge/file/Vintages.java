package org.epionset.edge.file;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.epionset.edge.file.dates.ReportTimes;
import org.epionset.engine.series.Feed;
import org.epionset.program.cli.option.FileOptions;
import picocli.CommandLine;

/**
 * A file's reports, each as "time region lastDay cases", in the order in which they are published.
 */
final class Vintages {
  private Vintages() {}

  static Feed feed(byte[] file, String... options) {
    return CommandLine.populateCommand(new FileOptions(), options)
        .read("file", new ByteArrayInputStream(file), new PrintWriter(Writer.nullWriter()));
  }

  static Feed feed(String file, String... options) {
    return feed(Samples.utf8(file), options);
  }

  static List<String> of(String file, String... options) {
    return of(feed(file, options));
  }

  static List<String> of(Feed feed) {
    List<String> reports = new ArrayList<>();
    feed.forEachVintage(
        report ->
            reports.add(
                String.join(
                    " ",
                    ReportTimes.spell(report.version()),
                    report.series().region(),
                    report.period().lastDay().toString(),
                    Numbers.spell(report.cases()))));
    return reports;
  }
}
