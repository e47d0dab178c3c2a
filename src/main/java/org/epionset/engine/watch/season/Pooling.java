package org.epionset.engine.watch.season;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.plan.PoolSample;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.screen.ArtefactScreen;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;
import org.jspecify.annotations.Nullable;

/**
 * What one group of like series shows together: its seasons and the pool of each. Threads may share
 * it.
 */
final class Pooling {
  private static final int YEAR_WEEKS = 52;
  // Series whose seasons start this close are pooled.
  private static final int NEAR_WEEKS = 4;

  private record PoolKey(SeasonCalendar calendar, int year) {}

  final PoolSample sample;

  private final PerSeries<SeriesSettings> settings;
  private final Map<Integer, SeasonProfile> profiles = new ConcurrentHashMap<>();

  private final Map<PoolKey, Pool> pools = new ConcurrentHashMap<>();

  private final Map<SeriesId, SeriesCounts> screenedSample = new ConcurrentHashMap<>();

  Pooling(PoolSample sample) {
    this.sample = sample;
    settings = sample.options().settings();
  }

  /**
   * The series' season of the year, if it has one. A found season rests on earlier counts alone:
   * one that starts before the usual week is chosen at New Year, and any other in that week.
   */
  @Nullable SeasonCalendar seasonOf(SeriesCounts counts, int year) {
    SeriesSettings own = settings.of(counts.series());
    SeasonCalendar usual = own.choice().calendar();
    if (own.choice().mode() == SeasonChoice.Mode.NONE) {
      return null;
    }
    // A given model needs no history, and so none is asked for its season.
    if (own.choice().mode() == SeasonChoice.Mode.GIVEN || own.givesModel()) {
      return usual;
    }
    SeasonCalendar early = found(counts, usual.withWindow(1, 53).season(year, counts.unit()));
    if (early != null && early.firstWeek() < usual.firstWeek()) {
      return early;
    }
    SeasonCalendar late = found(counts, usual.season(year, counts.unit()));
    return late != null && late.firstWeek() >= usual.firstWeek() ? late : null;
  }

  /** The season that the counts before the given one show. */
  @Nullable SeasonCalendar found(SeriesCounts counts, Season next) {
    SeasonProfile group =
        profiles.computeIfAbsent(
            next.firstEpochDay(),
            day ->
                SeasonProfile.pooled(
                    sample.begunBefore(day).stream().map(each -> profile(each, next)).toList()));
    return profile(counts, next)
        .season(group, settings.of(counts.series()).choice().calendar().withWindow(40, 20));
  }

  SeasonProfile profile(SeriesCounts counts, Season next) {
    return SeasonProfile.of(
        counts,
        next.firstEpochDay(),
        SeasonSettings.of(settings.of(counts.series())).excludedSeasons());
  }

  /** What the sampled series with about these seasons had in common before that year's. */
  Pool pool(SeasonCalendar calendar, int year) {
    return pools.computeIfAbsent(
        new PoolKey(calendar, year),
        key ->
            Pool.learn(
                sample.begunBefore(calendar.season(year, PeriodUnit.DAY).firstEpochDay()).stream()
                    .filter(counts -> isNear(counts, calendar, year))
                    .map(counts -> sampled(counts).seasons(calendar).before(year))
                    .toList(),
                series -> SeasonSettings.of(settings.of(series))));
  }

  /** The counts that seasons are fitted to. */
  SeriesCounts screened(SeriesCounts counts) {
    SeriesCounts known = screenedSample.get(counts.series());
    return known != null ? known : screen(counts);
  }

  /** The same for a series of the sample, which every year's pool asks for. */
  SeriesCounts sampled(SeriesCounts counts) {
    return screenedSample.computeIfAbsent(counts.series(), series -> screen(counts));
  }

  private SeriesCounts screen(SeriesCounts counts) {
    return settings.of(counts.series()).screened() ? new ArtefactScreen().screened(counts) : counts;
  }

  /**
   * Whether a sampled series' season starts within a few weeks of this calendar's. Only those of
   * its counts are used that were known when the calendar was chosen.
   */
  private boolean isNear(SeriesCounts counts, SeasonCalendar calendar, int year) {
    SeasonChoice choice = settings.of(counts.series()).choice();
    boolean early =
        choice.mode() == SeasonChoice.Mode.AUTO
            && calendar.firstWeek() < choice.calendar().firstWeek();
    SeasonCalendar own =
        early
            ? found(counts, calendar.withWindow(1, 53).season(year, counts.unit()))
            : seasonOf(counts, year);
    int apart =
        own == null
            ? YEAR_WEEKS / 2
            : Math.floorMod(own.firstWeek() - calendar.firstWeek(), YEAR_WEEKS);
    return Math.min(apart, YEAR_WEEKS - apart) <= NEAR_WEEKS;
  }
}
