package org.epionset.math.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epionset.math.rule.Specs.solve;
import static org.epionset.math.rule.Specs.yaml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.engine.settings.RuleSpecs;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the monitor relies on in the tables of window, between, both and uncertain. */
class TableContractTest {
  private static final String COUNTS =
      "{type: negative-binomial, before: 10, during: 60, size: 30}";
  private static final double MISSING = Double.NaN;

  static Stream<String> rules() {
    return Stream.of(
        "{type: window, p: 0.9, late: 2}",
        "{type: uncertain, p: 0.9, precision: 2}",
        "{type: between, p1: 0.9, p2: 0.8}",
        "{type: both, p1: 0.9, p2: 0.8}");
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aPlainEpidemicAlarmsInItsFirstPeriodAndIsExplained(String rule) {
    Watch watch = new Watch(COUNTS, rule, 0).take(9, 12, 10, 70);
    assertThat(watch.signals).containsExactly("4 ONSET");
    Reading reading = watch.read();
    assertThat(reading.likeliestChange()).isEqualTo(4);
    assertThat(reading.during()).isGreaterThan(0.999);
    assertThat(reading.statistic()).isGreaterThan(reading.boundary());
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aPeriodWithNoCountNeverSignalsAndFollowsThePrior(String rule) {
    Watch watch = new Watch(COUNTS, rule, 0);
    for (int step = 1; step <= 60; step++) {
      assertThat(watch.take(MISSING).read().before()).isCloseTo(Math.pow(0.9, step), within(1e-9));
    }
    assertThat(watch.signals).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("rules")
  void anEpidemicThatCouldNotAlarmAtFirstStillAlarmsHoweverLargeItsCounts(String rule) {
    Watch watch = new Watch(COUNTS, rule, 0);
    for (int i = 0; i < 30; i++) {
      watch.take(watch.model.evidence(10, 1e7, 1).withoutAlarm());
    }
    Reading reading = watch.read();
    assertThat(watch.signals).isEmpty();
    assertThat(reading.during()).isEqualTo(1);
    assertThat(reading.likeliestChange()).isEqualTo(1);
    assertThat(reading.statistic()).isFinite();
    assertThat(watch.take(1e7).signals).containsExactly("31 ONSET");
  }

  @ParameterizedTest
  @MethodSource("rules")
  void countsThatTheChainRulesOutLeaveProbabilities(String rule) {
    String model = "{type: chain, before: [[1, 0], [1, 0]], during: [[0, 1], [0, 1]]}";
    Watch watch = new Watch(model, rule, 0);
    for (double count : new double[] {0, 1, 1, 0, 1, 0, 0}) {
      Reading reading = watch.take(count).read();
      assertThat(reading.before() + reading.during() + reading.after()).isCloseTo(1, within(1e-9));
      assertThat(reading.statistic() + reading.boundary()).isFinite();
    }
    assertThat(watch.signals).startsWith("2 ONSET");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {type: window, p: 0.9, pi: 0.9, late: 0}          | 3 ONSET
          {type: between, p1: 0.9, p2: 0.5, pi: 0.9}        | 3 ONSET
          {type: both, p1: 0.9, p2: 0.5, pi: 0.9, rho: 0.8} | 3 ONSET_AND_END
          """)
  void aPriorThatStopsAtOnceSignalsAtTheFirstCountButNotInAFurtherWave(String rule, String signal) {
    assertThat(new Watch(COUNTS, rule, 0).take(MISSING, MISSING, 10).signals)
        .containsExactly(signal);
    Watch further = new Watch(COUNTS, rule, 20).take(10, 9);
    assertThat(further.signals).isEmpty();
    assertThat(further.take(70).signals).containsExactly("23 ONSET");
    assertThat(further.read().likeliestChange()).isEqualTo(23);
  }

  @Test
  void bothNamesTheEndOnceAndGivesThePhasesByBayesRule() {
    Watch watch = new Watch(COUNTS, "{type: both, p1: 0.9, p2: 0.8}", 0).take(9, 70, 55, 11);
    assertThat(watch.read().likeliestChange()).isEqualTo(4);
    assertThat(watch.take(10, 70).signals).containsExactly("2 ONSET", "4 END");

    // After the moves 0 to 1 and 1 to 0; the terms are the pairs of onset and end.
    Reading reading =
        new Watch(Specs.TWO_STATES, "{type: both, p1: 0.6, p2: 0.7}", 0).take(1, 0).read();
    double before = 0.6 * 0.6 * 0.2 * 0.6;
    double during = 0.4 * 0.7 * 0.7 * 0.2 + 0.6 * 0.4 * 0.2 * 0.2;
    double after = 0.4 * 0.3 * 0.7 * 0.85;
    assertThat(reading.during()).isCloseTo(during / (before + during + after), within(1e-12));
    assertThat(reading.after()).isCloseTo(after / (before + during + after), within(1e-12));
  }

  @Test
  void uncertainNamesTheMostProbablePair() {
    String model =
        """
        {type: negative-binomial, size: 200, beforeCandidates: [10, 30, 60],
         duringCandidates: [120, 200, 400, 800]}\
        """;
    Watch watch = new Watch(model, "{type: uncertain, p: 0.9, precision: 3}", 0);
    assertThat(watch.take(31, 28, 33, 390).signals).containsExactly("4 ONSET");
    assertThat(watch.read().beforeCandidate()).isEqualTo(1);
    assertThat(watch.read().duringCandidate()).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aCoarseTableIsSmallTheSameEachTimeAndRefusedWhenCutShort(String rule) {
    float[] values = solve(COUNTS, rule, Effort.COARSE).table().values();
    assertThat(values).hasSizeLessThan(100);
    assertThat(solve(COUNTS, rule, Effort.COARSE).table().values()).isEqualTo(values);
    float[] cut = Arrays.copyOf(values, values.length - 1);
    assertThatThrownBy(
            () -> RuleSpecs.read(yaml(rule)).open(Model.of(ModelSpecs.read(yaml(COUNTS))), cut))
        .isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {type: window, p: 0.9, late: 29}            | late must be a whole number from 0 to 28
          {type: window, p: 1}                        | p must be a number from 0 to 0.9999
          {type: window, late: 1}                     | p is missing
          {type: window, p: 0.9, alpha: 0.05}         | unknown key 'alpha'
          {type: between, p1: 0.9, p2: 0.9, rho: 2}   | rho must be a number from 0 to 1
          {type: both, p1: 0.9, p2: 0.9, p: 0.9}      | unknown key 'p'
          {type: uncertain, p: 0.9, precision: 15}    | from 0 to 14
          {type: uncertain, p: [[0.9, 2]]}            | p[0][1] must be
          {type: uncertain, p: [[0.9, 0.8]]}          | p[0] needs 1 entries, not 2
          {type: uncertain, p: 0.9, weight: 0}        | weight needs a sum above 0
          """)
  void aWrongRuleIsRefusedWithItsCause(String rule, String cause) {
    assertThatThrownBy(() -> solve(COUNTS, rule, Effort.FINE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void moreCandidatesThanARuleTakesAreRefused(String rule) {
    String model =
        """
        {type: log-normal, sigma: 0.3, beforeCandidates: [1, 2, 3, 4, 5, 6],
         duringCandidates: [7, 8, 9, 10, 11, 12, 13]}\
        """;
    assertThatThrownBy(() -> solve(model, rule, Effort.FINE))
        .hasMessageContaining(rule.contains("uncertain") ? "at most 36 pairs" : "one law before");
  }

  /** One series under a table that has been stored and opened again. */
  private static final class Watch {
    final Model model;
    final List<String> signals = new ArrayList<>();
    private final ValueTable table;
    private final double[] statistic;
    private int step;
    private double state;

    Watch(String modelText, String rule, int stepsGone) {
      model = Model.of(ModelSpecs.read(yaml(modelText)));
      float[] values = solve(modelText, rule, Effort.COARSE).table().values();
      table = RuleSpecs.read(yaml(rule)).open(model, values);
      statistic = new double[table.width()];
      // The array is shared with other rules, so start may rely on nothing in it.
      Arrays.fill(statistic, Double.NaN);
      step = stepsGone;
      state = model.start();
      table.start(statistic, step);
    }

    Watch take(double... counts) {
      for (double count : counts) {
        take(model.evidence(state, count, 1));
      }
      return this;
    }

    void take(Evidence evidence) {
      state = evidence.state();
      Signal signal = table.update(statistic, ++step, evidence);
      if (signal != Signal.NONE) {
        signals.add(step + " " + signal);
      }
    }

    Reading read() {
      return table.read(statistic, step, state);
    }
  }
}
