package org.epionset.calibration;

import java.io.Serializable;
import java.util.List;
import org.epionset.series.SeriesId;

/** How one series' calibration went, for whoever started it. */
public record CalibrationNotes(SeriesId series, int plans, List<Note> notes)
    implements Serializable {
  /** A warning about a season's plan or, if refused, the reason why there is none. */
  public record Note(int season, boolean refused, String text) implements Serializable {}
}
