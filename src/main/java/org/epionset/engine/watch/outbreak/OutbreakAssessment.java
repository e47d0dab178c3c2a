package org.epionset.engine.watch.outbreak;

import org.epionset.engine.plugin.Assessment;
import org.epionset.engine.series.Count;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * One period as the outbreak watch saw it. What describes an outbreak is NaN, null or false unless
 * the phase is OUTBREAK or the assessment is that of an OUTBREAK_END. Cases are always as reported,
 * and what is expected is NaN until there is a baseline.
 *
 * @param count the period; one that the screen set aside as too high is here as it was reported
 * @param expected the period's baseline, which for a backlog includes the cases that were owed
 * @param expectedInArea the same given the rest of the area; NaN where the area was not used
 * @param since the likeliest first period of the outbreak
 * @param totalCases the cases since then
 * @param totalExpected the baseline's cases since then
 * @param totalExpectedInArea the same given the area, with the own baseline for a period that did
 *     not use it; NaN if none did
 * @param pValue the chance of at least totalCases in those periods, under the quiet law with the
 *     higher of the two totals. It is that of this one stretch, and does not allow for all the
 *     stretches that were looked at.
 * @param alone whether this period raised an OUTBREAK as the only high one, as a slip would
 * @param surge whether this period raised an OUTBREAK as a new surge within an open outbreak
 * @param stated whether the stated count raised the last OUTBREAK, and the statistic did not
 * @param settled whether this OUTBREAK_END takes the high level for the new baseline
 */
public record OutbreakAssessment(
    Count count,
    double expected,
    double expectedInArea,
    double statistic,
    double boundary,
    OutbreakPhase phase,
    @Nullable Period since,
    double totalCases,
    double totalExpected,
    double totalExpectedInArea,
    double pValue,
    boolean alone,
    boolean surge,
    boolean stated,
    boolean settled)
    implements Assessment {

  /** The period's cases as they were reported. */
  public double cases() {
    return count.knownCases();
  }

  @Override
  public double compared() {
    return cases();
  }

  /** The cases above the baseline so far. At an OUTBREAK_END it is the total excess. */
  public double excess() {
    return Math.max(0, totalCases - totalExpected);
  }

  static OutbreakAssessment outside(OutbreakState state, Count count, double boundary) {
    double none = Double.NaN;
    return new OutbreakAssessment(
        count,
        state.expected,
        state.expectedInArea(),
        state.statistic,
        boundary,
        state.phase,
        null,
        none,
        none,
        none,
        none,
        false,
        false,
        false,
        false);
  }

  static OutbreakAssessment within(
      OutbreakState state, Count count, double boundary, double pValue) {
    return new OutbreakAssessment(
        count,
        state.expected,
        state.expectedInArea(),
        state.statistic,
        boundary,
        state.phase,
        new Period(count.period().unit(), state.sinceDay),
        state.stretchCases,
        state.stretchExpected,
        state.stretchExpectedInArea(),
        pValue,
        state.alone,
        state.surge,
        state.stated,
        state.settled);
  }
}
