package org.epionset.program.page;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.monitor.Event;
import org.epionset.engine.monitor.Explanation;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.wave.WaveAssessment;
import org.epionset.engine.watch.wave.WavePhase;
import org.epionset.engine.watch.wave.WaveState;
import org.epionset.engine.watch.wave.WaveWatch;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** One series over the whole file, as the wave watch walked it. */
final class WaveRow implements WatchedRow {
  private final SeriesId series;
  private final boolean watched;
  private final List<ShownEvent> events;
  private final PeriodState[] states;
  private final char[] watching;
  private final @Nullable Count[] counts;
  private final @Nullable WaveAssessment[] assessments;
  private final Map<Integer, String> remarks = new HashMap<>();

  WaveRow(SeriesView view, TimeAxis axis) {
    JudgedSeries judged = view.judged();
    series = judged.counts().series();
    events = view.events().stream().filter(event -> event.kind().isOfWave()).toList();
    states = new PeriodState[axis.periods()];
    watching = new char[axis.periods()];
    counts = new Count[axis.periods()];
    assessments = new WaveAssessment[axis.periods()];
    Arrays.fill(states, PeriodState.NO_DATA);
    Arrays.fill(watching, '-');
    List<Count> shown =
        judged.counts().stream()
            .filter(count -> axis.indexOf(count.period()) < axis.periods())
            .toList();
    for (Count count : shown) {
      int index = axis.indexOf(count.period());
      counts[index] = count;
      states[index] = count.isMissing() ? PeriodState.NO_DATA : PeriodState.NOT_MONITORED;
    }
    SeriesPlan.Wave plan = judged.watches().plan().wave();
    watched = plan != null;
    if (plan != null) {
      new Walk(plan.watch(), axis).over(judged);
    }
  }

  /** Fills the row in, period by period. */
  private final class Walk {
    private final WaveWatch watch;
    private final TimeAxis axis;
    private final Map<Integer, EventKind> announced = new HashMap<>();
    private final Map<Period, WaveAssessment> found = new HashMap<>();
    private WavePhase before = WavePhase.LEARNING;
    private boolean rose;

    Walk(WaveWatch watch, TimeAxis axis) {
      this.watch = watch;
      this.axis = axis;
      events.forEach(event -> announced.put(event.period().lastEpochDay(), event.kind()));
    }

    void over(JudgedSeries judged) {
      // A FALL is seen as it was before the watch started afresh.
      for (Event event : judged.events()) {
        if (event.finding() != null
            && event.finding().assessment() instanceof WaveAssessment seen) {
          found.put(seen.count().period(), seen);
        }
      }
      judged.walk(
          judged.watches().plan().with(List.of(), watch),
          (period, all) -> {
            if (axis.indexOf(period) < axis.periods()) {
              take(period, all.wave());
            }
          });
    }

    private void take(Period period, WaveState state) {
      int index = axis.indexOf(period);
      EventKind event = announced.get(period.lastEpochDay());
      WaveAssessment seen = found.getOrDefault(period, Objects.requireNonNull(watch.assess(state)));
      Count count = seen.count();
      rose = event == null ? rose : event == EventKind.RISE;
      boolean stale = period.lastEpochDay() - (long) state.judgedDay >= 7;
      if (count.isMissing() || (stale && seen.phase() != WavePhase.LEARNING)) {
        states[index] = PeriodState.NO_DATA;
        if (!count.isMissing()) {
          remarks.put(index, "Not judged: its week has too few usable counts.");
        }
      } else {
        states[index] = PeriodState.of(seen.phase(), rose);
        assessments[index] = seen;
        if (Double.isNaN(count.denominator()) && !Double.isNaN(state.lastDenominator)) {
          remarks.put(index, "It has no denominator, so the last one known was used.");
        }
      }
      if (count.adjustment() != null) {
        remarks.put(index, Explanation.of(count, count.adjustment()));
      }
      if (awaitsWave(before) && seen.phase() != WavePhase.LEARNING) {
        watching[index] = 'r';
      }
      before = seen.phase();
    }
  }

  private static boolean awaitsWave(WavePhase phase) {
    return phase == WavePhase.QUIET || phase == WavePhase.RECEDING;
  }

  boolean watched() {
    return watched;
  }

  /** The last RISE, unless its FALL has come. */
  Optional<ShownEvent> openRise() {
    return events.stream()
        .reduce((one, next) -> next)
        .filter(event -> event.kind() == EventKind.RISE);
  }

  @Override
  public SeriesId series() {
    return series;
  }

  @Override
  public PeriodState state(int index) {
    return states[index];
  }

  @Override
  public @Nullable Count count(int index) {
    return counts[index];
  }

  @Override
  public @Nullable WaveAssessment assessment(int index) {
    return assessments[index];
  }

  @Override
  public char watching(int index) {
    return watching[index];
  }

  @Override
  public @Nullable String remark(int index) {
    return remarks.get(index);
  }

  @Override
  public List<ShownEvent> events() {
    return events;
  }

  @Override
  public List<String> refusals() {
    return watched ? List.of() : List.of("the settings switch its wave watch off");
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
