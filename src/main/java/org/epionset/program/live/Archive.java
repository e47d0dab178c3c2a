package org.epionset.program.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.ObservationReader;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.plan.PlanDecoder;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.area.FeedHistory;
import org.epionset.engine.calibration.OwnedPlans;
import org.epionset.engine.calibration.PlanBook;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Every series' counts and plans, as the observation and tables topics hold them. One thread may
 * feed it each topic, and any may read it.
 */
public final class Archive implements CountSource {
  /**
   * How long before a series' latest count or alarm the page keeps the earlier ones. The fit reads
   * ten seasons.
   */
  static final Duration KEPT = Duration.ofDays(11 * 366);

  private final Settings settings;
  private final PlanBook book;
  private final ObservationReader observations;
  private final PlanDecoder tables;
  private final FeedHistory history;
  private volatile List<String> warnings = List.of();
  private boolean unsettled;
  private int warnedOf;
  private final AtomicLong changes = new AtomicLong();
  // The last change of each series, and under SeriesId.ALL that of the plans for many.
  private final Map<SeriesId, Long> revisions = new ConcurrentHashMap<>();
  private final Map<String, OwnedPlans> plans = new ConcurrentHashMap<>();

  public Archive(Settings settings) {
    this.settings = settings;
    book = settings.monitor().planBook(settings.watches(), PlanRecords.FORMAT);
    observations = new ObservationReader(settings);
    history = new FeedHistory(settings.hierarchy(), settings.monitor().counting());
    tables = new PlanDecoder(settings.watches().map(SeriesSettings::choice));
  }

  public void takeObservation(TopicEntry entry) {
    observations
        .decode(entry)
        .ifPresent(
            submission -> {
              synchronized (history) {
                history.file(submission);
                touch(submission.series());
                unsettled = true;
              }
            });
  }

  /** Sums the areas, when all that the observation topic holds has been taken. */
  public void settle() {
    synchronized (history) {
      if (unsettled) {
        unsettled = false;
        history.settle().forEach(update -> touch(update.series()));
        history.keepLast((int) KEPT.toDays() / 7 / Counting.QUARTER_WEEKS).forEach(this::touch);
        Set<SeriesId> all = history.series();
        if (!settings.hierarchy().isEmpty() || all.size() != warnedOf) {
          warnedOf = all.size();
          warnings =
              settings.hierarchy().warnings(all).stream()
                  .map(text -> Explanation.capital(text) + ".")
                  .toList();
        }
      }
    }
  }

  /** Sentences on what the areas and strata leave out, and on regions that may be one. */
  public List<String> warnings() {
    return warnings;
  }

  public void takeTable(TopicEntry record) {
    try {
      PlanEntry entry =
          tables.entry(record.key(), record.value(), record.partition(), record.timestamp());
      plans.put(entry.owner(), book.with(plansOf(entry.owner()), entry));
      if (entry.isForManySeries()) {
        book.take(entry);
      }
      touch(entry.isForManySeries() ? SeriesId.ALL : SeriesId.fromKey(entry.owner()));
    } catch (BadInputException noPlan) {
      // A request to reannounce, or a table that the job refuses too.
    }
  }

  public boolean hasPlans() {
    return !plans.isEmpty();
  }

  /** The series' last so many periods; null for one that is missing. */
  public List<@Nullable Double> recentCases(SeriesId series, int periods) {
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

  /** Its counts under the job's own plans. Nothing is fitted. */
  @Override
  public Optional<SeriesView> view(SeriesId series) {
    return read(series, ledger -> ledger.counts(series, null))
        .filter(counts -> !counts.isEmpty())
        .map(
            counts ->
                new SeriesView(
                    counts,
                    settings.watches().of(series),
                    book.plan(series, plansOf(series.key()), 0),
                    List.of(),
                    List.of()));
  }

  @Override
  public long revision(SeriesId series) {
    return Math.max(revisions.getOrDefault(series, 0L), revisions.getOrDefault(SeriesId.ALL, 0L));
  }

  @Override
  public long changes() {
    return changes.get();
  }

  /** The count of changes rises last, so whoever sees it rise also sees the series' revision. */
  private synchronized void touch(SeriesId series) {
    revisions.put(series, changes.get() + 1);
    changes.incrementAndGet();
  }

  private <T> Optional<T> read(SeriesId series, Function<Ledger, T> reading) {
    synchronized (history) {
      return history.find(series).map(reading);
    }
  }

  private OwnedPlans plansOf(String owner) {
    return plans.getOrDefault(owner, OwnedPlans.NONE);
  }
}
