package org.epionset.job.calibration;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.feed.SeriesId;
import org.epionset.fit.FitOptions;
import org.epionset.settings.Settings;
import org.epionset.wire.TableKey;
import org.jspecify.annotations.Nullable;

/**
 * What to calibrate.
 *
 * @param fromSeason the first season; if absent, the feed's latest when live, else the first that
 *     can be fitted
 * @param live whether the tables are for a running job, which also needs the season after the data
 */
public record CalibrationOptions(
    SeasonCalendar calendar,
    boolean absentIsZero,
    FitOptions fit,
    @Nullable Integer fromSeason,
    boolean live)
    implements Serializable {

  public static CalibrationOptions of(
      Settings settings, @Nullable Integer fromSeason, boolean live) {
    return new CalibrationOptions(
        settings.calendar(), settings.monitor().absentIsZero(), settings.fit(), fromSeason, live);
  }

  /** All series as one, and the regions by name, where the settings give their model in full. */
  List<SeriesId> withoutHistory() {
    return Stream.concat(Stream.of(TableKey.ALL_SERIES), fit.namedRegions().stream())
        .map(region -> new SeriesId(region, ""))
        .filter(this::needsNoHistory)
        .toList();
  }

  boolean needsNoHistory(SeriesId series) {
    return live
        && (series.key().equals(TableKey.ALL_SERIES) || fit.namedRegions().contains(series.key()))
        && fit.standsAlone(series);
  }
}
