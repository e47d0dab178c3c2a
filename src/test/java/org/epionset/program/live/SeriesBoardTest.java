package org.epionset.program.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.AlarmRecords;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.Records;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Concern;
import org.epionset.engine.signal.Event;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.engine.watch.outbreak.OutbreakType;
import org.epionset.engine.watch.season.SeasonType;
import org.epionset.engine.watch.wave.WaveType;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesBoardTest {
  private static final SeriesId SERIES = SeriesId.of("A", "flu");
  private static final Period WEEK = WeekSystem.ISO.week(2025, 3);

  private final SeriesBoard board = SeriesBoard.recent(Settings.of(Spec.EMPTY));
  private long now = 1_000_000_000_000L;

  @Test
  void anAlarmStandsUntilItsEndOrItsRetraction() {
    tell(WaveType.RISE, 0, 0, true);
    tell(SeasonType.ONSET, 1, 0, true);
    assertThat(attention())
        .containsExactly(
            SeasonType.INSTANCE.words().attention(), WaveType.INSTANCE.words().attention());
    tell(WaveType.FALL, 5, 0, true);
    tell(SeasonType.ONSET, 1, 0, false);
    assertThat(attention()).isEmpty();
    tell(WaveType.FALL, 5, 0, false);
    assertThat(attention()).containsExactly(WaveType.INSTANCE.words().attention());
  }

  @Test
  void aSurgeReopensAnOutbreakAndOneAfterAnEndDoesNot() {
    tell(OutbreakType.OUTBREAK, 0, 0, true);
    tell(WaveType.RISE, 1, 0, true);
    AlarmEntry surge = tell(OutbreakType.OUTBREAK, 2, 0, true);
    assertThat(news().opening(news().concerns().get(0))).isEqualTo(surge);
    assertThat(news().reopens(surge)).isTrue();
    tell(OutbreakType.OUTBREAK_END, 1, 0, true);
    assertThat(news().reopens(surge)).isFalse();
  }

  @Test
  void aRepeatIsNoNewsButAnEventThatStandsAgainIs() {
    assertThat(tell(SeasonType.ONSET, 0, 0, true)).isNotNull();
    assertThat(tell(SeasonType.ONSET, 0, 0, true)).isNull();
    assertThat(tell(SeasonType.ONSET, 0, 0, false)).isNotNull();
    assertThat(tell(SeasonType.ONSET, 0, 0, false)).isNull();
    assertThat(tell(SeasonType.ONSET, 0, 1, true)).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({
    "DURING, 2025, 4, 4, EPIDEMIC",
    "NO_DATA, 2025, 4, 4, EPIDEMIC SILENT",
    "OFF_SEASON, 2025, 17, 18, ''",
    "NO_DATA, 2025, 17, 25, SILENT",
    "BEFORE, 2026, 40, 40, ''",
    "OFF_SEASON, 2024, -30, -1, EPIDEMIC"
  })
  void anEpidemicWithoutAnEndClosesWithItsSeason(
      String state, int season, int judged, int reported, String attention) {
    tell(SeasonType.ONSET, 0, 0, true);
    status(state, season, judged, reported, "table", "QUIET");
    assertThat(
            attention().stream()
                .map(reason -> reason.word().toUpperCase(Locale.ROOT))
                .collect(Collectors.joining(" ")))
        .isEqualTo(attention);
  }

  @Test
  void aSeriesIsUnwatchedWithoutAnyPlanButNotBetweenItsSeasons() {
    status("OFF_SEASON", 2025, 0, 20, null, "UNWATCHED");
    assertThat(attention()).containsExactly(Attention.UNWATCHED);
    status("OFF_SEASON", 2025, 0, 20, "table", "UNWATCHED");
    assertThat(attention()).isEmpty();
    status("UNCALIBRATED", 2025, 0, 0, null, "QUIET");
    assertThat(attention()).containsExactly(Attention.UNCALIBRATED);
  }

  @Test
  void newsIsOfThePastWeekAndOfARecentPeriod() {
    tell(WaveType.RISE, 0, 0, true);
    status("BEFORE", 2025, 1, 1, "table", "RISING");
    assertThat(news().news(now + Duration.ofDays(6).toMillis())).isNotNull();
    assertThat(news().news(now + Duration.ofDays(8).toMillis())).isNull();
    status("BEFORE", 2025, 9, 9, "table", "RISING");
    assertThat(news().news(now)).isNull();
  }

  @Test
  void everyKindOfRecordIsReadBackAsItsEvent() {
    for (EventKind kind : WatchTypes.KINDS) {
      for (Period period :
          List.of(WEEK, WeekSystem.MMWR.week(2025, 3), Period.day(WEEK.lastDay()))) {
        for (boolean standing : new boolean[] {true, false}) {
          Event event =
              new Event(
                  SERIES,
                  new Announcement(
                      kind,
                      period,
                      2024,
                      kind == SeasonType.INTENSITY ? "HIGH" : null,
                      2,
                      standing,
                      new UUID(1, 2),
                      false),
                  null);
          assertThat(AlarmRecords.announcementOf(Records.of(event)))
              .isEqualTo(event.announcement());
        }
      }
    }
  }

  @Test
  void recordsThatTheJobCanNoLongerRepeatAreLetGo() {
    for (int year = 0; year < 10; year++) {
      tell(WaveType.RISE, 52 * year, 0, true);
      now += Duration.ofDays(366).toMillis();
    }
    assertThat(news().records()).hasSize(3);
  }

  @Test
  void aSignalIsLongOverOnlyIfItHasEndedAndLongAgo() {
    AlarmEntry rise = tell(WaveType.RISE, 0, 0, true);
    assertThat(news().wasOverBy(rise, WEEK.plus(20).lastDay())).isFalse();
    AlarmEntry fall = tell(WaveType.FALL, 5, 0, true);
    assertThat(news().wasOverBy(rise, WEEK.plus(20).lastDay())).isTrue();
    assertThat(news().wasOverBy(fall, WEEK.plus(4).lastDay())).isFalse();
  }

  private AlarmEntry tell(EventKind kind, int week, int revision, boolean standing) {
    return board.takeAlarm(
        entry(
            Records.of(
                    new Event(
                        SERIES,
                        new Announcement(
                            kind, WEEK.plus(week), 2025, null, revision, standing, null, false),
                        null))
                .record(),
            Map.of()));
  }

  private void status(
      String state, int season, int judged, int reported, String table, String wave) {
    board.takeStatus(
        entry(
            StatusRecord.newBuilder()
                .setRegion("A")
                .setIndicator("flu")
                .setSeason(season)
                .setState(state)
                .setDate(WEEK.plus(judged).lastDay())
                .setLastReport(WEEK.plus(reported).lastDay())
                .setTable(table)
                .build(),
            Map.of("wave", wave)));
  }

  private TopicEntry entry(SpecificRecordBase record, Map<String, String> headers) {
    return new TopicEntry(
        "topic",
        0,
        0,
        ++now,
        true,
        null,
        new RecordWriter(RecordFormat.AVRO).write(record),
        headers);
  }

  private List<Attention> attention() {
    return news().concerns().stream().map(Concern::attention).toList();
  }

  private LiveSeries news() {
    return board.get(SERIES);
  }
}
