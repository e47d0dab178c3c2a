package org.epionset.engine.calibration;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.epionset.AllCores;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.plugin.plan.CalibrationNotes;
import org.epionset.engine.plugin.plan.CalibrationOptions;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.PlanContent;
import org.epionset.engine.plugin.plan.Planner;
import org.epionset.engine.plugin.plan.PoolSample;
import org.epionset.engine.plugin.plan.SeriesCalibration;
import org.epionset.engine.plugin.plan.WatchStart;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.DelayEvidence;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.WatchTypes;
import org.jspecify.annotations.Nullable;

/**
 * From history to plans: each series' reporting delay, and whatever each watch's planner makes of
 * it. Threads may share it.
 */
public final class Calibrator {
  private final CalibrationOptions options;
  private final List<Planner> planners;
  private final Map<String, DelayEvidence> revisions = new ConcurrentHashMap<>();

  public Calibrator(CalibrationOptions options) {
    this(options, WatchTypes.ALL.stream().map(WatchType::planner).toList());
  }

  private Calibrator(CalibrationOptions options, List<Planner> planners) {
    this.options = options;
    this.planners = planners;
  }

  /** A calibration for a job that runs on that day. It reuses what this one has solved. */
  public Calibrator on(LocalDate today) {
    return new Calibrator(
        new CalibrationOptions(options.counting(), options.settings(), options.fromSeason(), today),
        planners);
  }

  /** The watches' plans for all series. The function gives the deployed content of a slot. */
  public List<Plan> shared(Function<String, @Nullable PlanContent> deployed, WatchStart now) {
    List<Plan> plans = new ArrayList<>();
    for (int i = 0; i < planners.size(); i++) {
      String slot = WatchTypes.ALL.get(i).planSlot();
      PlanContent content = planners.get(i).shared(options, deployed.apply(slot), now);
      if (content != null) {
        plans.add(new Plan(SeriesId.ALL, slot, null, content));
      }
    }
    return plans;
  }

  /** Calibrates a whole feed on all cores, and goes on with each series in the same thread. */
  public <T> List<T> calibrateAll(List<SeriesCounts> feed, Function<SeriesCalibration, T> then) {
    Map<String, PoolSample> samples = new HashMap<>();
    for (SeriesCounts counts : feed) {
      samples
          .computeIfAbsent(PoolSample.groupOf(counts), group -> new PoolSample(group, options))
          .add(counts);
    }
    samples.values().forEach(this::learn);
    planners.forEach(Planner::prepare);
    return AllCores.map(feed, counts -> then.apply(calibrate(counts)));
  }

  /** Takes a group's sample, which must come before any of its series. */
  public void learn(PoolSample sample) {
    revisions.put(
        sample.group(),
        DelayEvidence.pooled(
            sample.drawn().stream()
                .map(SeriesCounts::revisions)
                .filter(Objects::nonNull)
                .toList()));
    planners.forEach(planner -> planner.learn(sample));
  }

  /**
   * The counts may be empty for a series whose model is given. A failure is noted, so that the
   * other series go on.
   */
  public SeriesCalibration calibrate(SeriesCounts counts) {
    SeriesCalibration result =
        new SeriesCalibration(counts, options, new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < planners.size(); i++) {
      try {
        planners.get(i).calibrate(result);
      } catch (RuntimeException e) {
        result.note(
            0,
            CalibrationNotes.Kind.FAILURE,
            "its "
                + WatchTypes.ALL.get(i).name()
                + " watch could not be calibrated, so check its counts ("
                + e.getMessage()
                + ")");
      }
    }
    if (!counts.isEmpty()) {
      DelayEvidence group = revisions.get(PoolSample.groupOf(counts));
      ReportingDelay delay =
          group == null || result.settings().delay() != null
              ? ReportingDelay.NONE
              : group.delayOf(counts.revisions());
      result.plans().add(new Plan(counts.series(), DelayPlan.SLOT, null, new DelayPlan(delay)));
      if (!delay.isNone()) {
        int age = counts.dayKnown() - counts.lastReport().lastEpochDay();
        result.note(
            0,
            CalibrationNotes.Kind.DELAY,
            "its revisions show that the newest count is about "
                + 10 * Math.round(10 * delay.at(age))
                + "% complete, so recent counts are corrected");
      }
    }
    return result;
  }
}
