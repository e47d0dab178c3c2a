package org.epionset.monitor;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.jspecify.annotations.Nullable;

/** Events in plain sentences. */
public final class Explanation {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Explanation() {}

  public static String of(Event event) {
    Announcement announcement = event.announcement();
    Assessment seen = event.assessment();
    if (announcement.standing() && seen != null) {
      return of(event.season(), new Finding(announcement.kind(), seen));
    }
    String period = event.period().label();
    String fate =
        announcement.standing()
            ? "still stands."
            : "no longer stands: counts were revised or filled in, or the table changed.";
    return "The " + announcement.kind() + " event of " + period + " " + fate;
  }

  public static String of(Season season, Finding finding) {
    Assessment seen = finding.assessment();
    boolean daily = season.unit() == PeriodUnit.DAY;
    String counts =
        (daily ? "On " : "In ")
            + season.period(seen.index()).label()
            + " the count was "
            + figure(seen.cases())
            + ", against "
            + figure(seen.expected())
            + " expected without an epidemic";
    String since = season.period(likeliestChange(seen)).label();
    return switch (finding.kind()) {
      case ONSET ->
          counts
              + ". The chance that the epidemic has begun is "
              + percent(posterior(finding))
              + (daily ? ", most likely on " : ", most likely in ")
              + since
              + ".";
      case END ->
          counts
              + ". The chance that the epidemic has ended is "
              + percent(posterior(finding))
              + ", most likely by "
              + since
              + ".";
      case INTENSITY ->
          counts
              + ". Compared with past epidemics the intensity is now "
              + words(seen.intensity())
              + ".";
    };
  }

  /** The probability of what the event claims. */
  public static double posterior(Finding finding) {
    var reading = finding.assessment().reading();
    return switch (finding.kind()) {
      case ONSET -> 1 - reading.before();
      case INTENSITY -> reading.during();
      case END -> reading.after();
    };
  }

  /** The index of the likeliest first period after the change. */
  public static int likeliestChange(Assessment seen) {
    return Math.max(0, Math.min(seen.index(), seen.reading().likeliestChange() - 1));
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
