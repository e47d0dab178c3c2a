package org.epionset.engine.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.epionset.engine.calibration.SeriesPlan;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.ReportKind;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.watch.Finding;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a series' standing events a pure function of its latest reports and its plan. The next
 * period costs one step; anything else is a {@link Replay}. Order comes from the series' own
 * periods alone.
 */
public final class SeriesMonitor {
  /**
   * What became of a report.
   *
   * @param refusal why it is not judged, if it is not
   */
  public record Receipt(Ledger.Change change, @Nullable String refusal) {}

  // A feed that never pauses is still judged after this many waits.
  private static final int MOST_WAITS = 10;

  // After a loss of state, counts that have stopped short of the last alarm are judged after this
  // pause.
  private static final Duration REBUILD_WAIT = Duration.ofMinutes(10);

  private final MonitorOptions options;
  private final Counting counting;
  private final SeriesContext context;
  private final Deadlines deadlines;

  public SeriesMonitor(MonitorOptions options, SeriesContext context) {
    this.options = options;
    this.context = context;
    counting = options.counting();
    deadlines = new Deadlines(options);
  }

  public Receipt observe(SeriesState state, Observation observation) {
    SeriesId series = observation.series();
    Period period = observation.period();
    if (counting.quarterOf(period) < state.retiredBefore) {
      return new Receipt(
          Ledger.Change.NONE, period.label() + " is past its retention and has left the state");
    }
    Ledger ledger = ledger(state);
    if (ledger.isRemoved(observation)) {
      return new Receipt(
          Ledger.Change.NONE,
          "the series was removed after this report was made; send it with a later report time");
    }
    boolean newest = period.lastEpochDay() > state.ledger.lastDay;
    boolean first = ledger.isEmpty();
    boolean next = ledger.isNext(period);
    boolean sameQuarter = next && counting.quarterOf(period) == ledger.lastQuarter();
    int dayKnown = first || watches(series, state).plan().delay().isNone() ? 0 : ledger.dayKnown();
    long firstReportedAt = state.ledger.firstVersion;
    int affected = ledger.firstQuarterAffectedBy(observation);
    Ledger.Change change = ledger.file(observation);
    state.watches = state.ledger.firstVersion == firstReportedAt ? state.watches : null;
    Watches watches = watches(series, state);
    if (newest) {
      state.lastArrival = context.now();
      state.silent = false;
    }
    ReportingDelay delay = watches.plan().delay();
    // A later report makes every recent count older, and so changes its estimate.
    boolean aged = !delay.isNone() && !first && ledger.dayKnown() != dayKnown;
    if (aged) {
      affected =
          Math.min(
              affected,
              counting.quarterOf(
                  new Period(
                      PeriodUnit.DAY,
                      Math.min(delay.firstCorrected(dayKnown), state.ledger.lastDay) - 7)));
    }
    if (change != Ledger.Change.NONE || aged) {
      // With a delay, the revisions of the same release are awaited.
      boolean inOrder =
          delay.isNone()
              && !state.waiting()
              && state.announcedUntil == Integer.MIN_VALUE
              && (next || (newest && opensSeason(period, watches, first)));
      Watches.States running = state.running;
      if (inOrder
          && next
          && running != null
          && state.fingerprint == watches.fingerprint()
          && ledger.countsAreAsReported()) {
        step(
            series,
            state,
            running,
            new Count(period, observation.cases(), observation.denominator()),
            !sameQuarter);
      } else {
        state.staleFrom = Math.min(state.staleFrom, affected);
        if (inOrder) {
          judge(series, state);
        } else if (state.ledger.lastDay < state.announcedUntil) {
          // Judging a part of the history would retract what the rest bears out.
          state.judgeAt = context.now() + REBUILD_WAIT.toMillis();
        } else {
          long wait = options.gapWait().toMillis();
          state.judgeBy = Math.min(state.judgeBy, context.now() + MOST_WAITS * wait);
          state.judgeAt = Math.min(state.judgeBy, context.now() + wait);
        }
      }
      if (state.retireAt == SeriesState.NEVER) {
        state.retireAt = deadlines.expiry(firstOpen(state, ledger), context.now());
      }
      state.statusDue = true;
    }
    ReportKind habit = ledger.habitAt(observation);
    ReportKind kind = ReportKind.of(observation);
    return new Receipt(
        change,
        habit == kind
            ? null
            : "this series reports "
                + habit.words()
                + " around "
                + period.label()
                + ", not "
                + kind.words()
                + "; the record counts only if the weeks beside it are of its kind too");
  }

  /**
   * Withdraws the series' earlier reports, and retracts its events. Their revisions are remembered.
   */
  public void remove(SeriesState state, Removal removal) {
    Ledger ledger = ledger(state);
    if (removal.version() <= state.ledger.removedUntil) {
      return;
    }
    for (int number = ledger.firstQuarter();
        !ledger.isEmpty() && number <= ledger.lastQuarter();
        number++) {
      Quarter quarter = context.quarters().get(number);
      if (quarter != null) {
        Announcer.retractAll(removal.series(), quarter, context::emit);
        quarter.start = null;
        context.quarters().put(number, quarter);
      }
    }
    ledger.remove(removal);
    state.restart();
    if (ledger.isEmpty()) {
      context.emitRemoval(removal.series());
    } else {
      attend(removal.series(), state);
    }
  }

  /**
   * Takes over what an earlier job said of an event, in the order in which it was said, so that the
   * event is not announced again and its revisions go on.
   */
  public void remember(SeriesState state, Announcement told) {
    int number = counting.quarterOf(told.period());
    Quarter quarter = Quarter.at(number, context);
    Announcement before = quarter.announcements.stream().filter(told::names).findAny().orElse(null);
    // Consumers take a revision that they have seen for a repeat.
    if (before == null
        || told.revision() > before.revision()
        || (told.revision() == before.revision() && !told.standing())) {
      quarter.announcements.remove(before);
      quarter.announcements.add(told);
      context.quarters().put(number, quarter);
    }
    state.announcedUntil = Math.max(state.announcedUntil, told.period().lastEpochDay());
  }

  /** When {@link #attend} next has work to do. */
  public long dueAt(SeriesId series, SeriesState state) {
    if (state.ledger.isEmpty()) {
      return SeriesState.NEVER;
    }
    long silence = state.silent ? SeriesState.NEVER : silence(series, state);
    return Math.min(silence, state.waiting() ? state.judgeAt : state.retireAt);
  }

  /**
   * Judges a series whose wait is over or whose plan changed, notes silence, and retires quarters.
   */
  public void attend(SeriesId series, SeriesState state) {
    if (state.ledger.isEmpty()) {
      return;
    }
    long now = context.now();
    boolean fallsSilent = !state.silent && now >= silence(series, state);
    state.silent |= fallsSilent;
    boolean due = state.waiting() ? state.judgeAt <= now : isOutdated(series, state);
    if (due) {
      judge(series, state);
    }
    state.statusDue |= due || fallsSilent;
    if (!state.waiting() && now >= state.retireAt) {
      retire(state, now);
    }
  }

  /** No more will arrive, so nothing waits any longer. */
  public void finish(SeriesId series, SeriesState state) {
    if (state.ledger.isEmpty()) {
      return;
    }
    state.silent =
        context.now() >= deadlines.overdue(state.ledger.last(), watches(series, state).plan());
    if (state.waiting() || isOutdated(series, state)) {
      judge(series, state);
    }
    state.statusDue = true;
  }

  /** Repeats the status, and the events of the quarters that were open at the given time. */
  public void reannounce(SeriesId series, SeriesState state, long requestedAt) {
    if (state.ledger.isEmpty()) {
      return;
    }
    state.staleFrom = SeriesState.EVERY_QUARTER;
    Replay replay = replay(series, state);
    replay.repeat(requestedAt);
    replay.announce(state.ledger.lastDay);
    state.statusDue = true;
  }

  /**
   * Emits the status if anything has happened since the last call. While a series waits, only the
   * lack of a plan is worth saying.
   */
  public void report(SeriesId series, SeriesState state) {
    if (!state.statusDue) {
      return;
    }
    state.statusDue = false;
    Status status =
        Status.of(series, state.ledger.last(), state.silent, watches(series, state), state.running);
    state.uncalibrated = status.uncalibrated();
    state.unwatched = status.isUnwatched();
    state.rising = status.isRising();
    if (!state.waiting() || state.uncalibrated) {
      context.emit(status);
    }
  }

  private void step(
      SeriesId series,
      SeriesState state,
      Watches.States states,
      Count count,
      boolean opensQuarter) {
    Watches watches = watches(series, state);
    int number = counting.quarterOf(count.period());
    if (opensQuarter) {
      Quarter quarter = Quarter.at(number, context);
      quarter.start = states.copy();
      context.quarters().put(number, quarter);
    }
    List<Finding> findings = new ArrayList<>(0);
    watches.step(states, count, findings::add);
    boolean wasHistory = count.period().plus(-1).lastEpochDay() < watches.firstWaveDay();
    if (wasHistory
        && (!findings.isEmpty() || count.period().lastEpochDay() >= watches.firstWaveDay())) {
      // Only a replay can tell a past wave from one that is still on.
      state.staleFrom = number;
      judge(series, state);
    } else if (!findings.isEmpty()) {
      Quarter quarter = Objects.requireNonNull(context.quarters().get(number));
      findings.forEach(
          finding -> new Announcer(series, watches, context::emit).announce(quarter, finding));
      context.quarters().put(number, quarter);
    }
  }

  private long silence(SeriesId series, SeriesState state) {
    return deadlines.silence(state.ledger.last(), watches(series, state).plan(), state.lastArrival);
  }

  private void judge(SeriesId series, SeriesState state) {
    replay(series, state).announce(state.ledger.lastDay);
  }

  private Replay replay(SeriesId series, SeriesState state) {
    Watches watches = watches(series, state);
    if (isOutdated(series, state)) {
      state.staleFrom = SeriesState.EVERY_QUARTER;
    }
    Replay replay =
        Replay.of(
            state, ledger(state), context, counting, new Announcer(series, watches, context::emit));
    state.fingerprint = watches.fingerprint();
    state.staleFrom = SeriesState.NO_QUARTER;
    state.judgeAt = SeriesState.NEVER;
    state.judgeBy = SeriesState.NEVER;
    state.announcedUntil = Integer.MIN_VALUE;
    return replay;
  }

  /** The latest quarter stays even when it is retired, so that the watches can go on from it. */
  private void retire(SeriesState state, long now) {
    Ledger ledger = ledger(state);
    state.retireAt = SeriesState.NEVER;
    for (int number = firstOpen(state, ledger); number <= ledger.lastQuarter(); number++) {
      Quarter quarter = context.quarters().get(number);
      long expiry = deadlines.expiry(number, quarter == null ? now : quarter.openedAt);
      if (expiry > now) {
        state.retireAt = expiry;
        break;
      }
      state.retiredBefore = number + 1;
    }
    while (ledger.firstQuarter() < Math.min(state.retiredBefore, ledger.lastQuarter())) {
      context.quarters().remove(ledger.firstQuarter());
      ledger.dropFirstQuarter();
    }
    state.watches = null;
  }

  private static int firstOpen(SeriesState state, Ledger ledger) {
    return Math.max(state.retiredBefore, ledger.firstQuarter());
  }

  /** Feeds may pause between seasons, so no earlier period is awaited before these. */
  private static boolean opensSeason(Period period, Watches watches, boolean firstReport) {
    Season season = watches.plan().seasonAt(period);
    return season != null
        && (season.indexOf(period) == 0 || (firstReport && !season.contains(period)));
  }

  private boolean isOutdated(SeriesId series, SeriesState state) {
    return state.running == null || state.fingerprint != watches(series, state).fingerprint();
  }

  /** A season whose first weeks are retired can no longer be judged, and keeps its events. */
  private Watches watches(SeriesId series, SeriesState state) {
    Watches watches = state.watches;
    if (watches == null) {
      SeriesPlan plan = context.plan(series, state.ledger.firstVersion);
      watches =
          new Watches(
              state.retiredBefore == SeriesState.EVERY_QUARTER
                  ? plan
                  : plan.from((int) counting.firstDayOf(state.retiredBefore)),
              counting);
      state.watches = watches;
    }
    return watches;
  }

  private Ledger ledger(SeriesState state) {
    return new Ledger(counting, state.ledger, context.pages());
  }
}
