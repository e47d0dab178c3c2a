package org.epionset.engine.calibration;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.SeriesPlan;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.SeriesPlans;
import org.epionset.engine.plugin.plan.SharedPlan;
import org.epionset.engine.plugin.plan.StoredPlan;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.WatchTypes;
import org.jspecify.annotations.Nullable;

/**
 * Holds the plans for many series, and joins them with a series' own in all that it is watched by.
 * Files, replays, the job and the live page all get their plans here. One thread may give it
 * entries while others read.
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
          .weigher((Long hash, OpenPlan plan) -> OPEN_BYTES + 2 * plan.bytes())
          .executor(Runnable::run)
          .build();

  private record OpenPlan(PlanContent content, int bytes) {}

  /** One owner's entries, and the same hashed once, since a table for many series can be large. */
  private record Shared(OwnedPlans entries, List<StoredPlan> stored) {}

  private static final Shared NONE = new Shared(OwnedPlans.NONE, List.of());

  private final PerSeries<SeriesSettings> settings;
  private final Counting counting;
  private final Duration retention;
  private final PlanFormat format;
  private final Map<String, Shared> shared = new ConcurrentHashMap<>();

  /** A season's plan is kept for the retention after its end. */
  public PlanBook(
      PerSeries<SeriesSettings> settings,
      Counting counting,
      Duration retention,
      PlanFormat format) {
    this.settings = settings;
    this.counting = counting;
    this.retention = retention;
    this.format = format;
  }

  /**
   * A plan's entry, for a calibration in this process. The plan stays open, and is not parsed
   * again.
   */
  public PlanEntry entry(Plan plan, long writtenAt) {
    PlanEntry entry = format.entry(plan, writtenAt);
    OPEN.put(entry.hash(), new OpenPlan(plan.content(), entry.content().length));
    return entry;
  }

  /** One owner's plans after an entry of theirs. */
  public OwnedPlans with(OwnedPlans plans, PlanEntry entry) {
    return plans.with(entry, retention);
  }

  /** Takes an entry for many series, and returns whether it changes anything. */
  public boolean take(PlanEntry entry) {
    OwnedPlans before = sharedBy(entry.owner());
    OwnedPlans after = with(before, entry);
    shared.put(
        entry.owner(), new Shared(after, stored(after).stream().map(PlanBook::held).toList()));
    return entry.saysTheSame(after.get(entry.slot()))
        && !entry.saysTheSame(before.get(entry.slot()));
  }

  public OwnedPlans sharedBy(String owner) {
    return shared.getOrDefault(owner, NONE).entries();
  }

  /** How many plans for seasons and how many other boundaries it holds. */
  public int size() {
    return shared.values().stream()
        .flatMap(each -> each.stored().stream())
        .mapToInt(
            plan ->
                plan.season() != null
                    ? 1
                    : plan.content().get() instanceof SharedPlan all ? all.size() : 0)
        .sum();
  }

  /**
   * The series under its own plans and the shared ones. The time is that of its earliest report.
   */
  public SeriesPlan plan(SeriesId series, OwnedPlans own, long firstReportedAt) {
    SeriesSettings given = settings.of(series);
    List<StoredPlan> all = stored(own);
    // A region with settings of its own shares no season's plan, and so waits for its own.
    SeriesId scope = settings.scopeOf(series);
    all.addAll(shared.getOrDefault(scope.key(), NONE).stored());
    if (!scope.equals(SeriesId.ALL)) {
      shared.getOrDefault(SeriesId.ALL.key(), NONE).stored().stream()
          .filter(plan -> plan.season() == null)
          .forEach(all::add);
    }
    List<PlannedWatch> watches = new ArrayList<>(WatchTypes.ALL.size());
    List<WatchType> unplanned = new ArrayList<>(0);
    for (WatchType type : WatchTypes.ALL) {
      List<StoredPlan> ofType = new ArrayList<>(2);
      for (StoredPlan plan : all) {
        if (plan.season() != null ? type.judgesSeasons() : type.planSlot().equals(plan.slot())) {
          ofType.add(plan);
        }
      }
      PlannedWatch planned =
          type.open(new SeriesPlans(series, given, counting, ofType, firstReportedAt));
      if (planned != null) {
        watches.add(planned);
      } else if (ofType.isEmpty() && given.isOn(type)) {
        unplanned.add(type);
      }
    }
    ReportingDelay learnt = ReportingDelay.NONE;
    for (StoredPlan plan : all) {
      learnt =
          plan.slot().equals(DelayPlan.SLOT) ? ((DelayPlan) plan.content().get()).delay() : learnt;
    }
    // A delay that the settings state goes before a learnt one.
    return new SeriesPlan(
        watches, unplanned, Objects.requireNonNullElse(given.delay(), learnt), given.screened());
  }

  /**
   * The same plan, which stays open once it has been asked for. Every series asks for a shared one.
   */
  private static StoredPlan held(StoredPlan plan) {
    AtomicReference<@Nullable PlanContent> open = new AtomicReference<>();
    return new StoredPlan(
        plan.slot(),
        plan.season(),
        plan.hash(),
        plan.seasonless(),
        () -> {
          PlanContent content = open.get();
          if (content == null) {
            content = plan.content().get();
            open.set(content);
          }
          return content;
        });
  }

  private List<StoredPlan> stored(OwnedPlans plans) {
    List<StoredPlan> stored = new ArrayList<>();
    for (PlanEntry entry : plans.entries()) {
      if (!entry.isRemoved()) {
        long hash = entry.hash();
        stored.add(
            new StoredPlan(
                entry.slot(),
                entry.season(),
                hash,
                format.isSeasonless(entry.content()),
                () ->
                    OPEN.get(
                            hash,
                            unused -> new OpenPlan(format.open(entry), entry.content().length))
                        .content()));
      }
    }
    return stored;
  }
}
