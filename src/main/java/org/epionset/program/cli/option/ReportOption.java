package org.epionset.program.cli.option;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.program.page.Report;
import org.epionset.program.page.ReportFile;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The HTML report: a command prepares it before its work, and writes it after. */
public final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with charts and explanations, which works offline.")
  private @Nullable Path path;

  @Mixin private MapOption mapFile;

  private @Nullable ReportFile file;
  private @Nullable RegionMap map;
  private String source = "";

  public boolean wanted() {
    return path != null;
  }

  /** Takes this path if none was given. */
  public void defaultTo(Path usual) {
    path = path == null ? usual : path;
  }

  public @Nullable RegionMap map() {
    return map;
  }

  /** For a file as the user named it. The page, which is passed on, gets no folder's name. */
  public void prepare(String input) {
    List<Path> inputs;
    try {
      inputs = List.of(Path.of(input));
    } catch (InvalidPathException readingWillSaySo) {
      inputs = List.of();
    }
    prepare(input.equals("-") ? "standard input" : new File(input).getName(), inputs);
  }

  public void prepare(String source, List<Path> inputs) {
    this.source = source;
    file = path == null ? null : ReportFile.checked(path, inputs);
    map = mapFile.read();
    if (map != null && file == null) {
      throw new BadInputException("--map is for the report, so it needs --report");
    }
  }

  public void write(
      Settings settings,
      List<JudgedSeries> series,
      Map<WatchType, Scorecard> scores,
      PrintWriter err) {
    if (file != null) {
      file.write(
          new Report(
              source,
              series.stream().map(JudgedSeries::view).toList(),
              settings.monitor(),
              settings.hierarchy(),
              scores,
              map));
      err.println("Wrote the report to " + path + ".");
    }
  }
}
