package org.epionset.watch.season;

import java.util.HexFormat;
import org.epionset.calendar.Season;

/** A season with the detector for its plan, and the hash that names that plan in records. */
public record PlannedSeason(Season season, long hash, SeasonDetector detector) {
  public String name() {
    return HexFormat.of().toHexDigits(hash);
  }

  public SeasonPlan plan() {
    return detector.plan();
  }
}
