package org.epionset.engine.series.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Adjustment.Reason;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.Tables;
import org.epionset.testing.TroubledFeed;
import org.epionset.testing.TroubledFeed.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the screen makes of single periods. */
class ArtefactScreenTest {
  private static final double NONE = Double.NaN;

  private final ArtefactScreen screen = new ArtefactScreen();
  private final ScreenState state = new ScreenState();
  private Period period = WeekSystem.ISO.week(2022, 1);

  @Test
  void anOutageIsSetAsideAndItsLumpJudgedByItsShare() {
    steady(100, NONE);
    assertThat(take(0, NONE).adjustment()).isEqualTo(new Adjustment(Reason.OUTAGE, 0));
    assertThat(take(10, NONE).isMissing()).isTrue();
    Count lump = take(290, NONE);
    assertThat(lump.cases()).isEqualTo(100);
    assertThat(lump.adjustment()).isEqualTo(new Adjustment(Reason.BACKLOG, 290));
    assertThat(take(100, NONE).adjustment()).isNull();
    assertThat(state.adjustedPeriod).isEqualTo(lump.period());
    assertThat(state.adjustment).isEqualTo(lump.adjustment());
  }

  @Test
  void reportsThatResumeWithoutALumpAreJudgedAsTheyAre() {
    steady(100, NONE);
    take(0, NONE);
    take(0, NONE);
    assertThat(take(115, NONE).adjustment()).isNull();
  }

  @Test
  void aWeekThatLacksSomeDaysIsMadeUpByTheNext() {
    steady(100, NONE);
    assertThat(take(45, NONE).adjustment()).isNull();
    assertThat(take(155, NONE).cases()).isCloseTo(100, within(5.0));
  }

  @Test
  void aSpikeAfterAGapIsNoLump() {
    steady(100, NONE);
    take(NONE, NONE);
    assertThat(take(10_000, NONE).adjustment()).isEqualTo(new Adjustment(Reason.SPIKE, 10_000));
  }

  @Test
  void aSeriesThatAlwaysSkipsWeeksHasNoLumps() {
    for (double cases : new double[] {100, 100, 100, 100, 100, 100, 100, 100, 100, 200, 400}) {
      take(NONE, NONE);
      assertThat(take(cases, NONE).adjustment()).isNull();
    }
  }

  @Test
  void sustainedExplosiveGrowthLosesOnlyItsFirstPeriod() {
    steady(100, NONE);
    assertThat(take(1000, NONE).adjustment()).isEqualTo(new Adjustment(Reason.SPIKE, 1000));
    assertThat(take(10_000, NONE).adjustment()).isNull();
    assertThat(take(100_000, NONE).adjustment()).isNull();
  }

  @Test
  void aSparseSeriesMayJumpToTen() {
    steady(0, NONE);
    assertThat(take(10, NONE).adjustment()).isNull();
    assertThat(take(0, NONE).adjustment()).isNull();
  }

  @Test
  void aSlippedDigitShowsEvenInAHandful() {
    steady(5, NONE);
    assertThat(take(50, NONE).isMissing()).isTrue();
  }

  @Test
  void aCollapsedDenominatorIsBelievedInItsFourthWeek() {
    steady(100, 10_000);
    assertThat(take(90, 4000).adjustment()).isEqualTo(new Adjustment(Reason.LOW_DENOMINATOR, 90));
    assertThat(take(110, 4000).denominator()).isEqualTo(10_000);
    assertThat(take(90, 4000).isMissing()).isTrue();
    assertThat(take(90, 4000).adjustment()).isNull();
  }

  @Test
  void anEstimateKeepsItsAdjustmentAndIsAllowedItsUncertainty() {
    steady(100, NONE);
    Adjustment delay = new Adjustment(Reason.DELAY, 7);
    Count vague = new Count(period, 600.5, NONE, 1, delay);
    assertThat(screen.take(Tables.restored(state, new ScreenState()), vague)).isEqualTo(vague);
    assertThat(
            screen
                .take(
                    Tables.restored(state, new ScreenState()),
                    new Count(period, 600.5, NONE, 0.01, delay))
                .adjustment())
        .isEqualTo(new Adjustment(Reason.SPIKE, 7));
    Count incomplete = new Count(period, NONE, NONE, 0, new Adjustment(Reason.INCOMPLETE, 3));
    assertThat(screen.take(state, incomplete)).isEqualTo(incomplete);
    assertThat(state.adjustment).isEqualTo(incomplete.adjustment());
  }

  @ParameterizedTest
  @EnumSource
  void honestWavesAreLeftAlone(Kind kind) {
    for (double quiet : new double[] {2, 20, 2000}) {
      ScreenState own = new ScreenState();
      SeriesCounts counts = new TroubledFeed(kind, quiet).counts();
      long adjusted =
          counts.stream().filter(count -> screen.take(own, count).adjustment() != null).count();
      assertThat(adjusted).as("quiet level %s", quiet).isLessThanOrEqualTo(counts.size() / 200);
    }
  }

  @Test
  void veryNoisyRatesAreLeftAlone() {
    Random random = new Random(3);
    long adjusted =
        IntStream.range(0, 5000)
            .filter(week -> take(Math.exp(0.7 * random.nextGaussian()), NONE).adjustment() != null)
            .count();
    assertThat(adjusted).isLessThan(25);
  }

  private void steady(double cases, double denominator) {
    for (int week = 0; week < 60; week++) {
      take(cases, denominator);
    }
  }

  private Count take(double cases, double denominator) {
    Count judged = screen.take(state, new Count(period, cases, denominator));
    period = period.plus(1);
    return judged;
  }
}
