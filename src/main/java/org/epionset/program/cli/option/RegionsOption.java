package org.epionset.program.cli.option;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.epionset.edge.file.read.RegionsFile;
import org.epionset.engine.area.Areas;
import org.epionset.engine.area.Regions;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.SeriesCounts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's table of regions. */
public final class RegionsOption {
  @Option(
      names = "--regions",
      paramLabel = "FILE",
      description = "Also watch areas: a table of region, parent and optionally population.")
  private @Nullable Path file;

  private @Nullable Regions regions;

  /** Reads the table, so that a fault in it shows before the counts are read. */
  public void prepare() {
    regions = file == null ? null : RegionsFile.read(file);
  }

  public boolean isGiven() {
    return file != null;
  }

  /** The feed's series, and those of its areas. */
  public List<SeriesCounts> counts(Feed feed, Counting counting, PrintWriter err) {
    List<SeriesCounts> own = feed.counts(counting);
    return regions == null
        ? own
        : Areas.of(own, regions, counting, text -> err.println("warning: " + text));
  }
}
