package org.epionset.program.serve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.ObservationReader;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.AlarmRecords;
import org.epionset.edge.wire.plan.OwnedPlans;
import org.epionset.edge.wire.plan.PlanBook;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.edge.wire.plan.PlanEntry;
import org.epionset.engine.calibration.SeriesCalibration;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.calibration.SeriesSettings;
import org.epionset.engine.monitor.Deadlines;
import org.epionset.engine.monitor.Event;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.math.calendar.Period;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.page.SeriesView;
import org.epionset.program.page.ShownEvent;
import org.jspecify.annotations.Nullable;

/**
 * Every series' counts and plans, as the observation and tables topics hold them. One thread may
 * feed it each topic, and any may read it.
 */
final class Archive {
  private final Settings settings;
  private final Deadlines deadlines;
  private final ObservationReader observations;
  private final PlanDecoder tables;
  private final Map<SeriesId, Ledger> ledgers = new ConcurrentHashMap<>();
  private final Map<String, OwnedPlans> plans = new ConcurrentHashMap<>();

  Archive(Settings settings) {
    this.settings = settings;
    deadlines = new Deadlines(settings.monitor());
    observations = new ObservationReader(settings);
    tables = new PlanDecoder(settings.watches().map(SeriesSettings::choice));
  }

  void takeObservation(TopicEntry entry) {
    observations
        .decode(entry)
        .ifPresent(
            submission -> {
              Ledger ledger =
                  ledgers.computeIfAbsent(
                      submission.series(),
                      series -> Ledger.inMemory(settings.monitor().counting()));
              synchronized (ledger) {
                ledger.take(submission);
              }
            });
  }

  void takeTable(TopicEntry record) {
    try {
      PlanEntry entry =
          tables.entry(record.key(), record.value(), record.partition(), record.timestamp());
      plans.put(entry.owner(), plansOf(entry.owner()).with(entry, deadlines));
    } catch (BadInputException noPlan) {
      // A request to reannounce, or a table that the job refuses too.
    }
  }

  boolean hasPlans() {
    return !plans.isEmpty();
  }

  /** The series' last so many periods; null for one that is missing. */
  List<@Nullable Double> recentCases(SeriesId series, int periods) {
    List<Count> counts =
        read(
                series,
                ledger ->
                    IntStream.rangeClosed(
                            Math.max(
                                ledger.firstQuarter(),
                                ledger.lastQuarter() - periods / Counting.QUARTER_WEEKS - 1),
                            ledger.lastQuarter())
                        .mapToObj(ledger::counts)
                        .flatMap(List::stream)
                        .toList())
            .orElse(List.of());
    List<@Nullable Double> cases = new ArrayList<>();
    counts.stream()
        .skip(Math.max(0, counts.size() - periods))
        .forEach(count -> cases.add(count.isMissing() ? null : count.cases()));
    return cases;
  }

  /**
   * Its counts under the job's own plans, with the events of the alarm topic. Nothing is fitted.
   * Empty without counts.
   */
  Optional<SeriesView> view(LiveSeries news) {
    SeriesId series = news.series();
    PlanBook book = new PlanBook(settings.watches(), deadlines);
    Stream.of(SeriesId.ALL, new SeriesId("", series.indicator()))
        .flatMap(owner -> plansOf(owner.key()).entries().stream())
        .forEach(book::take);
    return read(series, ledger -> ledger.counts(series, null))
        .filter(counts -> !counts.isEmpty())
        .map(
            counts -> {
              SeriesPlan plan = book.plan(series, plansOf(series.key()), 0);
              // A plan for all series comes in every unit, and the page shows the one in use.
              List<PlannedSeason> inUse =
                  plan.seasons().stream()
                      .filter(
                          each ->
                              each.equals(
                                  new SeasonWatch(plan.seasons(), Double.NaN)
                                      .holding(
                                          new Period(
                                              counts.unit(), each.season().firstEpochDay() + 6))))
                      .toList();
              JudgedSeries judged =
                  JudgedSeries.of(
                      new SeriesCalibration(
                          counts, Map.of(), List.of(), ReportingDelay.NONE, List.of()),
                      plan.with(inUse, plan.wave() == null ? null : plan.wave().watch()),
                      settings.monitor(),
                      counts.lastReport().lastEpochDay());
              return new SeriesView(
                  judged,
                  news.standing().stream().flatMap(told -> shown(told.record()).stream()).toList(),
                  news.attention());
            });
  }

  private static Optional<ShownEvent> shown(AlarmRecord record) {
    Intensity level =
        Stream.of(Intensity.values())
            .filter(each -> each.name().equals(record.getIntensity()))
            .findAny()
            .orElse(null);
    return Optional.ofNullable(AlarmRecords.eventOf(record))
        .map(Event::announcement)
        .map(
            told ->
                new ShownEvent(
                    told.kind(), told.period(), told.season(), level, record.getMessage()));
  }

  private <T> Optional<T> read(SeriesId series, Function<Ledger, T> reading) {
    Ledger ledger = ledgers.get(series);
    if (ledger == null) {
      return Optional.empty();
    }
    synchronized (ledger) {
      return ledger.isEmpty() ? Optional.empty() : Optional.of(reading.apply(ledger));
    }
  }

  private OwnedPlans plansOf(String owner) {
    return plans.getOrDefault(owner, OwnedPlans.NONE);
  }
}
