package org.epionset.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epionset.avro.TableRecord;
import org.epionset.evaluate.BacktestResult;
import org.epionset.input.Feed;
import org.epionset.job.calibration.Outcome;
import org.epionset.report.Report;
import org.epionset.report.ReportFile;
import org.epionset.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The HTML report: a command prepares it before its work, notes the calibration, and writes it. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts and explanations, which works offline.")
  private @Nullable Path path;

  private final List<Report.Note> notes = new ArrayList<>();
  private @Nullable ReportFile file;
  private String source = "";

  boolean wanted() {
    return path != null;
  }

  /** For a file as the user named it. The page, which is passed on, gets no folder's name. */
  void prepare(String input) {
    List<Path> inputs;
    try {
      inputs = List.of(Path.of(input));
    } catch (InvalidPathException readingWillSaySo) {
      inputs = List.of();
    }
    prepare(input.equals("-") ? "standard input" : new File(input).getName(), inputs);
  }

  void prepare(String source, List<Path> inputs) {
    this.source = source;
    file = path == null ? null : ReportFile.checked(path, inputs);
  }

  void note(Outcome outcome) {
    for (Outcome.Note note : outcome.notes()) {
      notes.add(new Report.Note(outcome.series(), note.season(), note.refused(), note.text()));
    }
  }

  void write(
      Settings settings,
      Feed feed,
      List<TableRecord> tables,
      @Nullable BacktestResult backtest,
      PrintWriter err) {
    if (file != null) {
      file.write(new Report(source, feed, settings.monitor(), tables, notes, backtest));
      err.println("Wrote the report to " + path + ".");
    }
  }
}
