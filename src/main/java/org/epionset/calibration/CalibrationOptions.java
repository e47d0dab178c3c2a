package org.epionset.calibration;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.series.Counting;
import org.epionset.series.PerSeries;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.SeasonSettings;
import org.jspecify.annotations.Nullable;

/**
 * What to calibrate.
 *
 * @param fromSeason the first season; if absent, the feed's latest when live, else the first that
 *     can be fitted
 * @param today set where the plans are live: for a running job, which also needs the season after
 *     the data
 */
public record CalibrationOptions(
    SeasonCalendar calendar,
    Counting counting,
    PerSeries<SeasonSettings> settings,
    @Nullable Integer fromSeason,
    @Nullable LocalDate today)
    implements Serializable {
  /** All series as one, and the regions by name, where the settings give their model in full. */
  public List<SeriesId> withoutHistory() {
    return Stream.concat(Stream.of(SeriesId.ALL), settings.exceptions().keySet().stream())
        .filter(this::needsNoHistory)
        .toList();
  }

  boolean needsNoHistory(SeriesId series) {
    return today != null && settings.scopeOf(series).equals(series) && givesModel(series);
  }

  boolean givesModel(SeriesId series) {
    return settings.of(series).model() instanceof SeasonSettings.Given;
  }
}
