package org.epionset.engine.series;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.engine.series.delay.DelayEvidence;
import org.epionset.engine.series.delay.ReportHistory;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.jspecify.annotations.Nullable;

/** All counts of one series, period after period, in 22 bytes each. */
public final class SeriesCounts extends AbstractList<Count> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1L;

  private final SeriesId series;
  private final Period lastReport;
  private final int dayKnown;
  private final @Nullable DelayEvidence revisions;
  private final double absent;
  private final int[] days;
  private final byte[] units;
  private final double[] cases;
  private final double[] denominators;
  // By index, the few periods that lack some of their days or of their area's members.
  private final Map<Integer, Count> incomplete = new HashMap<>();
  // The three figures of each period's rest, NaN where it has none. Empty without an area.
  private final double[] rests;

  SeriesCounts(
      SeriesId series,
      Period lastReport,
      int dayKnown,
      double absent,
      List<Count> counts,
      @Nullable DelayEvidence revisions) {
    this.dayKnown = dayKnown;
    this.revisions = revisions;
    this.series = series;
    this.lastReport = lastReport;
    this.absent = absent;
    days = new int[counts.size()];
    units = new byte[days.length];
    cases = new double[days.length];
    denominators = new double[days.length];
    rests =
        new double[counts.stream().anyMatch(count -> count.rest() != null) ? 3 * days.length : 0];
    Arrays.fill(rests, Double.NaN);
    for (int i = 0; i < days.length; i++) {
      Count count = counts.get(i);
      days[i] = count.period().lastEpochDay();
      units[i] = (byte) count.period().unit().code();
      if (count.isAdjustedFor(Adjustment.Reason.PARTS_MISSING) || !Double.isNaN(count.coverage())) {
        incomplete.put(i, count.beside(null));
      }
      Rest rest = count.rest();
      if (rest != null) {
        rests[3 * i] = rest.cases();
        rests[3 * i + 1] = rest.denominator();
        rests[3 * i + 2] = rest.variance();
      }
      cases[i] = count.cases();
      denominators[i] = count.denominator();
    }
  }

  public static SeriesCounts none(SeriesId series) {
    return new SeriesCounts(
        series, new Period(PeriodUnit.ISO_WEEK, 3), 3, Double.NaN, List.of(), null);
  }

  /** From at least one report of one series, in any order. */
  public static SeriesCounts of(List<Observation> reports, Counting counting) {
    ReportHistory history = new ReportHistory(counting);
    reports.forEach(history::take);
    return history.counts(reports.get(0).series());
  }

  /** For calibration, which needs no rests. */
  public void writeTo(PackedBytes out) {
    out.putText(series.key());
    out.putPeriod(lastReport);
    out.putLong(dayKnown);
    out.putDouble(absent);
    out.putLong(size());
    for (int i = 0; i < size(); i++) {
      out.putLong(units[i]);
      out.putLong((long) days[i] - (i == 0 ? 0 : days[i - 1]));
      out.putDouble(cases[i]);
      out.putDouble(denominators[i]);
    }
    out.putLong(incomplete.size());
    incomplete.forEach(
        (index, count) -> {
          out.putLong(index);
          Packer.store(count, out);
        });
    out.putFlag(revisions != null);
    if (revisions != null) {
      revisions.writeTo(out);
    }
  }

  public static SeriesCounts readFrom(PackedBytes.Reader in) {
    SeriesId series = SeriesId.fromKey(in.nextText());
    Period lastReport = in.nextPeriod();
    int dayKnown = in.nextInt();
    double absent = in.nextDouble();
    List<Count> counts = new ArrayList<>();
    for (int left = in.nextInt(), day = 0; left > 0; left--) {
      PeriodUnit unit = PeriodUnit.ofCode(in.nextInt());
      day += in.nextInt();
      counts.add(new Count(new Period(unit, day), in.nextDouble(), in.nextDouble()));
    }
    for (int left = in.nextInt(); left > 0; left--) {
      counts.set(in.nextInt(), Packer.count(in));
    }
    return new SeriesCounts(
        series,
        lastReport,
        dayKnown,
        absent,
        counts,
        in.nextFlag() ? DelayEvidence.readFrom(in) : null);
  }

  /** The same series with other values for the same periods. */
  public SeriesCounts with(List<Count> counts) {
    return new SeriesCounts(
        series,
        lastReport,
        dayKnown,
        absent,
        rests.length == 0 || counts.size() != size()
            ? counts
            : IntStream.range(0, size()).mapToObj(i -> counts.get(i).beside(rest(i))).toList(),
        revisions);
  }

  /** Without the periods that end after an epoch day. */
  public SeriesCounts until(int day) {
    List<Count> kept = stream().takeWhile(count -> count.period().lastEpochDay() <= day).toList();
    return kept.size() == size() && lastReport.lastEpochDay() <= day
        ? this
        : new SeriesCounts(
            series,
            kept.isEmpty() ? lastReport : kept.get(kept.size() - 1).period(),
            dayKnown,
            absent,
            kept,
            revisions);
  }

  public SeriesId series() {
    return series;
  }

  public Period lastReport() {
    return lastReport;
  }

  /** The epoch day as of which the counts are known. */
  public int dayKnown() {
    return dayKnown;
  }

  /** What its recent revisions show of its delay; absent with too few releases. */
  public @Nullable DelayEvidence revisions() {
    return revisions;
  }

  /** The unit of the latest period. */
  public PeriodUnit unit() {
    return isEmpty() ? lastReport.unit() : period(size() - 1).unit();
  }

  /** The periods that are not missing. */
  public Stream<Period> observed() {
    return IntStream.range(0, size()).filter(i -> !Double.isNaN(cases[i])).mapToObj(this::period);
  }

  /** The seasons that have a count. */
  public SeriesHistory seasons(SeasonCalendar calendar) {
    List<SeasonValues> seasons =
        isEmpty()
            ? List.of()
            : IntStream.rangeClosed(
                    calendar.seasonAtOrBefore(period(0)).year(),
                    calendar.seasonAtOrBefore(period(size() - 1)).year())
                .mapToObj(year -> in(calendar.season(year, unit())))
                .filter(values -> values.observed() > 0)
                .toList();
    return new SeriesHistory(series, unit(), seasons);
  }

  /** The season's periods up to the series' last; none if it ended before the series began. */
  public SeasonValues in(Season season) {
    if (isEmpty() || season.indexOf(period(0)) >= season.periods()) {
      return SeasonValues.of(season);
    }
    double[] own =
        new double[Math.max(0, Math.min(season.periods(), season.indexOf(period(size() - 1)) + 1))];
    double[] ownDenominators = new double[own.length];
    Arrays.fill(own, absent);
    Arrays.fill(ownDenominators, Double.NaN);
    int found = Arrays.binarySearch(days, season.firstEpochDay());
    for (int at = found < 0 ? -found - 1 : found;
        at < size() && season.indexOf(period(at)) < own.length;
        at++) {
      int index = season.indexOf(period(at));
      if (index >= 0) {
        // Days and weeks cannot be fitted together.
        own[index] = period(at).unit().days() == season.unit().days() ? cases[at] : Double.NaN;
        ownDenominators[index] = denominators[at];
      }
    }
    return new SeasonValues(season, own, ownDenominators);
  }

  @Override
  public Count get(int index) {
    Count count = incomplete.isEmpty() ? null : incomplete.get(index);
    return (count != null ? count : new Count(period(index), cases[index], denominators[index]))
        .beside(rest(index));
  }

  @Override
  public int size() {
    return days.length;
  }

  private @Nullable Rest rest(int index) {
    return rests.length == 0 || Double.isNaN(rests[3 * index])
        ? null
        : new Rest(rests[3 * index], rests[3 * index + 1], rests[3 * index + 2]);
  }

  private Period period(int index) {
    return new Period(PeriodUnit.ofCode(units[index]), days[index]);
  }
}
