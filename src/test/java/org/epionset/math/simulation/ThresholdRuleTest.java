package org.epionset.math.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.ModelSpecs;
import org.epionset.math.model.Evidence;
import org.epionset.math.model.Model;
import org.epionset.math.rule.Specs;
import org.epionset.math.rule.quickest.Prior;
import org.epionset.math.simulation.ThresholdRule.Statistic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ThresholdRuleTest {
  // A 1 has the likelihood ratio 3.5, and a 0 has 0.375.
  private static final Model COIN =
      Model.of(
          ModelSpecs.read(
              SpecText.fromYaml(
                  "{type: chain, before: [[0.8, 0.2], [0.8, 0.2]], during: [[0.3, 0.7], [0.3,"
                      + " 0.7]]}")));

  @ParameterizedTest
  @EnumSource(Statistic.class)
  void theFalseAlarmProbabilityOverAllHistoriesIsWithinTheOneAskedFor(Statistic statistic) {
    Prior prior = uniform(13);
    ThresholdRule rule = ThresholdRule.calibrate(statistic, COIN, prior, 0.1, 50_000, 1);
    double falseAlarm = 0;
    for (int history = 0; history < 1 << 12; history++) {
      Evidence[] season = new Evidence[12];
      for (int i = 0; i < season.length; i++) {
        season[i] = COIN.evidence(0, (history >> i) & 1, 1);
      }
      int ones = Integer.bitCount(history);
      falseAlarm +=
          Math.pow(0.2, ones) * Math.pow(0.8, 12 - ones) * prior.tail(rule.firstAlarm(season));
    }
    assertThat(falseAlarm).isStrictlyBetween(0.0, 0.103);
    // On counts the probability moves in jumps, so it may be well below; but no threshold is
    // higher than it need be.
    assertThat(
            ThresholdRule.calibrate(statistic, COIN, prior, falseAlarm + 0.003, 50_000, 1)
                .threshold())
        .isLessThanOrEqualTo(rule.threshold());
  }

  /** With two periods, only a pair of ones is rare enough: 0.04 x P(nu > 2) = 0.01. */
  @Test
  void aThresholdIsAValueThatTheStatisticTakes() {
    assertThat(twoPeriods(Statistic.CUSUM).threshold()).isCloseTo(3.5 * 3.5, within(1e-6));
    assertThat(twoPeriods(Statistic.SHIRYAEV_ROBERTS).threshold())
        .isCloseTo(3.5 * 4.5, within(1e-6));
  }

  @Test
  void aPeriodThatMayNotAlarmDoesNot() {
    Evidence one = COIN.evidence(0, 1, 1);
    ThresholdRule rule = twoPeriods(Statistic.CUSUM);
    assertThat(rule.firstAlarm(new Evidence[] {one.withoutAlarm(), one})).isEqualTo(2);
    assertThat(rule.firstAlarm(new Evidence[] {one, one.withoutAlarm()})).isEqualTo(3);
  }

  private static ThresholdRule twoPeriods(Statistic statistic) {
    return ThresholdRule.calibrate(statistic, COIN, uniform(3), 0.02, 10_000, 1);
  }

  private static Prior uniform(int horizon) {
    return Specs.quickest(SpecText.fromYaml("horizon: " + horizon)).prior();
  }
}
