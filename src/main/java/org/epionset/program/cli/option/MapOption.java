package org.epionset.program.cli.option;

import java.nio.file.Path;
import org.epionset.BadInputException;
import org.epionset.program.page.map.RegionMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's map. */
public final class MapOption {
  @Option(
      names = "--map",
      paramLabel = "FILE.geojson",
      description = "Show the regions on this map.")
  private @Nullable Path file;

  @Option(
      names = "--map-property",
      paramLabel = "NAME",
      description = "The property that names a shape's region. Default: the one that matches most.")
  private @Nullable String property;

  public @Nullable RegionMap read() {
    if (file == null && property != null) {
      throw new BadInputException("--map-property needs --map");
    }
    return file == null ? null : RegionMap.read(file, property);
  }
}
