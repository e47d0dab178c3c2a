package org.epionset.engine.watch.outbreak;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.PeriodUnit;

/** The events of the outbreak watch in plain sentences. */
final class OutbreakSentences {
  // No series is long enough to bear out a rarer claim, whatever its law says.
  private static final double RAREST = 1e-4;
  private static final MathContext ONE_DIGIT = new MathContext(1, RoundingMode.DOWN);

  private OutbreakSentences() {}

  static String of(Finding finding) {
    OutbreakAssessment seen = (OutbreakAssessment) finding.assessment();
    return switch (OutbreakFacts.Cause.of(finding)) {
      case EXCESS ->
          "There are more cases than expected. " + opening(seen) + rarity(seen) + alone(seen);
      case SURGE -> "The outbreak has surged. " + opening(seen) + rarity(seen);
      case STATED_COUNT ->
          "The count has reached the number at which the settings ask for an alarm. "
              + latest(seen)
              + ".";
      case AS_EXPECTED ->
          (Double.isNaN(seen.expected())
                  ? "The count is below the number at which the settings ask for an alarm. "
                  : seen.expectedInArea() > seen.expected()
                      ? "The counts no longer stand out from the rest of the area. "
                      : "The counts are back within what is expected. ")
              + latest(seen)
              + (seen.expectedInArea() > seen.expected()
                  ? ", and " + Explanation.figure(seen.expectedInArea()) + " given its area. "
                  : ". ")
              + total(seen);
      case NEW_BASELINE ->
          "The counts have stayed high for "
              + OutbreakTuning.DEFAULTS.longestWeeks()
              + " weeks, and are now taken for the new baseline. "
              + total(seen);
      case NO_COUNTS ->
          "There has been no usable count for "
              + OutbreakWatch.PAUSE_WEEKS
              + " weeks, so it is unknown whether the outbreak goes on. "
              + total(seen);
    };
  }

  /** The latest period, and the totals where the outbreak began before it. */
  private static String opening(OutbreakAssessment seen) {
    String excess = ": an excess of " + Explanation.figure(seen.excess()) + ".";
    return latest(seen)
        + (isOnePeriod(seen)
            ? excess
            : ". From "
                + since(seen)
                + " on the counts add up to "
                + Explanation.figure(seen.totalCases())
                + against(seen.totalExpected())
                + excess)
        + (Double.isNaN(seen.totalExpectedInArea())
            ? ""
            : " That is by its own history; given the rest of its area, "
                + Explanation.figure(seen.totalExpectedInArea())
                + " were expected.");
  }

  private static String total(OutbreakAssessment seen) {
    return "The counts of the outbreak, from "
        + since(seen)
        + " on, add up to "
        + Explanation.figure(seen.totalCases())
        + against(seen.totalExpected())
        + (Double.isNaN(seen.totalExpected())
            ? "."
            : ": a total excess of " + Explanation.figure(seen.excess()) + ".");
  }

  /** The screen's words are left out where this watch has judged the count as it was reported. */
  private static String latest(OutbreakAssessment seen) {
    Count count = seen.count();
    String reported =
        Explanation.count(new Count(count.period(), seen.cases(), count.denominator()));
    if (count.isAdjustedFor(Adjustment.Reason.MEMBER_BACKLOG)) {
      return reported
          + against(seen.expected())
          + (Double.isNaN(seen.expected())
              ? ""
              : " with those that a member of the area still owed");
    } else if (count.isAdjustedFor(Adjustment.Reason.BACKLOG)) {
      return reported
          + against(seen.expected())
          + (Double.isNaN(seen.expected()) ? "" : " with those that the periods before it lacked");
    } else if (count.isAdjustedFor(Adjustment.Reason.INCOMPLETE)) {
      return reported + " so far" + against(seen.expected());
    } else if (count.isAdjustedFor(Adjustment.Reason.PARTS_MISSING)) {
      return reported + " without the reports that are missing" + against(seen.expected());
    } else if (count.isAdjustedFor(Adjustment.Reason.MEMBERS_MISSING)) {
      return reported + " in the members that have reported" + against(seen.expected());
    }
    return (count.isMissing() ? reported : Explanation.count(count)) + against(seen.expected());
  }

  private static String against(double expected) {
    return Double.isNaN(expected) ? "" : ", against " + Explanation.figure(expected) + " expected";
  }

  /** Rounded towards the more frequent, so that it never claims too much. */
  private static String rarity(OutbreakAssessment seen) {
    if (!(seen.pValue() < 0.5)) {
      return "";
    }
    String often =
        seen.pValue() < RAREST
            ? "less than once in " + Explanation.figure(1 / RAREST)
            : "about once in "
                + Explanation.figure(new BigDecimal(1 / seen.pValue(), ONE_DIGIT).doubleValue());
    String periods =
        !isOnePeriod(seen)
            ? "such stretches"
            : seen.count().period().unit() == PeriodUnit.DAY ? "days" : "weeks";
    return " Chance alone would give as many " + often + " " + periods + ".";
  }

  private static String alone(OutbreakAssessment seen) {
    return seen.alone()
        ? " This count stands alone so far, so check that it is no reporting error."
        : "";
  }

  private static boolean isOnePeriod(OutbreakAssessment seen) {
    return seen.count().period().equals(seen.since());
  }

  private static String since(OutbreakAssessment seen) {
    return Objects.requireNonNull(seen.since()).label();
  }
}
