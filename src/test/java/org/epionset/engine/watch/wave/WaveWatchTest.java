package org.epionset.engine.watch.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epionset.engine.watch.wave.WaveType.FALL;
import static org.epionset.engine.watch.wave.WaveType.RISE;

import java.util.Random;
import org.epionset.math.calendar.PeriodUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WaveWatchTest {
  @Test
  void aWaveRisesBeforeHalfItsHeightAndFallsOnItsWayDown() {
    Walk walk = Walk.weekly().add(60, Walk::quiet).add(40, Walk::wave).add(20, t -> 110);

    assertThat(walk.kinds()).containsExactly(RISE, FALL);
    // The wave is at half its height 4.7 weeks from its peak, and at a tenth 8.6 weeks from it.
    assertThat(walk.times().get(0)).isBetween(70, 75);
    assertThat(walk.times().get(1)).isBetween(85, 89);
    assertThat(walk.event(0).statistic()).isGreaterThanOrEqualTo(walk.event(0).boundary());
    assertThat(walk.event(0).roseFrom()).isCloseTo(100, withinPercentage(10));
    assertThat(walk.event(1).climb().highestReported().cases()).isEqualTo(1000);
    assertThat(walk.time(walk.event(1).peakPeriod())).isEqualTo(80);
    assertThat(walk.event(1).phase()).isEqualTo(WavePhase.RECEDING);
    assertThat(walk.now().phase()).isEqualTo(WavePhase.QUIET);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 7, 14, 28})
  void anExponentialGivesItsDoublingTimeAndItsStart(double days) {
    Walk walk =
        Walk.weekly()
            .add(60, Walk::quiet)
            .add(10, t -> Math.rint(100 * Math.pow(2, 7 * (t + 1) / days)));

    assertThat(walk.event(0).doublingDays()).isCloseTo(days, withinPercentage(15));
    assertThat(walk.time(walk.event(0).since())).isEqualTo(60);
  }

  @Test
  void aLastingStepFallsAndBecomesTheBaseline() {
    Walk walk = Walk.weekly().add(60, Walk::quiet).add(150, t -> 2 * Walk.quiet(t));

    assertThat(walk.kinds()).containsExactly(RISE, FALL);
    assertThat(walk.times().get(1)).isLessThan(60 + 35);
    assertThat(walk.now().expected()).isCloseTo(200, withinPercentage(3));
    assertThat(walk.add(40, t -> 2 * Walk.wave(t)).kinds()).containsExactly(RISE, FALL, RISE, FALL);
  }

  @Test
  void aNewSeriesLearnsForSixWeeksAndThenCatchesItsFirstWave() {
    assertThat(Walk.WATCH.assess(Walk.WATCH.start())).isNull();
    Walk walk = Walk.weekly().add(3, t -> Double.NaN).add(5, Walk::quiet);
    assertThat(walk.now().phase()).isEqualTo(WavePhase.LEARNING);

    walk.add(30, t -> Walk.wave(t + 6));

    assertThat(walk.kinds()).containsExactly(RISE, FALL);
    assertThat(walk.times().get(0)).isLessThanOrEqualTo(8 + 10);
  }

  @Test
  void aSeriesThatBeginsInItsClimbStillRises() {
    Walk walk = Walk.weekly().add(10, t -> Math.rint(20 * Math.pow(1.5, t)));

    assertThat(walk.kinds()).containsExactly(RISE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 100})
  void anExplosiveStartRisesByItsSecondWeek(double before) {
    Walk walk = Walk.weekly().add(60, t -> before).add(2, t -> (before + 3) * Math.pow(10, t + 1));

    assertThat(walk.kinds()).containsExactly(RISE);
  }

  @Test
  void oneWildWeekInQuietTimesIsNoWave() {
    Walk walk = Walk.weekly().add(60, Walk::quiet).add(1, t -> 1000).add(30, Walk::quiet);

    assertThat(walk.kinds()).isEmpty();
  }

  @Test
  void aRiseWaitsForTheMinimumOfCases() {
    WaveWatch strict = new WaveWatch(WaveBoundary.solve(0.05), 500);
    Walk walk = new Walk(strict, PeriodUnit.ISO_WEEK).add(60, Walk::quiet).add(40, Walk::wave);

    assertThat(walk.event(0).count().cases()).isEqualTo(Walk.wave(15));
  }

  @Test
  void aLargerAlphaAlarmsSooner() {
    assertThat(meanDelay(0.2)).isLessThan(meanDelay(0.05) - 0.5);
    assertThat(meanDelay(0.05)).isLessThan(meanDelay(0.01) - 0.5);
  }

  @Test
  void aCopyEqualsItsOriginalAndSharesNothingWithIt() {
    Walk walk =
        new Walk(Walk.WATCH, PeriodUnit.DAY)
            .add(300, Walk::quiet, t -> 1000, 0)
            .add(140, t -> Walk.wave(t / 7.0), t -> 1000, 0.01);
    WaveState copy = walk.state.copy();

    assertThat(walk.now().phase()).isEqualTo(WavePhase.RISING);
    assertThat(copy)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(walk.state);
    assertThat(copy.dailyCases).isNotSameAs(walk.state.dailyCases);
  }

  /** Weeks to the RISE of a noisy rate that grows by 8% a week. */
  private static double meanDelay(double alpha) {
    WaveWatch watch = new WaveWatch(WaveBoundary.solve(alpha), 3);
    Random random = new Random(1);
    double total = 0;
    for (int series = 0; series < 100; series++) {
      Walk walk =
          new Walk(watch, PeriodUnit.ISO_WEEK)
              .add(100, t -> Math.exp(0.08 * Math.max(0, t - 60) + 0.3 * random.nextGaussian()));
      total += Math.max(0, walk.times().get(0) - 60);
    }
    return total / 100;
  }
}
