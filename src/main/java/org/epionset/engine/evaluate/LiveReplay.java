package org.epionset.engine.evaluate;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.epionset.engine.area.FeedHistory;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.calibration.Calibrator;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanBook;
import org.epionset.engine.calibration.PlanFormat;
import org.epionset.engine.monitor.MonitorOptions;
import org.epionset.engine.monitor.Quarter;
import org.epionset.engine.monitor.SeriesContext;
import org.epionset.engine.monitor.SeriesMonitor;
import org.epionset.engine.monitor.SeriesState;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.HistoryEnds;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.SeriesCalibration;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.AreaPage;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.LedgerPage;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Event;
import org.jspecify.annotations.Nullable;

/**
 * A feed's releases through the job's own calibration and monitor, day by day. Nothing is known
 * before the day on which it was reported.
 */
public final class LiveReplay {
  /** A record of the alarm topic, with the time of the release that led to it. */
  public record Announced(Event event, Instant asOf) {}

  private final CalibrationOptions options;
  private final Calibrator calibrator;
  private final PlanBook book;
  private final Duration between;
  private final MonitorOptions monitoring;
  private final FeedHistory histories;

  private final SortedMap<SeriesId, Replayed> series = new TreeMap<>();

  private long now;
  private @Nullable LocalDate calibratedOn;

  /**
   * Starts with no report and no plan.
   *
   * @param between the least time from one calibration to the next
   */
  public LiveReplay(
      CalibrationOptions options,
      MonitorOptions monitoring,
      Hierarchy hierarchy,
      Duration between,
      PlanFormat format) {
    histories = new FeedHistory(hierarchy, options.counting());
    this.options = options;
    this.monitoring = monitoring;
    this.between = between;
    calibrator = new Calibrator(options);
    book = monitoring.planBook(options.settings(), format);
  }

  /** Takes the reports of one day, calibrates if that is due, and returns what is announced. */
  public List<Announced> release(List<Observation> reports) {
    now = reports.stream().mapToLong(Observation::version).max().orElse(now);
    reports.forEach(histories::take);
    histories
        .settle()
        .forEach(update -> series.computeIfAbsent(update.series(), Replayed::new).observe(update));
    reports.forEach(
        report -> series.computeIfAbsent(report.series(), Replayed::new).observe(report));
    series.values().forEach(Replayed::settle);
    if (calibratedOn == null
        || ChronoUnit.DAYS.between(calibratedOn, day(now)) >= between.toDays()) {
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

  /** Every series that has been reported or summed. */
  public Set<SeriesId> series() {
    return histories.series();
  }

  /** How many reports the job would have rejected. */
  public long rejections() {
    return series.values().stream().mapToLong(each -> each.rejections).sum();
  }

  private void calibrate() {
    List<SeriesCounts> feed = histories.counts();
    if (calibratedOn == null) {
      HistoryEnds ends = new HistoryEnds();
      feed.stream()
          .filter(counts -> !counts.isEmpty())
          .forEach(counts -> ends.add(counts.series(), HistoryEnds.End.of(counts, day(now))));
      calibrator
          .shared(slot -> null, new WatchStart(now, ends.days(), options.firstDay(), null))
          .forEach(plan -> book.take(book.entry(plan, now)));
    }
    calibratedOn = day(now);
    calibrator
        .on(calibratedOn)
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

    final List<Event> events = new ArrayList<>();
    long rejections;

    private final SeriesState state = new SeriesState();
    private final SeriesMonitor monitor = new SeriesMonitor(monitoring, this);
    private final QuarterStore<LedgerPage> pages = QuarterStore.inMemory();
    private final QuarterStore<AreaPage> areaPages = QuarterStore.inMemory();
    private final QuarterStore<Quarter> quarters = QuarterStore.inMemory();
    private OwnedPlans plans = OwnedPlans.NONE;

    Replayed(SeriesId id) {
      this.id = id;
    }

    void observe(AreaUpdate update) {
      monitor.observe(state, update);
    }

    void observe(Observation report) {
      rejections += monitor.observe(state, report).refusal() == null ? 0 : 1;
    }

    void settle() {
      monitor.finish(id, state);
      monitor.attend(id, state);
    }

    void take(SeriesCalibration result) {
      for (Plan plan : result.plans()) {
        plans = book.with(plans, book.entry(plan, now));
      }
      state.forgetPlan();
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public SeriesPlan plan(SeriesId series, long firstReportedAt) {
      return book.plan(id, plans, firstReportedAt);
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
    public QuarterStore<AreaPage> areaPages() {
      return areaPages;
    }

    @Override
    public QuarterStore<Quarter> quarters() {
      return quarters;
    }
  }
}
