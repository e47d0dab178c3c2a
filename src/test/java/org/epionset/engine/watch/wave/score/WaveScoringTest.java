package org.epionset.engine.watch.wave.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epionset.engine.plugin.score.Verdict;
import org.epionset.engine.plugin.score.WeeklyCounts;
import org.epionset.engine.watch.wave.score.WaveScore.ScoredWave;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveScoringTest {
  private static final Period FIRST = WeekSystem.ISO.week(2020, 1);

  @Test
  void aWavesWindowsFollowFromItsSmoothedHeight() {
    // The mean peaks at 1,011. It passes a tenth of the height (191) in week 31, and half of it
    // (556) in week 35; it is under these again from weeks 50 and 46.
    assertThat(Hindsight.waves(weeks(WaveScoringTest::wave)))
        .containsExactly(new ReferenceWave(true, 28, 29, 35, 40, 46, 52));
  }

  @ParameterizedTest
  @CsvSource({
    "29, 46, ON_TIME, true, 0",
    "35, 52, ON_TIME, true, 0",
    "28, 45, EARLY, false, 0",
    "28, 35, MISSED, false, 1",
    "25, 48, MISSED, true, 1",
    "36, 53, LATE, false, 0",
    "40, 48, LATE, true, 0",
    "41, 48, MISSED, true, 1"
  })
  void anAlarmIsJudgedByItsWeek(int rise, int fall, Verdict verdict, boolean ends, int wrong) {
    WaveScore score = judge(WaveScoringTest::wave, 0, new Episode(rise, fall));
    assertThat(score.waves()).extracting(ScoredWave::verdict).containsExactly(verdict);
    assertThat(score.waves().get(0).endOnTime()).isEqualTo(ends);
    assertThat(score.falseRises()).hasSize(wrong);
  }

  @Test
  void aSecondAlarmIsFalseButOneOnAMinorWaveOrAtTheEndIsNot() {
    WaveScore score =
        judge(
            week -> wave(week) + tent(week, 70, 140),
            0,
            new Episode(31, 32),
            new Episode(34, 48),
            new Episode(66, 75),
            new Episode(92, Episode.OPEN));
    assertThat(score.waves()).extracting(ScoredWave::leadWeeks).containsExactly(9.0);
    assertThat(score.falseRises())
        .extracting(WaveScore.FalseRise::rise)
        .containsExactly(FIRST.plus(34));
    assertThat(score.alarms()).isEqualTo(3);
  }

  @Test
  void aWaveBeforeTheFirstWeekIsNotCountedButKeepsItsAlarm() {
    assertThat(judge(WaveScoringTest::wave, 30, new Episode(33, 48)))
        .isEqualTo(new WaveScore(List.of(), List.of(), 1));
  }

  @Test
  void aFewCasesMakeNoWaveButASmallRateDoes() {
    assertThat(Hindsight.waves(weeks(week -> Math.rint(tent(week, 40, 2))))).isEmpty();
    assertThat(Hindsight.waves(weeks(week -> wave(week) / 9973)))
        .isEqualTo(Hindsight.waves(weeks(WaveScoringTest::wave)));
  }

  @Test
  void theGrowthRuleWaitsForSignificanceAndEndsAtHalfItsLevel() {
    // Growth is significant from week 31, where four weeks of 100 and one of 200 give z = 2.01. The
    // highest mean of five weeks is 980, and weeks 46 and 47 are the first two with a mean under
    // 490.
    assertThat(GrowthRule.episodes(weeks(WaveScoringTest::wave)))
        .containsExactly(new Episode(31, 47));
    assertThat(GrowthRule.episodes(weeks(week -> 100 + 30 * (week % 2)))).isEmpty();
  }

  private static WaveScore judge(IntToDoubleFunction cases, int firstWeek, Episode... episodes) {
    WeeklyCounts weeks = weeks(cases);
    return new WaveScoring(weeks, Hindsight.waves(weeks), firstWeek).judge(List.of(episodes));
  }

  /** From 100 in week 30 up to 1,100 in week 40, and down again by week 50. */
  private static double wave(int week) {
    return 100 + tent(week, 40, 1000);
  }

  private static double tent(int week, int peak, int height) {
    return height * Math.max(0, 10 - Math.abs(week - peak)) / 10.0;
  }

  private static WeeklyCounts weeks(IntToDoubleFunction cases) {
    return new WeeklyCounts(
        FIRST,
        IntStream.range(0, 100).mapToDouble(cases).toArray(),
        IntStream.range(0, 100).mapToDouble(week -> 1).toArray());
  }
}
