package org.epionset.engine.watch.season.score;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.epionset.BadInputException;
import org.epionset.engine.plugin.score.KnownDates;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.season.EpidemicPeriod;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonSchedule;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/** What a backtest takes for the truth about each season. */
public interface Reference {
  /** The first and last epidemic period. A quiet season has neither; an end may be unknown. */
  record Epidemic(@Nullable Period onset, @Nullable Period end) {}

  String description();

  /** Null where the season is not to be scored. */
  @Nullable Epidemic of(SeriesId series, SeasonValues values);

  static Reference retrospective() {
    return new Reference() {
      @Override
      public String description() {
        return "in hindsight, the run of weeks that most exceeds 2.8% of the season's total a week";
      }

      @Override
      public @Nullable Epidemic of(SeriesId series, SeasonValues values) {
        Season season = values.season();
        // Hindsight needs the season to be all but over, and most of it on record.
        if (values.size() < 0.85 * season.periods() || 2 * values.observed() <= season.periods()) {
          return null;
        }
        EpidemicPeriod period = EpidemicPeriod.of(values);
        int periodsPerWeek = 7 / season.unit().days();
        return period == null
            ? new Epidemic(null, null)
            : new Epidemic(
                season.period(period.firstWeek() * periodsPerWeek + periodsPerWeek / 2),
                season.period((period.lastWeek() + 1) * periodsPerWeek - 1));
      }
    };
  }

  /**
   * Puts each of the user's dates into its series' own season, and warns of those that fit none.
   * Other seasons are not scored.
   */
  static Reference given(KnownDates known, List<SeriesView> feed, Consumer<String> warnings) {
    Map<SeriesId, SeriesView> views =
        feed.stream().collect(Collectors.toMap(SeriesView::id, each -> each));
    Map<SeriesId, Map<Integer, KnownDates.Dated>> dates = new HashMap<>();
    for (KnownDates.Dated row : known.rows()) {
      String name = BadInputException.quote(row.series().label());
      OptionalInt year =
          row.onset() == null
              ? OptionalInt.of(row.quietYear())
              : yearOf(row.onset(), Objects.requireNonNull(views.get(row.series())), row.place());
      if (year.isEmpty()) {
        warnings.accept(
            row.place()
                + ": not scored, since "
                + name
                + " has no season that holds "
                + row.onset());
      } else if (dates
              .computeIfAbsent(row.series(), id -> new HashMap<>())
              .put(year.getAsInt(), row)
          != null) {
        throw new BadInputException(name + " has a second row for season " + year.getAsInt())
            .at(row.place());
      }
    }
    return new Reference() {
      @Override
      public String description() {
        return "the dates in " + known.source();
      }

      @Override
      public @Nullable Epidemic of(SeriesId series, SeasonValues values) {
        Season season = values.season();
        KnownDates.Dated row = dates.getOrDefault(series, Map.of()).get(season.year());
        return row == null
            ? null
            : new Epidemic(holding(row.onset(), season), holding(row.end(), season));
      }
    };
  }

  private static OptionalInt yearOf(LocalDate onset, SeriesView series, String place) {
    PeriodUnit unit = series.counts().lastReport().unit();
    Period period =
        unit == PeriodUnit.DAY ? Period.day(onset) : unit.weeks(WeekSystem.ISO).weekOf(onset);
    SeasonSchedule schedule = SeasonWatch.of(series.plan()).schedule();
    Season season = schedule.seasonAt(period);
    if (season != null && season.contains(period)) {
      return OptionalInt.of(season.year());
    }
    // The user cannot know which weeks will be found, so a date outside those is no mistake.
    SeasonCalendar usual = schedule.choice().calendar();
    if (season == null
        || schedule.seasons().stream()
            .map(PlannedSeason::season)
            .anyMatch(each -> !each.equals(usual.season(each.year(), unit)))) {
      return OptionalInt.empty();
    }
    throw new BadInputException("the onset " + onset + " lies between seasons; see --season")
        .at(place);
  }

  private static @Nullable Period holding(@Nullable LocalDate day, Season season) {
    return day == null ? null : season.period(season.indexOf(Period.day(day)));
  }
}
