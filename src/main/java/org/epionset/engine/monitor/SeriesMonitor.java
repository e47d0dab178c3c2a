package org.epionset.engine.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.PlannedWatch;
import org.epionset.engine.plugin.Status;
import org.epionset.engine.series.AreaUpdate;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.Removal;
import org.epionset.engine.series.ReportKind;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;
import org.epionset.engine.signal.Announcement;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a series' standing events a pure function of its latest reports and its plan. The next
 * period costs one step; anything else is a {@link Replay}, at once or after the wait that the
 * series' {@link Mode} holds. Order comes from the series' own periods alone.
 */
public final class SeriesMonitor {
  /**
   * What became of a report.
   *
   * @param refusal why it is not judged, if it is not
   */
  public record Receipt(Ledger.Change change, @Nullable String refusal) {}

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

  public Receipt observe(SeriesState state, Observation report) {
    SeriesId series = report.series();
    Ledger ledger = ledger(state);
    if (state.retention.isRetired(counting.quarterOf(report.period()))) {
      return new Receipt(
          Ledger.Change.NONE,
          report.period().label() + " is past its retention and has left the state");
    } else if (ledger.isRemoved(report)) {
      return new Receipt(
          Ledger.Change.NONE,
          "the series was removed after this report was made; send it with a later report time");
    }
    restartLostWatches(series, state);
    if (report.period().lastEpochDay() > state.lastDay()) {
      state.lastArrival = context.now();
      state.silent = false;
    }
    // The time of the earliest report decides from when a series' signals are announced.
    boolean earliest = report.version() < state.ledger.firstReportedAt();
    Filing filing = Filing.of(report, ledger, watches(series, state), counting);
    if (earliest) {
      state.forgetPlan();
    }
    if (filing.change() == Ledger.Change.REVISED
        && state.retention.hasRestarts()
        && announcer(series, state)
            .reopen(report.period().lastEpochDay(), ledger.firstQuarter(), state.lastDay())) {
      state.mode =
          Mode.Waiting.after(state.mode, Mode.EVERY_QUARTER, context.now(), options.gapWait());
    }
    follow(series, state, filing);
    return new Receipt(filing.change(), againstTheHabit(report, ledger));
  }

  /** Takes new sums of the series' members, or a new rest of its area. */
  public void observe(SeriesState state, AreaUpdate update) {
    SeriesId series = update.series();
    Ledger ledger = ledger(state);
    restartLostWatches(series, state);
    boolean wasEmpty = ledger.isEmpty();
    int firstQuarter = ledger.firstQuarter();
    int lastDay = state.lastDay();
    long firstReportedAt = ledger.firstReportedAt();
    Filing filing =
        Filing.of(
            update,
            state.retention.firstKept(ledger),
            ledger,
            wasEmpty ? ReportingDelay.NONE : watches(series, state).plan().delay(),
            counting);
    if (firstReportedAt != ledger.firstReportedAt()) {
      state.forgetPlan();
    }
    // A sum shrinks when a member is removed, and a replay reaches only the periods that are left.
    if (!wasEmpty && ledger.isEmpty()) {
      withdraw(series, state, firstQuarter, lastDay);
      state.restart();
      context.emitRemoval(series);
    } else if (!wasEmpty && ledger.firstQuarter() > firstQuarter) {
      withdraw(series, state, firstQuarter, (int) counting.firstDayOf(ledger.firstQuarter()));
    }
    if (state.lastDay() > lastDay) {
      state.lastArrival = context.now();
      state.silent = false;
    } else if (state.lastDay() < lastDay && !ledger.isEmpty()) {
      Announcer announcer = announcer(series, state);
      announcer.retractAll(ledger.lastQuarter(), state.lastDay() + 1, lastDay);
      announcer.quarters().store();
    }
    follow(series, state, filing);
  }

  /**
   * Drops the sums and rests of an earlier hierarchy, where the present one has given the series
   * none.
   */
  public void leaveOldAreas(SeriesId series, SeriesState state, long hierarchy) {
    if (ledger(state).area().isOutdatedBy(hierarchy)) {
      observe(state, new AreaUpdate(series, hierarchy, null, new TreeMap<>()));
    }
  }

  /**
   * Withdraws the series' earlier reports, and retracts its events. Their revisions are remembered.
   */
  public void remove(SeriesState state, Removal removal) {
    Ledger ledger = ledger(state);
    if (removal.version() <= state.ledger.removedUntil) {
      return;
    }
    if (!ledger.isEmpty()) {
      withdraw(
          removal.series(),
          state,
          ledger.firstQuarter(),
          Math.max(
              state.lastDay(), Objects.requireNonNullElse(state.announcedUntil, state.lastDay())));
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
  public void remember(SeriesState state, Announcement announced) {
    int number = counting.quarterOf(announced.period());
    OpenQuarters quarters = new OpenQuarters(context.quarters(), counting, number, context.now());
    Announcement before =
        quarters.get(number).announcements.stream().filter(announced::names).findAny().orElse(null);
    // Consumers take a revision that they have seen for a repeat.
    if (before == null
        || announced.revision() > before.revision()
        || (announced.revision() == before.revision() && !announced.standing())) {
      quarters.put(announced);
      quarters.store();
    }
    state.announcedUntil =
        Math.max(
            announced.day(), Objects.requireNonNullElse(state.announcedUntil, announced.day()));
    state.mode = Mode.Rebuilding.at(context.now());
  }

  /** When {@link #attend} next has work to do; null if it never will without a further report. */
  public @Nullable Long dueAt(SeriesId series, SeriesState state) {
    if (state.ledger.isEmpty()) {
      return null;
    }
    Long work =
        state.mode instanceof Mode.Pending pending
            ? Long.valueOf(pending.judgeAt())
            : state.retention.dueAt();
    if (state.silent) {
      return work;
    }
    return work == null ? silence(series, state) : Math.min(work, silence(series, state));
  }

  /**
   * Judges a series whose wait is over or whose plan changed, notes silence, and retires quarters.
   */
  public void attend(SeriesId series, SeriesState state) {
    if (state.ledger.isEmpty()) {
      return;
    }
    long now = context.now();
    if (!state.silent && now >= silence(series, state)) {
      state.silent = true;
      state.statusDue = true;
    }
    if (!(state.mode instanceof Mode.Pending pending) || pending.judgeAt() <= now) {
      catchUp(series, state);
      Long retireAt = state.retention.dueAt();
      if (retireAt != null && now >= retireAt) {
        state.retention.retire(ledger(state), context.quarters(), deadlines, now);
        state.forgetPlan();
      }
    }
  }

  /** No more will arrive, so nothing waits any longer. */
  public void finish(SeriesId series, SeriesState state) {
    if (!state.ledger.isEmpty()) {
      state.silent =
          context.now() >= deadlines.overdue(state.ledger.last(), watches(series, state));
      state.statusDue = true;
      catchUp(series, state);
    }
  }

  /** Repeats the status, and the events of the quarters that were open at the given time. */
  public void reannounce(SeriesId series, SeriesState state, long requestedAt) {
    if (state.ledger.isEmpty()) {
      return;
    }
    Announcer announcer = announcer(series, state);
    Replay replay = Replay.from(Mode.EVERY_QUARTER, ledger(state), counting, announcer);
    announcer.repeat(replay.findings(), requestedAt);
    settle(state, announcer, replay);
  }

  /**
   * Emits the status if anything has happened since the last call. While a series waits, only the
   * lack of a plan is worth saying.
   */
  public void report(SeriesId series, SeriesState state) {
    if (state.statusDue) {
      state.statusDue = false;
      Status status =
          watches(series, state).status(series, state.ledger.last(), state.silent, state.running);
      state.gauges = status.gauges();
      if (state.mode instanceof Mode.Current || status.state() == Status.State.UNCALIBRATED) {
        context.emit(status);
      }
    }
  }

  /**
   * Retracts every event from the start of a quarter to an epoch day, and forgets where the watches
   * stood.
   */
  private void withdraw(SeriesId series, SeriesState state, int firstQuarter, int untilDay) {
    Announcer announcer = announcer(series, state, firstQuarter);
    announcer.retractAll(firstQuarter, (int) counting.firstDayOf(firstQuarter), untilDay);
    IntStream.rangeClosed(
            firstQuarter, counting.quarterOf(new Period(PeriodUnit.DAY, untilDay + 1)))
        .filter(number -> announcer.quarters().get(number).hasStart())
        .forEach(number -> announcer.quarters().edit(number).setStart(null));
    announcer.quarters().store();
  }

  /** Judges what has changed the counts, or sets the time at which to do so. */
  private void follow(SeriesId series, SeriesState state, Filing filing) {
    if (filing.effect() == Filing.Effect.NONE) {
      return;
    }
    if (state.mode instanceof Mode.Rebuilding && !hasReachedItsAnnouncements(state)) {
      state.mode = Mode.Rebuilding.at(context.now());
    } else if (state.mode instanceof Mode.Pending
        || filing.effect() == Filing.Effect.OUT_OF_ORDER) {
      state.mode =
          Mode.Waiting.after(state.mode, filing.staleFrom(), context.now(), options.gapWait());
    } else if (filing.next() != null && !isOutdated(series, state)) {
      step(series, state, filing.next());
    } else {
      replay(series, state, filing.staleFrom());
    }
    state.retention.schedule(ledger(state), deadlines, context.now());
    state.statusDue = true;
  }

  /** Most periods find nothing and open no quarter, and then no quarter is read or written. */
  private void step(SeriesId series, SeriesState state, Count count) {
    Watches watches = watches(series, state);
    WatchStates states = Objects.requireNonNull(state.running);
    Period period = count.period();
    int number = counting.quarterOf(period);
    if (number != counting.quarterOf(period.plus(-1))) {
      OpenQuarters quarters = announcer(series, state).quarters();
      quarters.edit(number).setStart(states);
      quarters.store();
    }
    List<Finding> found = new ArrayList<>(0);
    watches.step(states, count, found::add);
    if (touchesHistory(watches, state.retention, period, found)) {
      Announcer announcer = announcer(series, state);
      settle(state, announcer, Replay.from(number, ledger(state), counting, announcer));
    } else if (!found.isEmpty() || state.announcedUntil != null) {
      Announcer.Findings findings =
          new Announcer.Findings(
              found,
              number,
              period.plus(-1).lastEpochDay() + 1,
              period.lastEpochDay(),
              announced -> watches.assess(states, announced.type()),
              List.of());
      settle(state, announcer(series, state), new Replay(states, findings));
    }
  }

  /**
   * Whether a watch has found something before its first day, or has just reached that day. Only a
   * replay can then tell a past signal from one that is still open.
   */
  private static boolean touchesHistory(
      Watches watches, Retention retention, Period period, List<Finding> found) {
    for (PlannedWatch planned : watches.plan().watches()) {
      int firstDay = retention.firstDayOf(planned);
      if (period.plus(-1).lastEpochDay() < firstDay
          && (period.lastEpochDay() >= firstDay
              || found.stream()
                  .anyMatch(finding -> planned.type().kinds().contains(finding.kind())))) {
        return true;
      }
    }
    return false;
  }

  /** Judges whatever is not judged yet under the present plan. */
  private void catchUp(SeriesId series, SeriesState state) {
    if (state.mode instanceof Mode.Pending pending) {
      replay(series, state, pending.staleFrom());
    } else if (isOutdated(series, state)) {
      replay(series, state, Mode.EVERY_QUARTER);
    }
  }

  /**
   * A watch that has lost its state, or changed its method, must learn which of its events it
   * cannot find again. It does so before any new report is filed, so that a revision still retracts
   * what it contradicts.
   */
  private void restartLostWatches(SeriesId series, SeriesState state) {
    if (state.mode instanceof Mode.Current
        && state.running != null
        && (!watches(series, state).changed(state.running).isEmpty()
            || (state.retention.hasRetired()
                && !watches(series, state).lacking(state.running).isEmpty()))) {
      replay(series, state, Mode.EVERY_QUARTER);
    }
  }

  private void replay(SeriesId series, SeriesState state, int staleFrom) {
    Announcer announcer = announcer(series, state);
    settle(
        state,
        announcer,
        Replay.from(
            isOutdated(series, state) ? Mode.EVERY_QUARTER : staleFrom,
            ledger(state),
            counting,
            announcer));
  }

  /** Announces the difference, after which the series is current. */
  private static void settle(SeriesState state, Announcer announcer, Replay replay) {
    announcer.reconcile(replay.findings());
    announcer.quarters().store();
    state.running = replay.states();
    state.fingerprint = announcer.watches().fingerprint();
    state.mode = Mode.CURRENT;
    state.announcedUntil = hasReachedItsAnnouncements(state) ? null : state.announcedUntil;
    state.statusDue = true;
  }

  private static boolean hasReachedItsAnnouncements(SeriesState state) {
    return state.announcedUntil == null || state.lastDay() >= state.announcedUntil;
  }

  private boolean isOutdated(SeriesId series, SeriesState state) {
    Watches watches = watches(series, state);
    return state.running == null
        || state.fingerprint != watches.fingerprint()
        || !watches.lacking(state.running).isEmpty();
  }

  private long silence(SeriesId series, SeriesState state) {
    return deadlines.silence(state.ledger.last(), watches(series, state), state.lastArrival);
  }

  /** Why a report that is filed does not count, if its series mostly sends another kind. */
  private static @Nullable String againstTheHabit(Observation report, Ledger ledger) {
    ReportKind habit = ledger.habitAt(report);
    ReportKind kind = ReportKind.of(report);
    return habit == kind
        ? null
        : "this series reports "
            + habit.words()
            + " around "
            + report.period().label()
            + ", not "
            + kind.words()
            + "; the record counts only if the weeks beside it are of its kind too";
  }

  private Announcer announcer(SeriesId series, SeriesState state) {
    return announcer(series, state, ledger(state).firstQuarter());
  }

  private Announcer announcer(SeriesId series, SeriesState state, int firstQuarter) {
    return new Announcer(
        series,
        watches(series, state),
        state.retention,
        new OpenQuarters(context.quarters(), counting, firstQuarter, context.now()),
        context::emit);
  }

  private Watches watches(SeriesId series, SeriesState state) {
    if (state.watches == null) {
      state.watches =
          state.retention.narrow(
              new Watches(context.plan(series, state.ledger.firstReportedAt())), counting);
    }
    return state.watches;
  }

  private Ledger ledger(SeriesState state) {
    return new Ledger(counting, state.ledger, context.pages(), context.areaPages());
  }
}
