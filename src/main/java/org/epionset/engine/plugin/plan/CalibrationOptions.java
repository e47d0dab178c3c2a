package org.epionset.engine.plugin.plan;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;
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
    Counting counting,
    PerSeries<SeriesSettings> settings,
    @Nullable Integer fromSeason,
    @Nullable LocalDate today)
    implements Serializable {
  /** All series as one, and each indicator and region whose model the settings give in full. */
  public List<SeriesId> withoutHistory() {
    return Stream.concat(Stream.of(SeriesId.ALL), settings.exceptions().keySet().stream())
        .filter(this::needsNoHistory)
        .toList();
  }

  /**
   * The first day of the first season, if that is given. Without seasons it is that of the year.
   */
  public @Nullable Integer firstDay() {
    SeasonChoice choice = settings.shared().choice();
    SeasonCalendar calendar =
        choice.mode() == SeasonChoice.Mode.NONE
            ? choice.calendar().withWindow(1, 53)
            : choice.calendar();
    return fromSeason == null ? null : calendar.season(fromSeason, PeriodUnit.DAY).firstEpochDay();
  }

  public boolean needsNoHistory(SeriesId series) {
    return today != null
        && settings.scopeOf(series).equals(series)
        && settings.of(series).givesModel();
  }
}
