package org.epionset.engine.monitor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.wave.WaveAssessment;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/** Events in plain sentences. */
public final class Explanation {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Explanation() {}

  public static String of(Event event) {
    Announcement announcement = event.announcement();
    if (announcement.standing() && event.finding() != null) {
      return of(event.finding());
    }
    String period = announcement.period().label();
    String fate =
        announcement.standing()
            ? "still stands."
            : "no longer stands: counts were revised or filled in, or the table changed.";
    return "The " + announcement.kind() + " event of " + period + " " + fate;
  }

  public static String of(Finding finding) {
    return finding.assessment() instanceof WaveAssessment wave
        ? ofWave(finding.kind(), wave)
        : ofSeason(finding);
  }

  private static String ofWave(EventKind kind, WaveAssessment seen) {
    Period period = seen.count().period();
    String count = when(period) + " the count was " + cases(seen.count()) + ".";
    if (kind == EventKind.FALL) {
      return "The wave has receded or levelled off. "
          + count
          + (seen.peakPeriod() == null
              ? ""
              : " Its peak was " + figure(seen.peak()) + ", in " + seen.peakPeriod().label() + ".");
    }
    return "A wave is building. "
        + count
        + " It has risen from about "
        + figure(seen.roseFrom())
        + (seen.since() == null ? "" : " since " + seen.since().label())
        + (Double.isFinite(seen.doublingDays())
            ? ", doubling about every " + Math.max(1, Math.round(seen.doublingDays())) + " days."
            : ".");
  }

  /** Why a count was not judged as reported, and what was judged in its place. */
  public static String of(Count count, Adjustment adjustment) {
    return "The count was "
        + adjustment.reason().words()
        + (count.isMissing() || count.cases() == adjustment.reportedCases()
            ? "."
            : "; it was taken as " + figure(count.cases()) + ".");
  }

  private static String cases(Count count) {
    Adjustment adjustment = count.adjustment();
    if (adjustment == null) {
      return figure(count.cases());
    }
    return figure(count.reportedCases())
        + (adjustment.reason() == Adjustment.Reason.DELAY
            ? " so far (an estimated " + figure(count.cases()) + " once complete)"
            : " (" + adjustment.reason().words() + ")");
  }

  private static String when(Period period) {
    return (period.unit() == PeriodUnit.DAY ? "On " : "In ") + period.label();
  }

  private static String ofSeason(Finding finding) {
    SeasonAssessment seen = (SeasonAssessment) finding.assessment();
    boolean daily = finding.period().unit() == PeriodUnit.DAY;
    String counts =
        when(finding.period())
            + " the count was "
            + cases(seen.count())
            + ", against "
            + figure(seen.expected())
            + " expected without an epidemic. ";
    String since = seen.likeliestChange().label();
    return counts
        + switch (finding.kind()) {
          case ONSET ->
              claim("has begun", finding)
                  + (daily ? ", most likely on " : ", most likely in ")
                  + since
                  + ".";
          case END -> claim("has ended", finding) + ", most likely by " + since + ".";
          default ->
              "Compared with past epidemics the intensity is now " + words(seen.intensity()) + ".";
        };
  }

  private static String claim(String change, Finding finding) {
    return Double.isNaN(finding.probability())
        ? "By these counts the epidemic " + change
        : "The chance that the epidemic " + change + " is " + percent(finding.probability());
  }

  /** Whole from 100 up, and three digits below. */
  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "unknown";
    }
    if (Math.abs(value) < 100) {
      return value == Math.rint(value)
          ? Long.toString((long) value)
          : new BigDecimal(value, THREE_DIGITS).stripTrailingZeros().toPlainString();
    }
    // String.format would be a fifth of the monitor's work.
    StringBuilder digits = new StringBuilder().append(Math.round(Math.abs(value)));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return (value < 0 ? "-" : "") + digits;
  }

  public static String percent(double probability) {
    return probability > 0.99 ? "over 99%" : Math.round(100 * probability) + "%";
  }

  public static String words(@Nullable Intensity intensity) {
    return intensity == null
        ? "unknown"
        : intensity.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
