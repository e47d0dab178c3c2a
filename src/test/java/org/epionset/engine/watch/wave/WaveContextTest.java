package org.epionset.engine.watch.wave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Rest;
import org.epionset.math.calendar.PeriodUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the watch makes of noise that lasts, of the time of year and of the rest of an area. */
class WaveContextTest {
  private static final int SERIES = 150;

  @ParameterizedTest
  @CsvSource({"0.3, 0.08", "0.6, 0.25"})
  void noiseThatLastsSeldomRaisesARise(double correlation, double most) {
    Random random = new Random(1);
    long years = 0;
    for (int series = 0; series < SERIES; series++) {
      double[] logs = lasting(random, correlation, 6 * 52);
      years +=
          rises(Walk.weekly().add(logs.length, t -> Math.rint(500 * Math.exp(logs[t]))))
              .map(week -> week / 52)
              .filter(year -> year > 0)
              .distinct()
              .count();
    }
    assertThat(years / (5.0 * SERIES)).isLessThan(most);
  }

  @Test
  void aRealWaveIsStillFoundInSuchNoise() {
    Random random = new Random(2);
    long found = 0;
    for (int series = 0; series < SERIES; series++) {
      double[] logs = lasting(random, 0.6, 200);
      found +=
          rises(
                      Walk.weekly()
                          .add(logs.length, t -> Math.rint(Walk.wave(t - 160) * Math.exp(logs[t]))))
                  .anyMatch(week -> week > 165 && week <= 180)
              ? 1
              : 0;
    }
    assertThat(found).isGreaterThan(SERIES * 85 / 100);
  }

  @Test
  void aShallowWaveIsFoundSoonerAtItsUsualTimeAndIsStillFoundAtAnother() {
    double usual =
        meanWeek(
            (random, t) -> new Count(Walk.WEEK.plus(t), shallow(random, t % 52), Double.NaN),
            5 * 52);
    double other =
        meanWeek(
            (random, t) ->
                new Count(
                    Walk.WEEK.plus(t),
                    shallow(random, t < 5 * 52 ? t % 52 : t - 5 * 52 - 20),
                    Double.NaN),
            5 * 52 + 20);
    assertThat(usual).isLessThan(other - 0.3);
    assertThat(other).isLessThan(20);
  }

  @Test
  void anAreaThatASeriesFollowsBringsItsRiseForwardAndAnyOtherDoesNot() {
    double alone =
        meanWeek(
            (random, t) -> new Count(Walk.WEEK.plus(t), shallow(random, t % 67), Double.NaN),
            4 * 67);
    double beside =
        meanWeek(
            (random, t) ->
                new Count(Walk.WEEK.plus(t), shallow(random, t % 67), Double.NaN)
                    .beside(new Rest(100 * hump(t % 67), Double.NaN, 0)),
            4 * 67);
    assertThat(beside).isLessThan(alone - 0.5);

    Random random = new Random(3);
    long alarms = 0;
    for (int series = 0; series < SERIES; series++) {
      List<Count> flat =
          IntStream.range(0, 5 * 52)
              .mapToObj(
                  t ->
                      new Count(Walk.WEEK.plus(t), shallow(random, 99), Double.NaN)
                          .beside(new Rest(100 * hump(t % 52), Double.NaN, 0)))
              .toList();
      alarms +=
          Walk.WATCH.walk(flat).stream().filter(finding -> finding.kind() == WaveType.RISE).count();
    }
    assertThat(alarms / (5.0 * SERIES)).isLessThan(0.05);
  }

  @Test
  void theMinimumIsOfReportedCasesAndAFallWaitsForItsCount() {
    Walk walk = Walk.weekly().add(60, t -> 5);
    for (int week = 0; week < 4; week++) {
      Walk.WATCH.step(
          walk.state,
          new Count(
              walk.next().plus(week),
              60,
              Double.NaN,
              0.001,
              new Adjustment(Adjustment.Reason.DELAY, 2)),
          walk.findings::add);
    }
    assertThat(walk.kinds()).isEmpty();
    assertThat(walk.now().statistic()).isGreaterThan(walk.now().boundary());
    assertThat(
            Walk.weekly()
                .add(60, Walk::quiet)
                .add(21, Walk::wave)
                .add(10, t -> Walk.wave(21 + t), t -> Double.NaN, 0.04)
                .kinds())
        .containsExactly(WaveType.RISE);
  }

  @Test
  void aDoublingTimeIsGivenOnlyAsAnIntervalThatHoldsTheTrueOne() {
    Random random = new Random(5);
    WaveWatch strict = new WaveWatch(WaveBoundary.solve(0.05), 1000);
    int given = 0;
    int held = 0;
    for (int series = 0; series < 2 * SERIES; series++) {
      // The alarm waits for 1,000 cases, so its last four weeks are all within the growth.
      double noise = 0.02 + 0.2 * random.nextDouble();
      Walk walk =
          new Walk(strict, PeriodUnit.ISO_WEEK)
              .add(
                  112,
                  t ->
                      Math.rint(
                          100
                              * Math.pow(2, Math.max(0, t - 100) / 2.0)
                              * Math.exp(noise * random.nextGaussian())));
      Matcher days =
          Pattern.compile("doubled every (\\d+) to (\\d+) days")
              .matcher(WaveType.INSTANCE.sentence(walk.findings.get(walk.findings.size() - 1)));
      if (days.find()) {
        given++;
        held +=
            Integer.parseInt(days.group(1)) <= 14 && Integer.parseInt(days.group(2)) >= 14 ? 1 : 0;
      }
    }
    assertThat(given).isGreaterThan(20);
    assertThat(held / (double) given).isGreaterThan(0.9);

    Walk sudden = Walk.weekly().add(60, t -> 100).add(2, t -> 300);
    assertThat(WaveType.INSTANCE.sentence(sudden.findings.get(0)))
        .containsPattern("That is (3|2\\.9) times the level of about 10\\d")
        .doesNotContain("doubl");
  }

  /** Logs with a standard deviation of 0.3. */
  private static double[] lasting(Random random, double correlation, int weeks) {
    double[] logs = new double[weeks];
    for (int t = 1; t < weeks; t++) {
      logs[t] =
          correlation * logs[t - 1]
              + 0.3 * Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    }
    return logs;
  }

  /** A wave to three and a half times its baseline, which peaks in week 20. */
  private static double hump(int week) {
    return 100 + 250 * Math.exp(-(week - 20) * (week - 20) / 50.0);
  }

  private static double shallow(Random random, int week) {
    return Math.rint(hump(week) * Math.exp(0.3 * random.nextGaussian()));
  }

  /** The mean week of the RISE in the wave that starts then; 30 stands for none. */
  private static double meanWeek(BiFunction<Random, Integer, Count> counts, int start) {
    Random random = new Random(4);
    return IntStream.range(0, SERIES)
        .map(
            series ->
                Walk.WATCH
                    .walk(
                        IntStream.range(0, start + 30)
                            .mapToObj(t -> counts.apply(random, t))
                            .toList())
                    .stream()
                    .filter(finding -> finding.kind() == WaveType.RISE)
                    .mapToInt(
                        finding ->
                            (finding.period().lastEpochDay() - Walk.WEEK.lastEpochDay()) / 7
                                - start)
                    .filter(week -> week >= 0)
                    .findFirst()
                    .orElse(30))
        .average()
        .orElseThrow();
  }

  private static IntStream rises(Walk walk) {
    return walk.findings.stream()
        .filter(finding -> finding.kind() == WaveType.RISE)
        .mapToInt(finding -> walk.time(finding.period()));
  }
}
