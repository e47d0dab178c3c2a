package org.epionset.program.cli;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.kafka.common.errors.AuthorizationException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.ObservationReader;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.engine.series.Feed;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/** Finds out whether a file would put older counts in the place of newer ones. */
final class OlderFileCheck {
  // Twice the file's size covers the release before it, so the check costs about as much as
  // publishing.
  private static final long FEWEST_RECORDS = 100_000;

  private OlderFileCheck() {}

  /**
   * A warning, if series of the file end before those in the topic and would change counts there.
   */
  static Optional<String> of(Feed feed, Settings settings, Instant reportedAt) {
    Map<SeriesId, Ledger> sent = new HashMap<>();
    feed.series()
        .forEach(series -> sent.put(series, Ledger.inMemory(settings.monitor().counting())));
    try {
      new ObservationReader(settings)
          .readLast(
              Math.max(FEWEST_RECORDS, 2 * feed.size()),
              submission -> {
                Ledger ledger = sent.get(submission.series());
                if (ledger != null) {
                  ledger.take(submission);
                }
              });
    } catch (UnavailableException e) {
      if (e.getCause() instanceof AuthorizationException) {
        return Optional.of(
            "this login may not read the topic, so an older file would overwrite a newer one"
                + " unnoticed.");
      }
      throw e;
    }
    SortedSet<String> names = new TreeSet<>();
    long changed = 0;
    Period newest = null;
    for (SeriesId series : feed.series()) {
      Ledger ledger = Objects.requireNonNull(sent.get(series));
      List<Observation> reports = feed.reports(series);
      if (!ledger.isEmpty()
          && !reports.isEmpty()
          && ledger.last().lastEpochDay()
              > reports.get(reports.size() - 1).period().lastEpochDay()) {
        long own =
            reports.stream()
                .filter(
                    report ->
                        ledger.file(report.withVersion(reportedAt.toEpochMilli(), Long.MAX_VALUE))
                            == Ledger.Change.REVISED)
                .count();
        if (own > 0) {
          changed += own;
          names.add(series.label());
          newest = ledger.last();
        }
      }
    }
    return newest == null
        ? Optional.empty()
        : Optional.of(
            "this file looks older than what was published: the topic reaches "
                + newest.label()
                + ", and the file overwrites "
                + changed
                + " of its counts, for "
                + Wording.some(names, 5)
                + ". If that is not meant, publish the newer file again. Give an old file its own"
                + " date with --reported-at.");
  }
}
