package org.epionset.engine.watch.season;

import java.time.LocalDate;
import java.util.Objects;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Facts;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.Adjustment;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.rule.uncertain.Uncertain;
import org.jspecify.annotations.Nullable;

/** What the season watch says in events and statuses. */
final class SeasonFacts {
  // A feed that pauses in summer gives no status for the twenty weeks before its season.
  private static final int NOTICE_DAYS = 182;

  private SeasonFacts() {}

  static void ofEvent(SeasonAssessment seen, FactSheet event) {
    event.put("likeliestChange", seen.likeliestChange().lastDay());
    event.put("intensity", seen.level());
    ofPlan(seen.planned(), event);
    if (seen.planned().plan().rule() instanceof Uncertain) {
      event.put("beforeCandidate", seen.reading().beforeCandidate());
      event.put("duringCandidate", seen.reading().duringCandidate());
    }
  }

  /** The assessment is that of the last period that the watch judged, in whichever season. */
  static void ofStatus(SeasonSchedule schedule, @Nullable SeasonAssessment judged, Status status) {
    Period last = status.lastReport();
    Season season = schedule.seasonAt(last);
    if (season == null) {
      return;
    }
    SeasonAssessment seen =
        judged != null
                && (judged.season() == season.year() || judged.planned().season().contains(last))
            ? judged
            : null;
    PlannedSeason planned = seen != null ? seen.planned() : schedule.holding(season.period(0));
    status.put("season", seen == null ? season.year() : seen.season());
    if (planned != null) {
      ofPlan(planned, status);
    }
    if (seen != null) {
      ofPeriod(seen, status);
    }
    LocalDate plansEnd = schedule.endWithin(last, NOTICE_DAYS);
    status.put(Status.PLANS_END, plansEnd == null ? null : plansEnd.toString());
    if (!season.contains(last)) {
      status.show(Status.State.OFF_SEASON);
    } else if (planned == null) {
      status.show(Status.State.UNCALIBRATED);
      status.noteUnplanned(SeasonType.INSTANCE);
    } else if (seen == null) {
      status.show(Status.State.BEFORE);
    } else {
      status.show(
          Double.isNaN(seen.count().reportedCases())
              ? Status.State.NO_DATA
              : Status.State.valueOf(seen.phase().name()));
      if (seen.phase() == Phase.DURING) {
        status.gauges().add(SeasonType.INSTANCE.words().attention().gauge());
      }
    }
  }

  /**
   * Whether the season of an onset has closed, which raises no END. An older status cannot tell.
   */
  static boolean hasClosed(LocalDate onset, int season, Facts status) {
    return status.get("lastReport") instanceof LocalDate last
        && !last.isBefore(onset)
        && ((status.get("season") instanceof Integer now && now > season)
            || Objects.equals(status.get("state"), Status.State.OFF_SEASON.name())
            || Objects.equals(status.get("state"), Status.State.NO_SEASON.name())
            || (status.get("date") instanceof LocalDate judged
                && !judged.plusDays(7).isAfter(last)));
  }

  static String sentence(Finding finding) {
    SeasonAssessment seen = (SeasonAssessment) finding.assessment();
    String counts =
        Explanation.count(seen.count())
            + ", against "
            + Explanation.figure(seen.expected())
            + " expected without an epidemic. ";
    String since = seen.likeliestChange().label() + ".";
    if (finding.kind() == SeasonType.ONSET && finding.probability() < 0.5) {
      return counts
          + "This is an early warning on weak evidence: the model puts the chance that the epidemic"
          + " has begun at only "
          + Explanation.percent(finding.probability())
          + ".";
    } else if (finding.kind() == SeasonType.ONSET) {
      return counts
          + claim("has begun", finding)
          + (finding.period().unit() == PeriodUnit.DAY ? ", most likely on " : ", most likely in ")
          + since;
    }
    return finding.kind() == SeasonType.END
        ? counts + claim("has ended", finding) + ", most likely by " + since
        : counts
            + "Compared with past epidemics the intensity is now "
            + Explanation.words(seen.level())
            + ".";
  }

  private static String claim(String change, Finding finding) {
    return Double.isNaN(finding.probability())
        ? "By these counts the epidemic " + change
        : "The chance that the epidemic "
            + change
            + " is "
            + Explanation.percent(finding.probability());
  }

  private static void ofPlan(PlannedSeason planned, FactSheet facts) {
    facts.put("rule", planned.plan().rule().name());
    facts.put("table", planned.name());
  }

  private static void ofPeriod(SeasonAssessment seen, Status status) {
    status.putCount(seen.count());
    status.put("phase", seen.phase().name());
    status.put("expected", seen.expected());
    status.put("statistic", seen.statistic());
    status.put("boundary", seen.boundary());
    // The probabilities know nothing of a count that was set aside, and must not reassure beside a
    // high one.
    if (!seen.count().isAdjustedFor(Adjustment.Reason.SPIKE)) {
      status.put("probabilityBefore", seen.reading().before());
      status.put("probabilityDuring", seen.reading().during());
      status.put("probabilityAfter", seen.reading().after());
    }
    status.put("intensity", seen.level());
  }
}
