package org.epionset.engine.monitor;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.epionset.engine.series.LedgerHead;
import org.epionset.engine.series.PackedBytes;
import org.jspecify.annotations.Nullable;

/** What each report of a series touches. */
public final class SeriesState {

  final LedgerHead ledger;
  final Retention retention;
  Mode mode;

  // The watches after the last judged period, and the fingerprint of the plan that they ran under.
  @Nullable WatchStates running;
  long fingerprint;

  /** After a loss of state, the last day that was announced, until the counts have got there. */
  @Nullable Integer announcedUntil;

  /** When the latest period arrived. */
  long lastArrival;

  boolean silent;

  // The gauges that its last status put it in, and the timer that the platform has set for it.
  Set<String> gauges;
  private @Nullable Long timer;

  // These two are not stored: whether a status is owed, and the last look-up of the plan.
  boolean statusDue;
  @Nullable Watches watches;

  /** That of a series that has sent nothing. */
  public SeriesState() {
    this(
        new LedgerHead(),
        new Retention(null, null),
        Mode.CURRENT,
        null,
        null,
        0,
        false,
        Set.of(),
        null);
  }

  /** A state from an older format. It is judged anew when it is next attended to. */
  public SeriesState(
      LedgerHead ledger,
      Retention retention,
      Mode mode,
      @Nullable WatchStates running,
      @Nullable Integer announcedUntil,
      long lastArrival,
      boolean silent,
      Set<String> gauges,
      @Nullable Long timer) {
    this.ledger = ledger;
    this.retention = retention;
    this.mode = mode;
    this.running = running;
    this.announcedUntil = announcedUntil;
    this.lastArrival = lastArrival;
    this.silent = silent;
    this.gauges = gauges;
    this.timer = timer;
  }

  /** Has the plan looked up anew. */
  public void forgetPlan() {
    watches = null;
  }

  public boolean hasReports() {
    return !ledger.isEmpty();
  }

  /**
   * Whether nothing has been reported, removed or remembered, so that there is nothing to store.
   */
  public boolean isBlank() {
    return ledger.isBlank() && announcedUntil == null;
  }

  /** The end of its latest period, as an epoch day. */
  int lastDay() {
    return ledger.last().lastEpochDay();
  }

  public Set<String> gauges() {
    return gauges;
  }

  /** The timer is kept here to spare the platform a second read of state. */
  public @Nullable Long timer() {
    return timer;
  }

  public void setTimer(@Nullable Long time) {
    timer = time;
  }

  /** Forgets all that followed from the ledger. */
  void restart() {
    retention.reset();
    mode = Mode.CURRENT;
    running = null;
    announcedUntil = null;
    silent = false;
    gauges = Set.of();
    statusDue = false;
    watches = null;
  }

  public void writeTo(PackedBytes out) {
    ledger.writeTo(out);
    retention.writeTo(out);
    Mode.write(mode, out);
    WatchStates.write(running, out);
    out.putOptional(announcedUntil);
    out.putLong(lastArrival);
    out.putFlag(silent);
    out.putText(String.join(" ", gauges));
    out.putOptional(timer);
    out.putLong(fingerprint);
  }

  public static SeriesState readFrom(PackedBytes.Reader in) {
    SeriesState state =
        new SeriesState(
            LedgerHead.readFrom(in),
            Retention.readFrom(in),
            Mode.read(in),
            WatchStates.read(in),
            in.nextOptionalInt(),
            in.nextLong(),
            in.nextFlag(),
            words(in.nextText()),
            in.nextOptionalLong());
    state.fingerprint = in.nextLong();
    return state;
  }

  private static Set<String> words(String text) {
    return text.isEmpty() ? Set.of() : new TreeSet<>(List.of(text.split(" ", -1)));
  }
}
