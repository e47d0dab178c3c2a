package org.epionset.program.cli.option;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.program.live.Desk;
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

  /** Takes this path if none was given. */
  public void defaultTo(Path usual) {
    path = path == null ? usual : path;
  }

  public @Nullable RegionMap map() {
    return map;
  }

  /** For a file as the user named it. The page, which is passed on, gets no folder's name. */
  public void prepare(String input) {
    prepare(nameOf(input), paths(input));
  }

  /** None for a name that is no path, of which reading the file will say more. */
  public static List<Path> paths(String input) {
    try {
      return List.of(Path.of(input));
    } catch (InvalidPathException e) {
      return List.of();
    }
  }

  public static String nameOf(String input) {
    return input.equals("-") ? "standard input" : new File(input).getName();
  }

  public void prepare(String source, List<Path> inputs) {
    this.source = source;
    file = path == null ? null : ReportFile.checked(path, inputs);
    map = mapFile.read();
    if (map != null && file == null) {
      throw new BadInputException("--map is for the report, so it needs --report");
    }
  }

  public void write(Supplier<Desk> desk, Map<WatchType, Scorecard> scores, PrintWriter err) {
    if (file != null) {
      file.write(new Report(source, desk.get(), scores, map).html());
      err.println("Wrote the report to " + path + ".");
    }
  }
}
