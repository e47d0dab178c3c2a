package org.epionset.engine.series.delay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.testing.LateFeed;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportingDelayTest {
  private static final SeriesId A = SeriesId.of("A");

  @ParameterizedTest
  @ValueSource(ints = {3, -3})
  void learnsTheSharesOfASimulatedFeedAlsoWhereAWeekIsFirstReportedBeforeItsEnd(int firstAge) {
    ReportingDelay delay = learnt(LateFeed.of(finals(A, 400), firstAge, 0.4, 0.75, 0.9));
    assertThat(
            new double[] {
              delay.at(firstAge),
              delay.at(firstAge + 7),
              delay.at(firstAge + 14),
              delay.at(firstAge + 21)
            })
        .containsExactly(new double[] {0.4, 0.75, 0.9, 1}, within(0.02));
    // A release a day early is not taken for the one before it.
    assertThat(delay.at(firstAge + 6)).isCloseTo(0.7, within(0.02));
  }

  @Test
  void runningTotalsShowTheDelayOfTheirNewCases() {
    List<Observation> totals = new ArrayList<>();
    Map<Period, Double> known = new TreeMap<>(Comparator.comparingInt(Period::lastEpochDay));
    for (Observation report : LateFeed.of(finals(A, 400), 3, 0.5, 0.8)) {
      known.put(report.period(), report.cases());
      double total =
          known.entrySet().stream()
              .filter(each -> each.getKey().lastEpochDay() <= report.period().lastEpochDay())
              .mapToDouble(Map.Entry::getValue)
              .sum();
      totals.add(
          Observation.of(A, report.period(), total).asCumulative().withVersion(report.version()));
    }
    assertThat(learnt(totals).at(3)).isCloseTo(0.5, within(0.02));
  }

  @Test
  void aFeedThatIsCompleteAtOnceOrOnlyMendsSlipsHasNoDelay() {
    List<Observation> prompt = LateFeed.of(finals(A, 400), 3);
    assertThat(learnt(prompt).isNone()).isTrue();

    Random random = new Random(1);
    List<Observation> slips = new ArrayList<>();
    for (Observation right : prompt) {
      slips.add(
          Observation.of(A, right.period(), Math.rint(right.cases() * (0.5 + random.nextDouble())))
              .withVersion(right.version()));
      slips.add(right.withVersion(right.version() + 7 * LateFeed.DAY));
    }
    assertThat(learnt(slips).isNone()).isTrue();
  }

  @Test
  void oneMistypedFirstReportLeavesTheSharesAlone() {
    List<Observation> reports = new ArrayList<>(LateFeed.of(finals(A, 400), 3, 0.5));
    Period slip = YearRound.FIRST.plus(50);
    reports.replaceAll(
        each ->
            each.period().equals(slip) && each.cases() < 300
                ? Observation.of(A, slip, 20_000).withVersion(each.version())
                : each);
    assertThat(learnt(reports).at(3)).isCloseTo(0.5, within(0.02));
  }

  @Test
  void aSparseSeriesBorrowsFromTheOthersAndAPromptOneDoesNot() {
    DelayEvidence large = evidence(LateFeed.of(finals(A, 400), 3, 0.5));
    DelayEvidence sparse = evidence(LateFeed.of(finals(SeriesId.of("B"), 0.2), 3, 0.5));
    DelayEvidence prompt = evidence(LateFeed.of(finals(SeriesId.of("C"), 400), 3));
    DelayEvidence group = DelayEvidence.pooled(List.of(large, sparse));
    assertThat(group.delayOf(sparse).at(3)).isCloseTo(0.5, within(0.04));
    assertThat(group.delayOf(null).at(3)).isCloseTo(0.5, within(0.04));
    assertThat(group.delayOf(prompt).isNone()).isTrue();
  }

  @Test
  void theStatedVarianceIsThatOfTheEstimatesErrors() {
    // The share that is in at first varies from week to week.
    Random random = new Random(2);
    List<Observation> reports = new ArrayList<>();
    SummaryStatistics errors = new SummaryStatistics();
    List<Observation> finals = finals(A, 5000);
    for (Observation week : finals) {
      double first = Math.rint(week.cases() * (0.35 + 0.3 * random.nextDouble()));
      long time = (week.period().lastEpochDay() + 3) * LateFeed.DAY;
      reports.add(Observation.of(A, week.period(), first).withVersion(time));
      reports.add(week.withVersion(time + 7 * LateFeed.DAY));
      errors.addValue(Math.log(first / week.cases()));
    }
    Period last = finals.get(finals.size() - 1).period();
    Count estimate =
        learnt(reports)
            .correct(List.of(new Count(last, 2500, Double.NaN)), last.lastEpochDay() + 3)
            .get(0);
    assertThat(estimate.cases()).isCloseTo(5000, withinPercentage(8));
    assertThat(estimate.reportedCases()).isEqualTo(2500);
    assertThat(estimate.variance()).isCloseTo(errors.getVariance(), withinPercentage(35));
  }

  @Test
  void aStatedDelayCorrectsRecentWeeksAndAWeekThatIsNotOver() {
    List<Count> counts =
        IntStream.range(0, 4)
            .mapToObj(week -> new Count(YearRound.FIRST.plus(week), 60, Double.NaN))
            .toList();
    // Four days of the last week are over.
    assertThat(
            ReportingDelay.stated(List.of(0.5, 0.75))
                .correct(counts, YearRound.FIRST.plus(3).lastEpochDay() - 3))
        .extracting(Count::cases)
        .containsExactly(60.0, 80.0, 120.0, 210.0);
  }

  private static List<Observation> finals(SeriesId series, double mean) {
    return YearRound.of(series, 60, period -> mean, 100);
  }

  private static DelayEvidence evidence(List<Observation> reports) {
    return SeriesCounts.of(reports, Counting.USUAL).revisions();
  }

  private static ReportingDelay learnt(List<Observation> reports) {
    return DelayEvidence.pooled(List.of(evidence(reports))).delayOf(evidence(reports));
  }
}
