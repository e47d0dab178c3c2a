package org.epionset.config;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.calendar.WeekSystem;
import org.epionset.calibration.CalibrationOptions;
import org.epionset.monitor.MonitorOptions;
import org.epionset.series.Counting;
import org.epionset.series.PerSeries;
import org.epionset.watch.season.SeasonSettings;
import org.jspecify.annotations.Nullable;

/** Everything that the settings file and the flags say, checked before any job starts. */
public record Settings(
    FeedConventions conventions,
    MonitorOptions monitor,
    PerSeries<SeasonSettings> watches,
    KafkaSettings kafka,
    FlinkSettings flink) {

  public static Settings of(Spec settings) {
    List<String> keys = new ArrayList<>(List.of("season", "feed", "kafka", "flink"));
    keys.addAll(WatchSettings.KEYS);
    settings.only(keys);
    Spec feed =
        settings
            .section("feed")
            .only(
                "weeks", "period", "daily", "absentIsZero", "gapWait", "silentAfter", "retention");
    WeekSystem weeks =
        feed.has("weeks")
            ? feed.field("weeks").choice(Map.of("iso", WeekSystem.ISO, "mmwr", WeekSystem.MMWR))
            : null;
    boolean dayByDay = feed.field("daily", "sum").choice(Map.of("sum", false, "each", true));
    SeasonCalendar calendar;
    try {
      calendar =
          SeasonCalendar.of(
              settings.field("season", "40-20").text(),
              weeks == null ? WeekSystem.ISO : weeks,
              dayByDay);
    } catch (BadInputException e) {
      throw e.at("season");
    }
    return new Settings(
        new FeedConventions(
            weeks,
            feed.field("period", dayByDay ? "day" : "week")
                .choice(Map.of("week", false, "day", true))),
        new MonitorOptions(
            calendar,
            new Counting(
                calendar.weeksForDays(), dayByDay, feed.field("absentIsZero", false).flag()),
            Durations.of(feed, "gapWait", MonitorOptions.GAP_WAIT, "0s", "1d"),
            Durations.of(feed, "silentAfter", MonitorOptions.SILENT_AFTER, "1s", "3650d"),
            Durations.of(feed, "retention", MonitorOptions.RETENTION, "1s", "36500d")),
        WatchSettings.read(settings),
        KafkaSettings.of(settings.section("kafka")),
        FlinkSettings.of(settings.section("flink")));
  }

  /** With a day, the plans are for a job that runs on it. */
  public CalibrationOptions calibration(@Nullable Integer fromSeason, @Nullable LocalDate today) {
    return new CalibrationOptions(calendar(), monitor.counting(), watches, fromSeason, today);
  }

  public SeasonCalendar calendar() {
    return monitor.calendar();
  }
}
