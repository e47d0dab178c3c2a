package org.epionset.engine.desk;

import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * One episode of one watch in one series, as it stands on a day.
 *
 * @param ended absent while it is open
 * @param level its present level on the watch's own scale, if it has one
 * @param isNew whether the event that opened it, or ended it, is this week's news
 * @param urgency that of its figures times the user's weight; 0 if its counts have stopped
 */
public record WatchSignal(
    SeriesId series,
    WatchType type,
    String id,
    Period opened,
    @Nullable Period ended,
    @Nullable String level,
    SignalFigures figures,
    boolean isNew,
    double urgency) {
  /** Says how it stands by today's counts, each with its date. */
  public String sentence() {
    SignalFigures.Seen latest = figures.latest();
    String since =
        Explanation.capital(type.words().noun())
            + (ended == null
                ? " since " + opened.label()
                : " from " + opened.label() + " to " + ended.label())
            + (level == null ? "." : ", now of " + Explanation.words(level) + " intensity.");
    Count count = latest.count();
    if (Double.isNaN(count.knownCases())) {
      return since + " Its counts are not at hand.";
    }
    return since
        + " "
        + Explanation.count(
            count.isMissing()
                ? new Count(count.period(), count.knownCases(), count.denominator())
                : count)
        + (Double.isNaN(latest.expected())
            ? "."
            : ", against "
                + Explanation.figure(latest.expected())
                + " expected without "
                + type.words().signal()
                + ".");
  }

  /** What its series usually has at this time of year; empty if that is not known. */
  public String usual() {
    return Double.isNaN(figures.usual())
        ? ""
        : "At this time of year " + Explanation.figure(figures.usual()) + " is usual.";
  }
}
