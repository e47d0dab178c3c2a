package org.epionset.edge.wire.plan;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epionset.avro.DelayRecord;
import org.epionset.edge.wire.SingleObject;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.calibration.SeriesSettings;
import org.epionset.engine.calibration.WavePlan;
import org.epionset.engine.monitor.Deadlines;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonDetector;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * The plans for many series, and how they join a series' own in all that it is watched by. For one
 * thread.
 */
public final class PlanBook {
  // An open plan takes about this much heap beside twice its content.
  private static final int OPEN_BYTES = 1000;

  // Opening a plan costs as much as judging ten counts, so up to an eighth of the heap keeps them
  // open, by their hash. A feed goes round all its series, and unlike a cache that drops the least
  // recent entry, this one still hits when they do not all fit.
  private static final Cache<Long, OpenPlan> OPEN =
      Caffeine.newBuilder()
          .maximumWeight(Runtime.getRuntime().maxMemory() / 8)
          .weigher((Long hash, OpenPlan plan) -> plan.bytes())
          .executor(Runnable::run)
          .build();

  private record OpenPlan(SeasonDetector detector, int bytes) {}

  private final PerSeries<SeriesSettings> settings;
  private final Deadlines deadlines;
  private final Map<String, OwnedPlans> shared = new HashMap<>();
  private final TableCodec tables = new TableCodec();
  private final SingleObject<DelayRecord> delays = new SingleObject<>(new DelayRecord());

  // A table for many series can be large, and is hashed only once.
  private final IdentityHashMap<byte[], Long> sharedHashes = new IdentityHashMap<>();
  private @Nullable WavePlan waves;

  public PlanBook(PerSeries<SeriesSettings> settings, Deadlines deadlines) {
    this.settings = settings;
    this.deadlines = deadlines;
  }

  /** Takes an entry for many series, and returns whether it changes anything. */
  public boolean take(PlanEntry entry) {
    OwnedPlans before = sharedBy(entry.owner());
    OwnedPlans after = before.with(entry, deadlines);
    shared.put(entry.owner(), after);
    before.entries().forEach(each -> sharedHashes.remove(each.content()));
    after
        .entries()
        .forEach(each -> sharedHashes.put(each.content(), TableCodec.hash(each.content())));
    if (!entry.saysTheSame(after.get(entry.slot()))
        || entry.saysTheSame(before.get(entry.slot()))) {
      return false;
    }
    if (entry.slot().equals(PlanEntry.WAVES)) {
      waves = entry.isRemoved() ? null : WavePlanCodec.plan(WavePlanCodec.decode(entry.content()));
    }

    return true;
  }

  public OwnedPlans sharedBy(String owner) {
    return shared.getOrDefault(owner, OwnedPlans.NONE);
  }

  /** How many season plans and wave boundaries it holds. */
  public int size() {
    return shared.values().stream().mapToInt(OwnedPlans::seasons).sum()
        + (waves == null ? 0 : waves.boundaries().size());
  }

  /**
   * The series' own plans and, for seasons without one, the shared ones. The time is that of its
   * earliest report.
   */
  public SeriesPlan plan(SeriesId series, OwnedPlans own, long firstReportedAt) {
    SeriesSettings given = settings.of(series);
    Map<Season, byte[]> found =
        new TreeMap<>(Comparator.comparingInt(Season::firstEpochDay).thenComparing(Season::unit));
    // A region with settings of its own has no shared owner, and so waits for its own plan.
    for (OwnedPlans plans : List.of(own, sharedBy(settings.scopeOf(series).key()))) {
      for (PlanEntry entry : plans.entries()) {
        if (entry.season() != null && given.choice().allows(entry.season())) {
          found.putIfAbsent(entry.season(), entry.content());
        }
      }
    }
    List<PlannedSeason> seasons = new ArrayList<>(found.size());
    List<Season> seasonless = new ArrayList<>(0);
    found.forEach(
        (season, content) -> {
          if (TableCodec.isSeasonless(content)) {
            seasonless.add(season);
          } else {
            Long known = sharedHashes.get(content);
            long hash = known != null ? known : TableCodec.hash(content);
            seasons.add(new PlannedSeason(season, hash, () -> open(hash, content)));
          }
        });
    PlanEntry delay = own.get(PlanEntry.DELAY);
    return SeriesPlan.of(
        given,
        seasons,
        seasonless,
        waves == null ? null : waves.of(series, firstReportedAt),
        delay == null || delay.isRemoved()
            ? ReportingDelay.NONE
            : DelayCodec.delay(delays.decode(delay.content())));
  }

  private SeasonDetector open(long hash, byte[] content) {
    return OPEN.get(
            hash,
            unused ->
                new OpenPlan(
                    new SeasonDetector(tables.solved(content)), OPEN_BYTES + 2 * content.length))
        .detector();
  }
}
