package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.epionset.engine.series.delay.DelayEvidence;
import org.epionset.engine.series.delay.ReportHistory;

/**
 * The reports of any number of series in memory, and the counts that follow for them and their
 * areas. It is for one thread at a time.
 */
public final class FeedHistory implements AreaStore {
  private record Group(SeriesId area, int axis) {}

  private final Hierarchy hierarchy;
  private final Counting counting;
  private final Areas areas;
  private final Map<SeriesId, ReportHistory> all = new ConcurrentHashMap<>();
  private final Map<Group, SortedSet<SeriesId>> members = new HashMap<>();
  private final Map<Group, QuarterStore<byte[]>> starts = new HashMap<>();
  private final Map<SeriesId, Integer> stale = new HashMap<>();

  public FeedHistory(Hierarchy hierarchy, Counting counting) {
    this.hierarchy = hierarchy;
    this.counting = counting;
    areas = new Areas(hierarchy, counting, this);
  }

  /** A file's series and their areas, sorted. Each family is summed on a core of its own. */
  public static List<SeriesCounts> of(Feed feed, Hierarchy hierarchy, Counting counting) {
    feed.requireRoom();
    if (hierarchy.isEmpty()) {
      return feed.counts(counting);
    }
    return feed.series().stream()
        .collect(Collectors.groupingBy(hierarchy::top))
        .values()
        .parallelStream()
        .flatMap(
            family -> {
              FeedHistory histories = new FeedHistory(hierarchy, counting);
              family.forEach(series -> feed.history(series).forEach(histories::take));
              return histories.counts().stream();
            })
        .sorted(Comparator.comparing(SeriesCounts::series))
        .toList();
  }

  /** Files a submission, and keeps what it shows of its series' delay. */
  public void take(Submission submission) {
    file(submission);
    history(submission.series()).log(submission);
  }

  /** Only files it. The sums follow at the next {@link #settle}. */
  public void file(Submission submission) {
    int staleFrom = areas.file(submission);
    if (staleFrom != Areas.UNCHANGED && hierarchy.covers(submission.series())) {
      stale.merge(submission.series(), staleFrom, Math::min);
    }
  }

  /** Brings the sums up to date, and returns what has changed. */
  public List<AreaUpdate> settle() {
    List<AreaUpdate> updates = areas.settle(stale, Integer.MIN_VALUE);
    stale.clear();
    return updates;
  }

  /**
   * Lets go of all but so many quarters before the last of each series, and returns the series that
   * have lost some.
   */
  public List<SeriesId> keepLast(int quarters) {
    List<SeriesId> cut = new ArrayList<>();
    all.forEach(
        (series, history) -> {
          Ledger ledger = history.ledger();
          if (!ledger.isEmpty() && ledger.lastQuarter() - ledger.firstQuarter() > quarters) {
            while (ledger.lastQuarter() - ledger.firstQuarter() > quarters) {
              ledger.dropFirstQuarter();
            }
            cut.add(series);
          }
        });
    return cut;
  }

  /** Those whose ledgers are not empty. */
  public Set<SeriesId> series() {
    return all.keySet().stream()
        .filter(series -> find(series).isPresent())
        .collect(Collectors.toSet());
  }

  /** Empty for a series with neither reports nor sums. */
  public Optional<Ledger> find(SeriesId series) {
    return Optional.ofNullable(all.get(series))
        .map(ReportHistory::ledger)
        .filter(ledger -> !ledger.isEmpty());
  }

  /** Every series' counts, sorted. An area is as late as its members are on average. */
  public List<SeriesCounts> counts() {
    settle();
    List<SeriesId> sorted = series().stream().sorted().toList();
    Map<SeriesId, DelayEvidence> revisions = new ConcurrentHashMap<>();
    sorted.parallelStream()
        .forEach(series -> revisions.compute(series, (id, none) -> history(id).revisions(id)));
    for (SeriesId series :
        sorted.stream().sorted(Comparator.comparingInt(hierarchy::depth).reversed()).toList()) {
      List<DelayEvidence> pooled =
          areas.membersOf(series).stream()
              .map(revisions::get)
              .filter(Objects::nonNull)
              .collect(Collectors.toCollection(ArrayList::new));
      if (!pooled.isEmpty()) {
        Optional.ofNullable(revisions.get(series)).ifPresent(pooled::add);
        revisions.put(series, DelayEvidence.pooled(pooled));
      }
    }
    return sorted.parallelStream()
        .map(series -> ledger(series).counts(series, revisions.get(series)))
        .toList();
  }

  @Override
  public Ledger ledger(SeriesId series) {
    return history(series).ledger();
  }

  @Override
  public SortedSet<SeriesId> members(SeriesId area, int axis) {
    return members.computeIfAbsent(new Group(area, axis), group -> new TreeSet<>());
  }

  @Override
  public QuarterStore<byte[]> starts(SeriesId area, int axis) {
    return starts.computeIfAbsent(new Group(area, axis), group -> QuarterStore.inMemory());
  }

  private ReportHistory history(SeriesId series) {
    return all.computeIfAbsent(series, id -> new ReportHistory(counting));
  }
}
