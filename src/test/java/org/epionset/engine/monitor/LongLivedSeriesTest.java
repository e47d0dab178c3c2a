package org.epionset.engine.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.Packer;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.wave.WaveState;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.testing.Tables;
import org.epionset.testing.YearRound;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A series that release 1.1.0 had watched week by week for three and a half years. It is in the
 * middle of its fourth wave, and its first year and a half of counts have left the state.
 */
class LongLivedSeriesTest {
  private static final int WEEKS_BEFORE = 186;
  private static final List<Observation> FEED =
      YearRound.of(MonitoredSeries.SERIES, 5 * 52, YearRound.peaking(30), 50);
  private static final SeriesPlan PLAN =
      Tables.withWaves(PastWavesTest.NO_SEASON, LocalDate.of(2013, 1, 1));

  private final MonitoredSeries series =
      new MonitoredSeries(MonitorOptions.of(Counting.USUAL), "2017-07-31", PLAN);
  private final MonitoredSeries undisturbed =
      new MonitoredSeries(MonitorOptions.of(Counting.USUAL), "2014-01-06", PLAN);

  @BeforeEach
  void restore() throws IOException {
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/released/1.1.0/three-years.txt"))) {
      String[] words = line.split(" ", -1);
      Map.of("head", series.head, "page", series.pages, "quarter", series.quarters)
          .get(words[0])
          .values
          .put(Integer.valueOf(words[1]), HexFormat.of().parseHex(words[2]));
    }
    live(undisturbed, 0, WEEKS_BEFORE);
  }

  @Test
  void anUpgradeGoesOnAsIfNothingHadHappened() {
    int before = undisturbed.events.size();
    live(undisturbed, WEEKS_BEFORE, FEED.size());
    live(series, WEEKS_BEFORE, FEED.size());

    // That release judged by another method, so the figures differ. Nothing of the past is
    // retracted or announced.
    assertThat(series.events)
        .hasSize(3)
        .map(event -> event.announcement().kind() + " " + event.announcement().period())
        .isEqualTo(
            undisturbed.events.stream()
                .skip(before)
                .map(event -> event.announcement().kind() + " " + event.announcement().period())
                .toList());
    assertThat(((WaveState) series.head.get(0).running.of(WaveType.INSTANCE)).recentPeak)
        .isCloseTo(
            ((WaveState) undisturbed.head.get(0).running.of(WaveType.INSTANCE)).recentPeak,
            withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wave", "season", WatchStates.SCREEN})
  void aStateThatCannotBeReadRetractsNothingAndAnnouncesNoPastWave(String state) {
    live(series, WEEKS_BEFORE, WEEKS_BEFORE + 1);
    UUID signal = lastSignal();
    makeUnreadable(state);
    live(series, WEEKS_BEFORE + 1, FEED.size());

    assertThat(series.emitted())
        .extracting(event -> event.substring(0, 9))
        .containsExactly("FALL 2017", "RISE 2018", "FALL 2018");
    assertThat(series.events.get(0).announcement().signal()).isEqualTo(signal);
  }

  @Test
  void anotherWatchsNewVersionLeavesTheWaveWatchItsMemory() {
    live(series, WEEKS_BEFORE, WEEKS_BEFORE + 2);
    byte[] remembered = waveState(series);
    makeUnreadable("season");
    // A repeated report has the series judged anew, and changes no count.
    series.send(FEED.get(WEEKS_BEFORE + 1));
    assertThat(series.head.get(0).running.of(SeasonType.INSTANCE)).isNotNull();
    assertThat(waveState(series)).isEqualTo(remembered);
  }

  @Test
  void aRevisionThatComesWithTheLossOfAStateStillRetracts() {
    int until = WEEKS_BEFORE + 52;
    live(series, WEEKS_BEFORE, until);
    makeUnreadable("wave");
    FEED.subList(until - 13, until)
        .forEach(
            report ->
                series.send(Observation.of(report.series(), report.period(), 40).withVersion(1)));
    series.settle();

    assertThat(series.emitted()).hasSize(3).last().asString().startsWith("RETRACTED 2018");
  }

  @Test
  void aNewWatchAnnouncesNoPastOutbreakAndTheFirstNewOne() {
    // The state still holds this week. It is far from the waves, and so is the later one.
    series.send(Observation.of(MonitoredSeries.SERIES, FEED.get(160).period(), 900).withVersion(1));
    series.settle();
    series.use(Tables.withOutbreaks(PLAN, FEED.get(WEEKS_BEFORE - 1).period().lastDay()));
    live(series, WEEKS_BEFORE, 210);
    assertThat(series.emitted()).noneMatch(event -> event.startsWith("OUTBREAK"));

    series.send(Observation.of(MonitoredSeries.SERIES, FEED.get(210).period(), 900));
    assertThat(series.emitted()).last().isEqualTo("OUTBREAK " + FEED.get(210).period().label());
  }

  /** Gives the state a version that this release does not know, wherever it is stored. */
  private void makeUnreadable(String state) {
    for (Map<Integer, byte[]> stored : List.of(series.head.values, series.quarters.values)) {
      stored.replaceAll(
          (key, bytes) -> {
            // A version follows its name, and is stored doubled.
            String text = new String(bytes, StandardCharsets.ISO_8859_1);
            char version = state.equals("season") ? (char) 2 : (char) 4;
            assertThat(text).contains(state + version);
            return text.replace(state + version, state + (char) 100)
                .getBytes(StandardCharsets.ISO_8859_1);
          });
    }
  }

  private UUID lastSignal() {
    return new TreeMap<>(series.quarters.values)
        .keySet().stream()
            .flatMap(number -> series.quarters.get(number).announcements.stream())
            .reduce((earlier, later) -> later)
            .orElseThrow()
            .signal();
  }

  private static byte[] waveState(MonitoredSeries monitored) {
    PackedBytes out = new PackedBytes(0);
    Packer.store(monitored.head.get(0).running.of(WaveType.INSTANCE), out);
    return out.reader().rest();
  }

  private static void live(MonitoredSeries monitored, int from, int until) {
    for (Observation report : FEED.subList(from, until)) {
      monitored.send(report);
      monitored.pass(Duration.ofDays(7));
    }
  }
}
