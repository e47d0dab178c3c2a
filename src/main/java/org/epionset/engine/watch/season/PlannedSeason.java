package org.epionset.engine.watch.season;

import java.util.HexFormat;
import java.util.function.Supplier;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** A season with the detector for its plan, and the hash that names that plan in records. */
public final class PlannedSeason {
  private final Season season;
  private final long hash;
  private final Supplier<SeasonDetector> opener;
  private @Nullable SeasonDetector detector;

  public PlannedSeason(Season season, long hash, SeasonDetector detector) {
    this(season, hash, () -> detector);
  }

  /** The plan is opened when it is first needed, since a series mostly needs one of several. */
  public PlannedSeason(Season season, long hash, Supplier<SeasonDetector> opener) {
    this.season = season;
    this.hash = hash;
    this.opener = opener;
  }

  public Season season() {
    return season;
  }

  public long hash() {
    return hash;
  }

  public SeasonDetector detector() {
    if (detector == null) {
      detector = opener.get();
    }
    return detector;
  }

  public String name() {
    return HexFormat.of().toHexDigits(hash);
  }

  public SeasonPlan plan() {
    return detector().plan();
  }
}
