package org.epionset.engine.evaluate;

import java.time.LocalDate;
import java.util.Map;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.season.EpidemicPeriod;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/** What a backtest takes for the truth about each season. */
public interface Reference {
  /** The first and last epidemic period. A quiet season has neither; an end may be unknown. */
  record Epidemic(@Nullable Period onset, @Nullable Period end) {}

  /** A day in the first and in the last epidemic period, as a user gives them. */
  record Dates(@Nullable LocalDate onset, @Nullable LocalDate end) {}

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

  /** By series and the season's year. Other seasons are not scored. */
  static Reference given(String source, Map<SeriesId, Map<Integer, Dates>> dates) {
    return new Reference() {
      @Override
      public String description() {
        return "the dates in " + source;
      }

      @Override
      public @Nullable Epidemic of(SeriesId series, SeasonValues values) {
        Season season = values.season();
        Dates known = dates.getOrDefault(series, Map.of()).get(season.year());
        return known == null
            ? null
            : new Epidemic(holding(known.onset(), season), holding(known.end(), season));
      }
    };
  }

  private static @Nullable Period holding(@Nullable LocalDate day, Season season) {
    return day == null ? null : season.period(season.indexOf(Period.day(day)));
  }
}
