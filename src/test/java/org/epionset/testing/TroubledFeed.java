package org.epionset.testing;

import static org.epionset.math.calendar.PeriodUnit.DAY;
import static org.epionset.math.calendar.PeriodUnit.ISO_WEEK;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.epionset.edge.config.Settings;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;

/**
 * Four years of a series with a tenfold wave each winter, and the accidents that befall its
 * reports. Weeks are counted from the July before the last wave, which peaks in week 27. That
 * season opens in week 10.
 */
public final class TroubledFeed {
  /** Days have a rhythm, and no reports at the weekend. */
  public enum Kind {
    WEEKS,
    SHARES,
    RATES,
    DAYS_SUMMED,
    DAY_BY_DAY
  }

  private static final LocalDate FIRST_MONDAY = LocalDate.of(2020, 7, 27);
  private static final int EARLIER_WEEKS = 3 * 52;
  private static final double[] WEEKDAYS = {2, 1.4, 1.3, 1.2, 1.1, 0, 0};
  private static final double RATE_OF_A_CASE = 0.0371;

  private final Kind kind;
  private final int perWeek;
  private final double[] cases;
  private final double[] denominators;

  /** The quiet level is that of a week. */
  public TroubledFeed(Kind kind, double quiet) {
    this.kind = kind;
    perWeek = kind == Kind.DAYS_SUMMED || kind == Kind.DAY_BY_DAY ? 7 : 1;
    cases = new double[(EARLIER_WEEKS + 52) * perWeek];
    denominators = new double[cases.length];
    Random random = new Random(1);
    for (int i = 0; i < cases.length; i++) {
      double fromPeak = (i / (double) perWeek % 52 - 27) / 3.5;
      double mean = quiet * (1 + 9 * Math.exp(-fromPeak * fromPeak / 2));
      mean *= perWeek == 1 ? 1 : WEEKDAYS[i % 7] / 7;
      double noise = Math.sqrt(mean + 0.01 * mean * mean) * random.nextGaussian();
      cases[i] = Math.max(0, Math.rint(mean + noise));
      denominators[i] = kind == Kind.SHARES ? 50 * quiet + random.nextInt((int) quiet) : Double.NaN;
    }
  }

  /** So much of these weeks is reported, NaN for nothing, and the rest in the period after. */
  public TroubledFeed heldBack(int week, int weeks, double share) {
    double held = 0;
    for (int i = at(week); i < at(week + weeks); i++) {
      double reported = Math.rint(share * cases[i]);
      held += Double.isNaN(share) ? cases[i] : cases[i] - reported;
      cases[i] = reported;
    }
    cases[at(week + weeks)] += held;
    return this;
  }

  /** From the week on, all cases come in the first period of every so many weeks. */
  public TroubledFeed reportedEvery(int weeks, int week, double between) {
    for (int lump = at(week + weeks); lump < cases.length; lump += weeks * perWeek) {
      for (int i = lump - weeks * perWeek + 1; i < lump; i++) {
        cases[lump] += cases[i];
        cases[i] = between;
      }
    }
    return this;
  }

  /** The week's first period. */
  public TroubledFeed mistyped(int week, double factor) {
    cases[at(week)] *= factor;
    return this;
  }

  public TroubledFeed scaled(int week, int weeks, double ofCases, double ofDenominator) {
    for (int i = at(week); i < Math.min(cases.length, at(week + weeks)); i++) {
      cases[i] = Math.rint(cases[i] * ofCases);
      denominators[i] = Math.rint(denominators[i] * ofDenominator);
    }
    return this;
  }

  /** From the week on, cases multiply by the factor each week for a month. */
  public TroubledFeed exploding(int week, double factor) {
    for (int later = week; later < week + 4; later++) {
      scaled(later, 52, factor, 1);
    }
    return this;
  }

  public List<Observation> reports() {
    Period first =
        perWeek == 1
            ? Period.ending(ISO_WEEK, FIRST_MONDAY.plusDays(6))
            : Period.ending(DAY, FIRST_MONDAY);
    double unit = kind == Kind.RATES ? RATE_OF_A_CASE : 1;
    return IntStream.range(0, cases.length)
        .mapToObj(
            i -> Observation.of(SeriesId.of("A"), first.plus(i), unit * cases[i], denominators[i]))
        .toList();
  }

  public Counting counting() {
    return new Counting(WeekSystem.ISO, kind == Kind.DAY_BY_DAY, false);
  }

  public SeriesCounts counts() {
    return SeriesCounts.of(reports(), counting());
  }

  /**
   * Fitted to the first three years, for the last season. The signals of all years are announced.
   */
  public SeriesPlan plan() {
    Settings settings =
        Settings.of(
            Spec.of(
                Map.of(
                    "season",
                    "40-20",
                    "feed",
                    Map.of("daily", kind == Kind.DAY_BY_DAY ? "each" : "sum"))));
    SeriesPlan plan = Tables.judged(settings, 2023, List.of(counts())).get(0).plan();
    return new SeriesPlan(
        plan.watches().stream()
            .map(
                each ->
                    new PlannedWatch(
                        each.type(), each.watch(), each.fingerprint(), PlannedWatch.ALWAYS))
            .toList(),
        plan.delay(),
        plan.screened());
  }

  /** The findings from two months before week 0 on. */
  public List<Finding> findings(SeriesPlan plan) {
    return Tables.findings(plan, counts()).stream()
        .filter(finding -> weekOf(finding.period()) > -9)
        .toList();
  }

  public static int weekOf(Period period) {
    return (int) (period.lastEpochDay() - FIRST_MONDAY.toEpochDay()) / 7 - EARLIER_WEEKS;
  }

  private int at(int week) {
    return (EARLIER_WEEKS + week) * perWeek;
  }
}
