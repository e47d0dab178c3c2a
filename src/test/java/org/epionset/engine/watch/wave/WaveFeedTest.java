package org.epionset.engine.watch.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epionset.engine.watch.wave.WaveType.FALL;
import static org.epionset.engine.watch.wave.WaveType.RISE;

import java.util.Random;
import org.epionset.engine.plugin.Finding;
import org.epionset.math.calendar.PeriodUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of feed that the watch takes. */
class WaveFeedTest {
  private static final double[] WEEKDAYS = {0.2, 1.6, 1.3, 1.2, 1.2, 1.1, 0.4};

  @Test
  void aFeedThatPausesEachSummerHasOneWaveAWinter() {
    Walk walk = Walk.weekly();
    for (int year = 0; year < 4; year++) {
      walk.add(33, Walk::wave).add(19, t -> Double.NaN);
    }

    assertThat(walk.kinds()).containsExactly(RISE, FALL, RISE, FALL, RISE, FALL, RISE, FALL);
    assertThat(walk.times()).allMatch(week -> week % 52 >= 9 && week % 52 < 30);
  }

  @Test
  void afterDecadesTheOpenWaveFallsAndTheWatchLearnsAnew() {
    Walk walk = Walk.weekly().add(30, Walk::quiet).add(20, Walk::wave).add(1500, t -> Double.NaN);
    assertThat(walk.kinds()).containsExactly(RISE);

    walk.add(60, t -> 50 * Walk.quiet(t));

    assertThat(walk.kinds()).containsExactly(RISE, FALL);
    assertThat(walk.times().get(1)).isEqualTo(1550);
    assertThat(walk.now().expected()).isCloseTo(5000, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.001, 1e5})
  void theUnitOfARateChangesNothing(double unit) {
    Walk plain = rates(1);
    Walk scaled = rates(unit);

    assertThat(plain.kinds()).hasSizeGreaterThanOrEqualTo(6);
    assertThat(scaled.times()).isEqualTo(plain.times());
    assertThat(scaled.event(0).doublingDays())
        .isCloseTo(plain.event(0).doublingDays(), withinPercentage(1e-6));
  }

  @Test
  void moreTestingIsNoWaveAndLevelsFollowTheDenominator() {
    Walk walk =
        Walk.weekly()
            .add(60, Walk::quiet, t -> 1000, 0)
            .add(30, t -> (1 + t) * Walk.quiet(t), t -> (1 + t) * 1000, 0);

    assertThat(walk.kinds()).isEmpty();
    assertThat(walk.now().expected()).isCloseTo(3000, withinPercentage(3));
  }

  @ParameterizedTest
  @EnumSource(names = {"ISO_WEEK", "DAY"})
  void aDenominatorMayAppearAndVanish(PeriodUnit unit) {
    int periods = 280 / unit.days();
    Walk walk =
        new Walk(Walk.WATCH, unit)
            .add(periods, Walk::quiet)
            .add(periods, Walk::quiet, t -> 5000, 0)
            .add(periods, Walk::quiet);
    assertThat(walk.kinds()).isEmpty();
    assertThat(walk.now().expected()).isCloseTo(100, withinPercentage(3));

    walk.add(periods, t -> Walk.wave(t * unit.days() / 7.0));

    assertThat(walk.kinds()).containsExactly(RISE, FALL);
  }

  @Test
  void daysWithAWeeklyRhythmGiveTheWaveOfTheirWeeks() {
    Walk days =
        new Walk(Walk.WATCH, PeriodUnit.DAY)
            .add(700, t -> Math.rint(WEEKDAYS[t % 7] * Walk.wave((t - 3) / 7.0 - 60)));
    Walk weeks = Walk.weekly().add(100, t -> 7 * Walk.wave(t - 60));

    assertThat(days.kinds()).containsExactly(RISE, FALL);
    for (int i = 0; i < 2; i++) {
      int lastDay = 7 * weeks.times().get(i) + 6;
      assertThat(days.times().get(i)).isBetween(lastDay - 7, lastDay + 7);
    }
    assertThat(days.event(0).roseFrom()).isCloseTo(100, withinPercentage(10));
  }

  @Test
  void aSteepDailyClimbDoesNotWaitForTheWeeklyJudgement() {
    for (int start = 400; start < 407; start++) {
      Walk walk =
          new Walk(Walk.WATCH, PeriodUnit.DAY)
              .add(start, Walk::quiet)
              .add(12, t -> Math.rint(100 * Math.pow(1.4, t + 1)));

      assertThat(walk.kinds()).containsExactly(RISE);
    }
  }

  @Test
  void anUncertainCountIsWeakEvidenceAndTeachesTheNoiseLittle() {
    Walk sure = Walk.weekly().add(60, Walk::quiet).add(3, t -> 250, t -> Double.NaN, 0);
    Walk unsure = Walk.weekly().add(60, Walk::quiet);
    double noise = unsure.state.noiseVariance;
    unsure.add(3, t -> 250.4, t -> Double.NaN, 1);

    assertThat(sure.kinds()).containsExactly(RISE);
    assertThat(unsure.kinds()).isEmpty();
    assertThat(unsure.state.noiseVariance).isCloseTo(noise, withinPercentage(2));
  }

  @ParameterizedTest
  @EnumSource(names = {"ISO_WEEK", "DAY"})
  void onARaggedFeedEventsAlternateAndAvoidMissingPeriods(PeriodUnit unit) {
    Random random = new Random(1);
    Walk walk = new Walk(Walk.WATCH, unit);
    for (int stretch = 0; stretch < 600; stretch++) {
      double level = random.nextInt(5) == 0 ? 0 : Math.exp(4 * random.nextGaussian());
      double missing = random.nextDouble();
      double denominator = stretch < 50 || random.nextBoolean() ? Double.NaN : random.nextInt(9);
      boolean whole = random.nextBoolean();
      walk.add(
          random.nextInt(60) + 1,
          t -> random.nextDouble() < missing ? Double.NaN : whole ? Math.rint(level) : level,
          t -> denominator,
          random.nextInt(4) == 0 ? 0.2 : 0);
      assertThat(walk.state.level + walk.state.noiseVariance + walk.state.roberts).isFinite();
    }

    assertThat(walk.findings).hasSizeGreaterThan(10);
    for (int i = 0; i < walk.findings.size(); i++) {
      Finding finding = walk.findings.get(i);
      assertThat(finding.kind()).isEqualTo(i % 2 == 0 ? RISE : FALL);
      assertThat(finding.assessment().count().cases()).isNotNaN();
    }
  }

  /** Four noisy yearly waves, after ten weeks of zeros. */
  private static Walk rates(double unit) {
    Random random = new Random(1);
    return Walk.weekly()
        .add(10, t -> 0)
        .add(208, t -> unit * Walk.wave(t % 52) * Math.exp(0.2 * random.nextGaussian()));
  }
}
