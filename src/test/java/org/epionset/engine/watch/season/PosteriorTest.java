package org.epionset.engine.watch.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.series.SeasonValues;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;

/**
 * Each event's probability against Bayes' rule, summed over every week in which a change might act.
 */
class PosteriorTest {
  private static final Season SEASON = SyntheticFeed.CALENDAR.season(2024, PeriodUnit.ISO_WEEK);
  private static final double SIZE = 20;
  private static final double[] CASES = {
    100, 110, 90, 150, 170, 210, 220, 150, 120, 110, 100, 95, 105, 150, 165, 200
  };

  private final List<Finding> findings =
      SeasonWatch.of(
              Tables.seasons(SyntheticFeed.CALENDAR, List.of(Tables.planned(SEASON, 100, 220))))
          .walk(SeasonValues.of(SEASON, CASES).counts());

  @Test
  void anOnsetLeavesOutAnEpidemicThatBeginsNextWeek() {
    assertThat(findings.get(0).kind()).isEqualTo(SeasonType.ONSET);
    // An even prior on the 35 places of the change.
    assertThat(findings.get(0).probability())
        .isCloseTo(posterior(0, at(0), 100, 220, 1, 35), within(1e-9));
  }

  @Test
  void anEndUnderAGivenModelWeighsTheCountsSinceTheOnset() {
    assertThat(findings.get(1).kind()).isEqualTo(SeasonType.END);
    assertThat(findings.get(1).probability())
        .isCloseTo(posterior(at(0) + 1, at(1), 220, 100, 0.95 / 35, 1), within(1e-9));
  }

  @Test
  void aFurtherWaveWeighsTheCountsSinceTheEnd() {
    assertThat(findings.get(2).kind()).isEqualTo(SeasonType.ONSET);
    int first = at(1) + 1;
    assertThat(findings.get(2).probability())
        .isLessThan(0.999)
        .isCloseTo(posterior(first, at(2), 100, 220, 1, 35 - first), within(1e-9));
  }

  private int at(int finding) {
    return SEASON.indexOf(findings.get(finding).period());
  }

  /**
   * That the change acts by the last week, where each week has the given share of the total prior.
   */
  private static double posterior(
      int first, int last, double from, double to, double each, double total) {
    double changed = 0;
    for (int change = first; change <= last; change++) {
      changed += each * likelihood(first, change, from) * likelihood(change, last + 1, to);
    }
    return changed
        / (changed + (total - each * (last - first + 1)) * likelihood(first, last + 1, from));
  }

  private static double likelihood(int first, int until, double mean) {
    PascalDistribution law = new PascalDistribution((int) SIZE, SIZE / (SIZE + mean));
    return IntStream.range(first, until)
        .mapToDouble(week -> law.probability((int) CASES[week]))
        .reduce(1, (a, b) -> a * b);
  }
}
