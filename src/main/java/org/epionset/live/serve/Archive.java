package org.epionset.live.serve;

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
import org.epionset.calendar.Period;
import org.epionset.calibration.SeriesCalibration;
import org.epionset.calibration.SeriesPlan;
import org.epionset.calibration.SeriesSettings;
import org.epionset.config.Settings;
import org.epionset.job.kafka.ObservationReader;
import org.epionset.job.kafka.TopicEntry;
import org.epionset.live.SeriesNews;
import org.epionset.monitor.Deadlines;
import org.epionset.monitor.Event;
import org.epionset.monitor.JudgedSeries;
import org.epionset.present.SeriesView;
import org.epionset.present.ShownEvent;
import org.epionset.series.Count;
import org.epionset.series.Counting;
import org.epionset.series.Ledger;
import org.epionset.series.SeriesId;
import org.epionset.series.delay.ReportingDelay;
import org.epionset.watch.season.Intensity;
import org.epionset.watch.season.PlannedSeason;
import org.epionset.watch.season.SeasonWatch;
import org.epionset.wire.AlarmRecords;
import org.epionset.wire.plan.OwnedPlans;
import org.epionset.wire.plan.PlanBook;
import org.epionset.wire.plan.PlanDecoder;
import org.epionset.wire.plan.PlanEntry;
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
  Optional<SeriesView> view(SeriesNews news) {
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
