package org.epionset.engine.plugin.plan;

import java.io.Serializable;
import java.util.List;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * How one series' calibration went, for whoever started it.
 *
 * @param end where its history ends; absent without counts
 * @param plans how many seasons have a table to judge by
 */
public record CalibrationNotes(
    SeriesId series, HistoryEnds.@Nullable End end, int plans, List<Note> notes)
    implements Serializable {

  /** What a note is about. */
  public enum Kind {
    /** The season that was found. */
    SEASON,
    /** The reporting delay that was learnt. */
    DELAY,
    WARNING,
    /** Why the season watch has no plan. */
    REFUSAL,
    /** A watch that could not be calibrated, for a cause that was not foreseen. */
    FAILURE
  }

  /** One thing to know about a year's season. */
  public record Note(int season, Kind kind, String text) implements Serializable {
    public boolean refused() {
      return kind == Kind.REFUSAL;
    }
  }
}
