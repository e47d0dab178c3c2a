package org.epionset.engine.series.delay;

import static org.epionset.engine.series.delay.DelayTuning.TUNING;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.Submission;
import org.jspecify.annotations.Nullable;

/** A series' reports as calibration gathers them: in a ledger and, for their delay, in a log. */
public final class ReportHistory {
  private static final long DAY = Duration.ofDays(1).toMillis();

  private final Counting counting;
  private final Ledger ledger;
  // Only the reports that came soon enough after their period to show a delay.
  private final PackedBytes log = new PackedBytes(0);

  public ReportHistory(Counting counting) {
    this.counting = counting;
    ledger = Ledger.inMemory(counting);
  }

  public Ledger ledger() {
    return ledger;
  }

  public void take(Submission submission) {
    ledger.take(submission);
    log(submission);
  }

  /** Notes a submission that the caller files in the ledger. */
  public void log(Submission submission) {
    if (submission instanceof Observation report
        && report.version() > 0
        && report.version() / DAY - report.period().lastEpochDay()
            <= TUNING.oldestAge() + TUNING.longestGap()) {
      log.putPeriod(report.period());
      log.putDouble(report.cases());
      log.putDouble(report.denominator());
      log.putFlag(report.cumulative());
      log.putLong(report.version());
      log.putLong(report.offset());
    }
  }

  /** From at least one report. */
  public SeriesCounts counts(SeriesId series) {
    return ledger.counts(series, revisions(series));
  }

  /** What its recent revisions show of its delay; absent with too few releases. */
  public @Nullable DelayEvidence revisions(SeriesId series) {
    int first = ledger.last().lastEpochDay() - TUNING.learntDays() - TUNING.oldestAge();
    SortedMap<Integer, List<Observation>> releases = new TreeMap<>();
    for (PackedBytes.Reader in = log.reader(); in.hasMore(); ) {
      Observation report =
          new Observation(
              series,
              in.nextPeriod(),
              in.nextDouble(),
              in.nextDouble(),
              in.nextFlag(),
              in.nextLong(),
              in.nextLong());
      if (report.period().lastEpochDay() >= first && !ledger.isRemoved(report)) {
        releases
            .computeIfAbsent((int) (report.version() / DAY), day -> new ArrayList<>())
            .add(report);
      }
    }
    return releases.size() <= TUNING.fewestPeriods()
        ? null
        : DelayEvidence.of(Development.of(releases, counting));
  }
}
