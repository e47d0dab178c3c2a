package org.epionset.engine.watch.outbreak;

import java.util.List;
import org.epionset.engine.plugin.Fact;
import org.epionset.engine.plugin.FactSheet;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.Status;

/** The figures that the outbreak watch adds to events and statuses. */
final class OutbreakFacts {
  private static final Fact TOTAL_CASES = Fact.number("totalCases");
  private static final Fact TOTAL_EXPECTED = Fact.number("totalExpected");
  private static final Fact EXPECTED_IN_AREA = Fact.number("totalExpectedInArea");
  private static final Fact EXCESS = Fact.number("excess");
  private static final Fact P_VALUE = Fact.number("pValue");
  private static final Fact CAUSE = Fact.text("cause");
  private static final Fact STANDS_ALONE = Fact.text("standsAlone");
  private static final Fact PHASE = Fact.text("outbreak");
  private static final Fact SINCE = Fact.text("outbreakSince");
  private static final Fact CASES = Fact.number("outbreakCases");
  private static final Fact EXPECTED = Fact.number("outbreakExpected");
  private static final Fact STATISTIC = Fact.number("outbreakStatistic");
  private static final Fact BOUNDARY = Fact.number("outbreakBoundary");

  static final List<Fact> OF_EVENTS =
      List.of(TOTAL_CASES, TOTAL_EXPECTED, EXCESS, P_VALUE, CAUSE, STANDS_ALONE, EXPECTED_IN_AREA);
  static final List<Fact> OF_STATUSES =
      List.of(
          PHASE,
          SINCE,
          CASES,
          EXPECTED,
          STATISTIC,
          BOUNDARY,
          TOTAL_CASES,
          TOTAL_EXPECTED,
          EXCESS,
          P_VALUE,
          EXPECTED_IN_AREA);

  /** Why an event was raised. The first three open an outbreak, and the others end one. */
  enum Cause {
    EXCESS,
    SURGE,
    STATED_COUNT,
    AS_EXPECTED,
    NEW_BASELINE,
    NO_COUNTS;

    static Cause of(Finding finding) {
      OutbreakAssessment seen = (OutbreakAssessment) finding.assessment();
      if (finding.kind() == OutbreakType.OUTBREAK) {
        return seen.surge() ? SURGE : seen.stated() ? STATED_COUNT : EXCESS;
      }
      return seen.settled() ? NEW_BASELINE : seen.count().isMissing() ? NO_COUNTS : AS_EXPECTED;
    }
  }

  private OutbreakFacts() {}

  static void ofEvent(Finding finding, FactSheet event) {
    OutbreakAssessment seen = (OutbreakAssessment) finding.assessment();
    event.put("likeliestChange", seen.since() == null ? null : seen.since().lastDay());
    event.put("cases", seen.cases());
    event.put(CAUSE.name(), Cause.of(finding).name());
    putTotals(seen, event);
    if (finding.kind() == OutbreakType.OUTBREAK) {
      event.put(STANDS_ALONE.name(), String.valueOf(seen.alone()));
    }
  }

  static void ofStatus(OutbreakAssessment seen, Status status) {
    status.put(PHASE.name(), seen.phase().name());
    status.put(SINCE.name(), seen.since() == null ? null : seen.since().lastDay().toString());
    status.put(CASES.name(), seen.cases());
    status.put(EXPECTED.name(), seen.expected());
    status.put(STATISTIC.name(), seen.statistic());
    status.put(BOUNDARY.name(), seen.boundary());
    putTotals(seen, status);
  }

  private static void putTotals(OutbreakAssessment seen, FactSheet facts) {
    facts.put(TOTAL_CASES.name(), seen.totalCases());
    facts.put(TOTAL_EXPECTED.name(), seen.totalExpected());
    facts.put(EXPECTED_IN_AREA.name(), seen.totalExpectedInArea());
    facts.put(EXCESS.name(), seen.excess());
    facts.put(P_VALUE.name(), seen.pValue());
  }
}
