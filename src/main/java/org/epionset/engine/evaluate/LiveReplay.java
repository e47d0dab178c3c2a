package org.epionset.engine.evaluate;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.epionset.engine.calibration.CalibrationOptions;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.SeriesCalibration;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.calibration.WavePlan;
import org.epionset.engine.calibration.WaveStart;
import org.epionset.engine.monitor.Event;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.monitor.SeriesMonitor;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.monitor.Status;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportHistory;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.PlanSolver;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * A feed's releases through the job's own calibration and monitor, day by day. Nothing is known
 * before the day on which it was reported.
 */
public final class LiveReplay {
  /** A record of the alarm topic, with the time of the release that led to it. */
  public record Announced(Event event, Instant asOf) {}

  private final CalibrationOptions options;
  private final ToLongFunction<SolvedPlan> hash;
  private final Duration between;
  private final MonitorOptions monitoring;
  private final PlanSolver solver = new PlanSolver();
  private final SortedMap<SeriesId, Replayed> series = new TreeMap<>();
  private @Nullable WavePlan waves;
  private long now;
  private long calibratedAt;

  /**
   * Starts with no report and no plan.
   *
   * @param between the least time from one calibration to the next
   * @param hash names a plan as its stored form would
   */
  public LiveReplay(
      CalibrationOptions options,
      MonitorOptions monitoring,
      Duration between,
      ToLongFunction<SolvedPlan> hash) {
    this.options = options;
    this.monitoring = monitoring;
    this.between = between;
    this.hash = hash;
  }

  /** Takes the reports of one day, calibrates if that is due, and returns what is announced. */
  public List<Announced> release(List<Observation> reports) {
    now = reports.stream().mapToLong(Observation::version).max().orElse(now);
    reports.forEach(
        report -> series.computeIfAbsent(report.series(), Replayed::new).observe(report));
    series.values().forEach(Replayed::settle);
    if (waves == null || ChronoUnit.DAYS.between(day(calibratedAt), day(now)) >= between.toDays()) {
      calibrate();
      series.values().forEach(Replayed::settle);
    }
    List<Announced> announced = new ArrayList<>();
    for (Replayed each : series.values()) {
      each.events.forEach(event -> announced.add(new Announced(event, Instant.ofEpochMilli(now))));
      each.events.clear();
    }
    return announced;
  }

  /** How many reports the job would have rejected. */
  public long rejections() {
    return series.values().stream().mapToLong(each -> each.rejections).sum();
  }

  private void calibrate() {
    List<SeriesCounts> feed =
        series.values().parallelStream().map(each -> each.history.counts(each.id)).toList();
    if (waves == null) {
      Map<String, Integer> latest =
          feed.stream()
              .filter(counts -> !counts.isEmpty())
              .collect(
                  Collectors.toMap(
                      counts -> counts.series().indicator(),
                      counts -> counts.get(counts.size() - 1).period().lastEpochDay(),
                      Math::max));
      waves = WavePlan.solve(options.settings(), new WaveStart(now, latest, options.firstDay()));
    }
    calibratedAt = now;
    Calibrator calibrator =
        new Calibrator(
            new CalibrationOptions(
                options.counting(), options.settings(), options.fromSeason(), day(now)),
            solver);
    calibrator
        .calibrateAll(feed, Function.identity())
        .forEach(
            result -> Objects.requireNonNull(series.get(result.counts().series())).take(result));
  }

  private static LocalDate day(long time) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.UTC);
  }

  /** One series, with all that the job and its topics would hold of it. */
  private final class Replayed implements SeriesContext {
    final SeriesId id;
    final ReportHistory history = new ReportHistory(options.counting());
    final List<Event> events = new ArrayList<>();
    long rejections;

    private final SeriesState state = new SeriesState();
    private final SeriesMonitor monitor = new SeriesMonitor(monitoring, this);
    private final QuarterStore<LedgerPage> pages = QuarterStore.inMemory();
    private final QuarterStore<Quarter> quarters = QuarterStore.inMemory();
    // As in the tables topic, a year's plan stays until another for that year replaces it.
    private final SortedMap<Integer, PlannedSeason> seasons = new TreeMap<>();
    private final SortedMap<Integer, Season> seasonless = new TreeMap<>();
    private ReportingDelay delay = ReportingDelay.NONE;

    Replayed(SeriesId id) {
      this.id = id;
    }

    void observe(Observation report) {
      history.file(report);
      rejections += monitor.observe(state, report).refusal() == null ? 0 : 1;
    }

    void settle() {
      monitor.finish(id, state);
      monitor.attend(id, state);
    }

    void take(SeriesCalibration result) {
      for (PlannedSeason planned : result.planned(hash)) {
        seasons.put(planned.season().year(), planned);
        seasonless.remove(planned.season().year());
      }
      for (Season usual : result.seasonless()) {
        seasonless.put(usual.year(), usual);
        seasons.remove(usual.year());
      }
      delay = result.delay();
      state.forgetPlan();
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public SeriesPlan plan(SeriesId series, long firstReportedAt) {
      return SeriesPlan.of(
          options.settings().of(id),
          List.copyOf(seasons.values()),
          List.copyOf(seasonless.values()),
          waves == null ? null : waves.of(id, firstReportedAt),
          delay);
    }

    @Override
    public void emit(Event event) {
      events.add(event);
    }

    @Override
    public void emit(Status status) {}

    @Override
    public void emitRemoval(SeriesId series) {}

    @Override
    public QuarterStore<LedgerPage> pages() {
      return pages;
    }

    @Override
    public QuarterStore<Quarter> quarters() {
      return quarters;
    }
  }
}
