package org.epionset.edge.config;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.desk.Budget;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the settings file and the flags say, checked before any job starts.
 *
 * @param clock the one that everything outside Flink's own timers reads the time from
 */
public record Settings(
    FeedConventions conventions,
    MonitorOptions monitor,
    AreaSettings areas,
    PerSeries<SeriesSettings> watches,
    SignalSettings signals,
    KafkaSettings kafka,
    FlinkSettings flink,
    NotifySettings notifying,
    ServeSettings serve,
    Clock clock) {

  public static Settings of(Spec settings) {
    return of(settings, Clock.systemUTC());
  }

  public static Settings of(Spec settings, Clock clock) {
    List<String> keys =
        new ArrayList<>(List.of("feed", "signals", "kafka", "flink", "notify", "serve"));
    keys.addAll(ScopedSettings.KEYS);
    settings.only(keys);
    Spec feed =
        settings
            .section("feed")
            .only(
                "weeks",
                "period",
                "daily",
                "absentIsZero",
                "gapWait",
                "silentAfter",
                "retention",
                "regions",
                "strata",
                "areaWait");
    WeekSystem weeks =
        feed.has("weeks")
            ? feed.field("weeks").choice(Map.of("iso", WeekSystem.ISO, "mmwr", WeekSystem.MMWR))
            : null;
    boolean dayByDay = feed.field("daily", "sum").choice(Map.of("sum", false, "each", true));
    Counting counting =
        new Counting(
            weeks == null ? WeekSystem.ISO : weeks,
            dayByDay,
            feed.field("absentIsZero", false).flag());
    AreaSettings areas = AreaSettings.of(feed);
    return new Settings(
        new FeedConventions(
            weeks,
            feed.field("period", dayByDay ? "day" : "week")
                .choice(Map.of("week", false, "day", true)),
            areas.hierarchy().regions().otherNames()),
        new MonitorOptions(
            counting,
            Durations.of(feed, "gapWait", MonitorOptions.GAP_WAIT, "0s", "1d"),
            Durations.of(feed, "silentAfter", MonitorOptions.SILENT_AFTER, "1s", "3650d"),
            Durations.of(feed, "retention", MonitorOptions.RETENTION, "1s", "36500d")),
        areas,
        ScopedSettings.read(settings, counting),
        SignalSettings.of(settings.section("signals")),
        KafkaSettings.of(settings.section("kafka")),
        FlinkSettings.of(settings.section("flink")),
        NotifySettings.of(Secrets.section(settings, "notify")),
        ServeSettings.of(Secrets.section(settings, "serve")),
        clock);
  }

  public Hierarchy hierarchy() {
    return areas.hierarchy();
  }

  /** The same, with the areas and strata that a file's own columns give. */
  public Settings with(Feed feed) {
    return new Settings(
        conventions,
        monitor,
        new AreaSettings(hierarchy().with(feed), areas.longestWait()),
        watches,
        signals,
        kafka,
        flink,
        notifying,
        serve,
        clock);
  }

  /** The false alarms over these series, with the alphas that any stated budget asks for. */
  public Budget budget(Collection<SeriesId> series) {
    return Budget.of(watches, series, signals.budget());
  }

  public Settings with(Budget budget) {
    return new Settings(
        conventions,
        monitor,
        areas,
        budget.settings(),
        signals,
        kafka,
        flink,
        notifying,
        serve,
        clock);
  }

  /** With a day, the plans are for a job that runs on it. */
  public CalibrationOptions calibration(@Nullable Integer fromSeason, @Nullable LocalDate today) {
    return new CalibrationOptions(monitor.counting(), watches, fromSeason, today);
  }
}
