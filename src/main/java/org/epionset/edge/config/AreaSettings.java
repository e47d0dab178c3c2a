package org.epionset.edge.config;

import java.io.Serializable;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.epionset.edge.file.read.RegionsFile;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.area.Regions;
import org.epionset.engine.area.Strata;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/**
 * What the settings' feed section says of areas and strata.
 *
 * @param longestWait how long a member's report may be held for the other members of its area
 */
public record AreaSettings(Hierarchy hierarchy, Duration longestWait) implements Serializable {

  // Each stratum about doubles the number of series.
  private static final int MOST_STRATA = 4;

  static AreaSettings of(Spec feed) {
    Field strata = feed.field("strata", List.of());
    if (strata.texts().size() > MOST_STRATA
        || strata.texts().stream()
            .anyMatch(each -> each.endsWith("=") || each.contains(SeriesId.JOINT))) {
      throw strata.mustBe(
          "up to "
              + MOST_STRATA
              + " names, each with the feed's own word for its total if it has one, as in [age=00+,"
              + " sex]");
    }
    return new AreaSettings(
        new Hierarchy(
            feed.has("regions") ? regions(feed.field("regions")) : Regions.NONE,
            new Strata(
                strata.texts().stream()
                    .map(
                        each ->
                            each.contains("=")
                                ? each.substring(each.indexOf('=') + 1)
                                : Strata.USUAL_TOTAL)
                    .toList())),
        Durations.of(feed, "areaWait", Duration.ofMinutes(1), "0s", "14d"));
  }

  private static Regions regions(Field file) {
    try {
      return RegionsFile.read(Path.of(file.text()));
    } catch (InvalidPathException e) {
      throw file.mustBe("a file's name");
    }
  }
}
