package org.epionset.series;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;

/** All counts of one series, period after period, in 22 bytes each. */
public final class SeriesCounts extends AbstractList<Count> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1L;

  private final SeriesId series;
  private final Period lastReport;
  private final double absent;
  private final int[] days;
  private final byte[] units;
  private final double[] cases;
  private final double[] denominators;

  SeriesCounts(SeriesId series, Period lastReport, double absent, List<Count> counts) {
    this.series = series;
    this.lastReport = lastReport;
    this.absent = absent;
    days = new int[counts.size()];
    units = new byte[days.length];
    cases = new double[days.length];
    denominators = new double[days.length];
    for (int i = 0; i < days.length; i++) {
      Count count = counts.get(i);
      days[i] = count.period().lastEpochDay();
      units[i] = (byte) count.period().unit().code();
      cases[i] = count.cases();
      denominators[i] = count.denominator();
    }
  }

  public static SeriesCounts none(SeriesId series) {
    return new SeriesCounts(series, new Period(PeriodUnit.ISO_WEEK, 3), Double.NaN, List.of());
  }

  /** From at least one report of one series, in any order. */
  public static SeriesCounts of(List<Observation> reports, Counting counting) {
    Ledger ledger = Ledger.inMemory(counting);
    reports.forEach(ledger::file);
    return ledger.counts(reports.get(0).series());
  }

  public SeriesId series() {
    return series;
  }

  public Period lastReport() {
    return lastReport;
  }

  /** The seasons that have a count, in the unit of the latest period. */
  public SeriesHistory seasons(SeasonCalendar calendar) {
    PeriodUnit unit = isEmpty() ? lastReport.unit() : period(size() - 1).unit();
    List<SeasonValues> seasons = new ArrayList<>();
    int year = isEmpty() ? 0 : calendar.seasonAtOrBefore(period(0)).year();
    for (int at = 0; at < size(); year++) {
      Season season = calendar.season(year, unit);
      double[] own =
          new double
              [Math.max(0, Math.min(season.periods(), season.indexOf(period(size() - 1)) + 1))];
      double[] ownDenominators = new double[own.length];
      Arrays.fill(own, absent);
      Arrays.fill(ownDenominators, Double.NaN);
      boolean reached = false;
      for (; at < size() && season.indexOf(period(at)) < season.periods(); at++) {
        int index = season.indexOf(period(at));
        if (index >= 0) {
          // Days and weeks cannot be fitted together.
          own[index] = period(at).unit().days() == unit.days() ? cases[at] : Double.NaN;
          ownDenominators[index] = denominators[at];
          reached = true;
        }
      }
      SeasonValues values = new SeasonValues(season, own, ownDenominators);
      if (reached && values.observed() > 0) {
        seasons.add(values);
      }
    }
    return new SeriesHistory(series, unit, seasons);
  }

  @Override
  public Count get(int index) {
    return new Count(period(index), cases[index], denominators[index]);
  }

  @Override
  public int size() {
    return days.length;
  }

  private Period period(int index) {
    return new Period(PeriodUnit.ofCode(units[index]), days[index]);
  }
}
