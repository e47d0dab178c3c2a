package org.epionset.engine.monitor;

import java.util.function.Consumer;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.screen.ArtefactScreen;
import org.epionset.engine.series.screen.LevelStep;
import org.epionset.engine.series.screen.ScreenState;
import org.epionset.engine.watch.Assessment;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.Watch;
import org.epionset.engine.watch.season.SeasonState;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.engine.watch.wave.WaveAssessment;
import org.epionset.engine.watch.wave.WaveState;
import org.epionset.engine.watch.wave.WaveWatch;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/** All the watches of one series under its present plan, as one watch. */
public final class Watches implements Watch<Watches.States> {
  /** The state of each. */
  public record States(SeasonState season, WaveState wave, ScreenState screen) {
    public States copy() {
      return new States(season.copy(), wave.copy(), screen.copy());
    }
  }

  private final SeriesPlan plan;
  private final Counting counting;
  private final ArtefactScreen screen = new ArtefactScreen();
  private final SeasonWatch season;
  private final @Nullable WaveWatch wave;
  private final long fingerprint;

  public Watches(SeriesPlan plan, Counting counting) {
    this.plan = plan;
    this.counting = counting;
    season = new SeasonWatch(plan.seasons(), counting.absent());
    wave = plan.wave() == null ? null : plan.wave().watch();
    fingerprint = plan.fingerprint();
  }

  Watches under(SeriesPlan other) {
    return new Watches(other, counting);
  }

  public SeriesPlan plan() {
    return plan;
  }

  public SeasonWatch season() {
    return season;
  }

  long fingerprint() {
    return fingerprint;
  }

  /** Waves that were over by this epoch day are not announced. */
  int firstWaveDay() {
    return plan.wave() == null ? Integer.MIN_VALUE : plan.wave().firstDay();
  }

  @Override
  public States start() {
    return new States(season.start(), new WaveState(), new ScreenState());
  }

  @Override
  public States copy(States states) {
    return states.copy();
  }

  @Override
  public void step(States states, Count count, Consumer<Finding> findings) {
    judge(states, screen(states.screen(), count), findings);
  }

  Count screen(ScreenState state, Count count) {
    return plan.screened() ? screen.take(state, count) : ArtefactScreen.pass(state, count);
  }

  /** Takes a count that the screen has just taken. */
  void judge(States states, Count judged, Consumer<Finding> findings) {
    LevelStep step = states.screen().step;
    if (wave != null) {
      if (step != null && step.foundDay() == judged.period().lastEpochDay()) {
        wave.takeStep(states.wave(), step.factor());
      }
      wave.step(states.wave(), judged, findings);
    }
    states.season().levelStep = step;
    season.step(states.season(), judged, findings);
  }

  /** The wave watch's view, since that one sees every period. */
  @Override
  public @Nullable WaveAssessment assess(States states) {
    return wave == null ? null : wave.assess(states.wave());
  }

  /** The view of the watch that raises this kind of event. */
  @Nullable Assessment assess(States states, EventKind kind) {
    return kind.isOfWave() ? assess(states) : season.assess(states.season());
  }

  /**
   * The latest period that was not judged as reported, if that lies within a quarter of the given
   * one.
   */
  @Nullable AdjustedPeriod lastAdjusted(States states, Period now) {
    Period period = states.screen().adjustedPeriod;
    Adjustment adjustment = states.screen().adjustment;
    return period == null
            || adjustment == null
            || now.lastEpochDay() - period.lastEpochDay() >= 7 * Counting.QUARTER_WEEKS
        ? null
        : new AdjustedPeriod(period, adjustment);
  }

  /** Whether a watch can say if the event holds. Without a plan none can, and the event stands. */
  boolean covers(Announcement told) {
    return told.kind().isOfWave()
        ? wave != null
        : season.inYear(told.season()) != null
            || plan.seasonless().stream().anyMatch(each -> each.year() == told.season());
  }
}
