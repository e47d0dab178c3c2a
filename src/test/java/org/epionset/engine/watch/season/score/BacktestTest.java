package org.epionset.engine.watch.season.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.epionset.engine.watch.season.MadeUpFeed.YEAR;
import static org.epionset.engine.watch.season.MadeUpFeed.wave;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epionset.edge.config.Settings;
import org.epionset.engine.evaluate.Backtest;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.score.BacktestRequest;
import org.epionset.engine.plugin.score.Method;
import org.epionset.engine.plugin.score.Scorecard;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.watch.season.MadeUpFeed;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.engine.watch.wave.score.WaveScorecard;
import org.epionset.engine.watch.wave.score.WaveTally;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;

class BacktestTest {
  private static final IntToDoubleFunction USUAL = wave(100, 400, 14, 23);

  private final MadeUpFeed feed = MadeUpFeed.weekly();

  @Test
  void sortsSeasonsByTheirFirstAlarm() {
    IntToDoubleFunction past = feed.noisy(USUAL, 50);
    feed.with("on time", past, past, USUAL)
        .with("early", past, past, week -> week == 4 ? 400 : USUAL.applyAsDouble(week))
        .with(
            "late",
            past,
            past,
            week -> week >= 14 && week < 18 ? 90 : wave(10, 400, 18, 20).applyAsDouble(week))
        .with("missed", past, past, wave(10, 60, 14, 23))
        .with("quiet", past, past, week -> 100)
        .with("raised", past, past, week -> 400);
    assertThat(run(Map.of()).methods().get(0))
        .usingRecursiveComparison()
        .ignoringFields("endsOnTime")
        .isEqualTo(new SeasonTally(new Method("epionset", 0.05), 1, 1, 1, 1, 4, 0, 2, 1));
  }

  @Test
  void aLargerAlphaBuysFewerLateAlarmsWithMoreEarlyOnes() {
    IntToDoubleFunction faint = feed.noisy(wave(100, 190, 14, 23), 12);
    IntStream.range(0, 20)
        .forEach(region -> feed.with("r" + region, faint, faint, faint, faint, faint));
    List<SeasonTally> sweep = run(Map.of()).sweep();
    SeasonTally cautious = sweep.get(0);
    SeasonTally eager = sweep.get(sweep.size() - 1);
    assertThat(eager.early()).isGreaterThan(cautious.early());
    assertThat(eager.late() + eager.missed()).isLessThan(cautious.late() + cautious.missed());
  }

  @Test
  void scoresTheWavesOfThoseSeriesThatHaveAWaveWatch() {
    feed.with("watched", USUAL, USUAL, USUAL).with("unwatched", USUAL, USUAL, USUAL);
    Map<WatchType, Scorecard> both =
        runAll(
            Map.of(
                "regions",
                Map.of(
                    "unwatched",
                    Map.of("watches", List.of("season")),
                    "watched",
                    Map.of("wave", Map.of("alpha", 0.1)))));
    WaveScorecard waves = (WaveScorecard) both.get(WaveType.INSTANCE);
    assertThat(((SeasonScorecard) both.get(SeasonType.INSTANCE)).seasons()).hasSize(2);
    assertThat(waves.series())
        .extracting(each -> each.series().region())
        .containsExactly("watched");
    assertThat(waves.methods()).extracting(WaveTally::waves).containsExactly(3, 3, 3);
    assertThat(waves.methods().get(0).method()).isEqualTo(new Method("epionset", 0.1));
  }

  @Test
  void warnsWhereAGivenModelIsWrong() {
    IntToDoubleFunction overdispersed = feed.noisy(wave(1000, 9000, 20, 27), 5);
    feed.with("wild", overdispersed, overdispersed)
        .with("tame", feed.noisy(wave(1000, 9000, 20, 27), 1e6));
    Map<String, ?> binomial =
        Map.of("type", "binomial", "population", 1e8, "before", 1e-5, "during", 1.2e-5);
    assertThat(run(Map.of("model", binomial)).warnings())
        .singleElement()
        .asString()
        .startsWith("wild: the model fits it badly");
  }

  @Test
  void memsThresholdIsTheUpperLimitOfTheHighestQuietWeeks() {
    // Ten seasons give three weeks each: 11, 12 and 13, with variance 20 / 29.
    List<SeasonValues> seasons =
        IntStream.range(0, 10)
            .mapToObj(
                i -> feed.values(YEAR - 10 + i, week -> week < 14 ? week : week < 20 ? 900 : 30))
            .toList();
    assertThat(MemThreshold.of(seasons))
        .isCloseTo(12 + 1.6449 * Math.sqrt(20 / 29.0), within(1e-3));
  }

  @Test
  void everyRivalSeesAPlainEpidemicInItsFirstWeek() {
    feed.with("a", feed.noisy(USUAL, 50), feed.noisy(USUAL, 50), USUAL);
    assertThat(run(Map.of()).seasons().get(0).outcomes())
        .hasSize(8)
        .allSatisfy((method, outcome) -> assertThat(outcome.lagWeeks()).isZero());
  }

  private SeasonScorecard run(Map<String, ?> settings) {
    return (SeasonScorecard) runAll(settings).get(SeasonType.INSTANCE);
  }

  /** The made-up epidemics start and end within a week, so they are judged unscreened. */
  private Map<WatchType, Scorecard> runAll(Map<String, ?> settings) {
    Settings given =
        Settings.of(Spec.of(settings).with("season", "40-20").with("artefacts", "keep"));
    return Backtest.run(
        Tables.judged(given, null, feed.counts()).stream().map(JudgedSeries::view).toList(),
        new BacktestRequest(given.calibration(null, null), 2, Map.of(), () -> {}));
  }
}
