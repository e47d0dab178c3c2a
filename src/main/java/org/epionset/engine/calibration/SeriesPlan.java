package org.epionset.engine.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.wave.WaveWatch;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * All that one series is watched by.
 *
 * @param seasonless the usual seasons of the years in which calibration found none
 * @param screened whether reporting artefacts are set aside
 */
public record SeriesPlan(
    SeasonChoice choice,
    List<PlannedSeason> seasons,
    List<Season> seasonless,
    @Nullable Wave wave,
    ReportingDelay delay,
    boolean screened) {
  /**
   * The wave watch.
   *
   * @param hash changes with its boundary and settings
   * @param firstDay waves that were over by this epoch day are not announced
   */
  public record Wave(WaveWatch watch, long hash, int firstDay) {}

  /**
   * What calibration gave, as far as the settings allow. A stated delay goes before a learnt one.
   */
  public static SeriesPlan of(
      SeriesSettings settings,
      List<PlannedSeason> seasons,
      List<Season> seasonless,
      @Nullable Wave wave,
      ReportingDelay learnt) {
    return new SeriesPlan(
        settings.choice(),
        seasons,
        seasonless,
        settings.wave().on() ? wave : null,
        Objects.requireNonNullElse(settings.delay(), learnt),
        settings.screened());
  }

  /** The season that holds the period or has just closed; absent for a series without seasons. */
  public @Nullable Season seasonAt(Period period) {
    for (PlannedSeason planned : seasons) {
      if (planned.season().contains(period)) {
        return planned.season();
      }
    }
    if (choice.mode() != SeasonChoice.Mode.AUTO) {
      return choice.mode() == SeasonChoice.Mode.NONE
          ? null
          : choice.calendar().seasonAtOrBefore(period);
    }
    // The latest that has begun speaks for the series, or else the first to come.
    List<Season> known =
        Stream.concat(seasons.stream().map(PlannedSeason::season), seasonless.stream())
            .sorted(Comparator.comparingInt(Season::firstEpochDay))
            .toList();
    Season nearest =
        known.stream().reduce((one, next) -> next.indexOf(period) >= 0 ? next : one).orElse(null);
    if (nearest == null) {
      return choice.calendar().seasonAtOrBefore(period);
    }
    return seasonless.contains(nearest)
        ? null
        : choice.calendar().withWindowOf(nearest).seasonAtOrBefore(period);
  }

  public Season seasonAfter(Season season) {
    return choice.calendar().withWindowOf(season).season(season.year() + 1, season.unit());
  }

  /** Without the seasons that begin before the epoch day. */
  public SeriesPlan from(int day) {
    return new SeriesPlan(
        choice,
        seasons.stream()
            .filter(planned -> planned.season().period(0).lastEpochDay() >= day)
            .toList(),
        seasonless,
        wave,
        delay,
        screened);
  }

  /** The same counts under other watches. */
  public SeriesPlan with(List<PlannedSeason> others, @Nullable WaveWatch watch) {
    return new SeriesPlan(
        choice,
        others,
        seasonless,
        watch == null ? null : new Wave(watch, 0, Integer.MIN_VALUE),
        delay,
        screened);
  }

  /** Changes whenever the plan does. */
  public long fingerprint() {
    return seasons.stream()
            .mapToLong(planned -> planned.hash() * (2L * planned.season().firstEpochDay() + 1))
            .sum()
        + seasonless.stream().mapToLong(Season::firstEpochDay).sum()
        + (wave == null ? 0 : (wave.hash() << 24) + wave.firstDay())
        + ((long) delay.completeness().hashCode() << 32)
        + delay.variance().hashCode()
        + (screened ? 1 : 0);
  }
}
