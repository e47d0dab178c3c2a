package org.epionset.engine.series;

import java.io.Serializable;

/**
 * Why a period is not judged as it was reported.
 *
 * @param reportedCases the cases as the feed gave them; for PARTS_MISSING, those that are in hand
 * @param coverage where an area's total is estimated from its members, the reported cases over that
 *     estimate; otherwise NaN
 */
public record Adjustment(Reason reason, double reportedCases, double coverage)
    implements Serializable {
  public Adjustment(Reason reason, double reportedCases) {
    this(reason, reportedCases, Double.NaN);
  }

  /** A phrase that completes "The week was ...". */
  public String words() {
    boolean said =
        Double.isNaN(coverage)
            || reason == Reason.MEMBERS_MISSING
            || reason == Reason.MEMBER_BACKLOG;
    return reason.words()
        + (said ? "" : ", in a total that is itself estimated from the area's members");
  }

  /** What was done to the count, and why. */
  public enum Reason {
    DELAY("corrected for reporting delay"),
    INCOMPLETE("set aside as too incomplete to judge"),
    OUTAGE("set aside as far too low, as if reports were held back"),
    BACKLOG("judged by its share, since it makes up for the periods before it"),
    SPIKE("set aside by the wave and season watches as far above the periods before it"),
    LOW_DENOMINATOR("set aside because its denominator collapsed"),
    USUAL_DENOMINATOR("judged against the usual denominator, because its own collapsed"),
    STEP("found to confirm a lasting step in the level, as when reporters join or leave"),
    PARTS_MISSING(
        "judged only for an outbreak, since some of its days or most of its area have no count"),
    MEMBERS_MISSING("estimated, since some members of the area have no count"),
    MEMBER_BACKLOG(
        "judged by its share, since a member of the area makes up for periods that it missed");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    /** A phrase that completes "The week was ...". */
    public String words() {
      return words;
    }
  }
}
