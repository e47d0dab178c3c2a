package org.epionset.math.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.epionset.math.rule.Specs.TWO_STATES;
import static org.epionset.math.rule.Specs.figure;
import static org.epionset.math.rule.Specs.solve;
import static org.epionset.math.rule.Specs.success;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownOptimaTest {
  // These figures come from listing all histories to depth 19 or more.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          window, p: 0.6, late: 0, early: 0              | 0.5384613
          window, p: 0.6, late: 1, early: 1              | 0.8211076
          window, p: 0.6, late: 2, early: 0              | 0.8483010
          window, p: 0.6, late: 0, early: 2              | 0.7840000
          window, p: 0.6, late: 1, early: 1, pi: 0.05    | 0.7876922
          window, p: 0.6, late: 1, early: 1, pi: 0.5     | 0.8200000
          between, p1: 0.6, p2: 0.7                      | 0.6815964
          between, p1: 0.6, p2: 0.7, pi: 0.05, rho: 0.1  | 0.6106763
          between, p1: 0.6, p2: 0.7, pi: 0.5, rho: 0.1   | 0.5858323
          both, p1: 0.6, p2: 0.6                         | 0.3520657
          both, p1: 0.6, p2: 0.6, pi: 0.05, rho: 0.1     | 0.3010161
          both, p1: 0.6, p2: 0.6, pi: 0.5, rho: 0.1      | 0.2855767
          both, p1: 0.6, p2: 0.6, pi: 0.05, rho: 0.7     | 0.2915768
          """)
  void aChainOfTwoStatesGetsItsOptimum(String rule, double optimum) {
    assertThat(success(solve(TWO_STATES, "{type: " + rule + "}", Effort.FINE)))
        .isCloseTo(optimum, within(2e-5));
  }

  @Test
  void aDepletingPopulationGetsItsOptimum() {
    Solution solution =
        solve(
            "{type: binomial, population: 5, before: 0.1, during: 0.4}",
            "{type: window, p: 0.7, late: 1}",
            Effort.FINE);
    assertThat(success(solution)).isCloseTo(0.7339565, within(2e-5));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.4622542", "1, 0.7779062"})
  void twoByTwoCandidatesGetTheirOptimum(int precision, double optimum) {
    Solution solution =
        solve(
            """
            type: chain
            beforeCandidates: [[[0.8, 0.2], [0.6, 0.4]], [[0.95, 0.05], [0.7, 0.3]]]
            duringCandidates: [[[0.3, 0.7], [0.2, 0.8]], [[0.55, 0.45], [0.1, 0.9]]]
            """,
            "{type: uncertain, weight: [[4, 1], [2, 3]], pi: 0.1, p: [[0.6, 0.5], [0.55, 0.6]],"
                + (" precision: " + precision + "}"),
            Effort.FINE);
    assertThat(success(solution)).isCloseTo(optimum, within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {TWO_STATES, "{type: negative-binomial, before: 2, during: 6, size: 4}"})
  void uncertainWithOnePairAgreesWithWindow(String model) {
    Solution window = solve(model, "{type: window, p: 0.9, late: 2, early: 2}", Effort.FINE);
    Solution uncertain =
        solve(model, "{type: uncertain, p: 0.9, pi: 0.1, precision: 2}", Effort.FINE);
    assertThat(success(uncertain)).isCloseTo(success(window), within(1e-4));
  }

  /** The first 1 proves the change and a 0 can always be quiet, so the rule waits for a 1. */
  @ParameterizedTest
  @ValueSource(doubles = {0.95, 0.999, 0.9999})
  void aLongWaitForACountThatOnlyAnEpidemicGivesHasItsClosedForm(double p) {
    String model = "{type: chain, before: [[1, 0], [1, 0]], during: [[0.4, 0.6], [0.4, 0.6]]}";
    assertThat(success(solve(model, "{type: window, late: 3, p: " + p + "}", Effort.FINE)))
        .isCloseTo(1 - Math.pow(0.4, 4), within(1e-5));
    assertThat(success(solve(model, "{type: between, p2: 0.8, p1: " + p + "}", Effort.FINE)))
        .isCloseTo(0.6 / (1 - 0.4 * 0.8), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: window, p: 0.9, late: 0}",
        "{type: uncertain, p: 0.9, precision: 1}",
        "{type: between, p1: 0.9, p2: 0.8}",
        "{type: both, p1: 0.9, p2: 0.8}"
      })
  void regimesFarApartLoseNoMass(String rule) {
    String model = "{type: binomial, population: 1000000000, before: 1.0e-5, during: 1.0e-3}";
    assertThat(success(solve(model, rule, Effort.COARSE))).isCloseTo(1, within(1e-5));
  }

  @Test
  void theBoundOfACoarseTableIsAboveWhatAFineOneAchievesAndClose() {
    String model = "{type: negative-binomial, before: 20, during: 40, size: 10}";
    String rule = "{type: window, p: 0.93, late: 4, early: 1}";
    Solution fine = solve(model, rule, Effort.FINE);
    Solution coarse = solve(model, rule, Effort.COARSE);
    assertThat(figure(coarse, "upperBound")).isBetween(success(fine), success(fine) + 0.01);
    assertThat(figure(fine, "upperBound")).isBetween(success(fine), success(fine) + 0.001);
  }
}
