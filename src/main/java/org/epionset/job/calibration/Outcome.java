package org.epionset.job.calibration;

import java.io.Serializable;
import java.util.List;
import org.epionset.feed.SeriesId;

/** How one series' calibration went, for whoever started the job. */
public record Outcome(SeriesId series, int tables, List<Note> notes) implements Serializable {

  /** A warning about a season's table or, if refused, the reason why there is none. */
  public record Note(int season, boolean refused, String text) implements Serializable {}
}
