package org.epionset.program.serve;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.signal.Concern;
import org.epionset.program.live.AlarmEntry;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.SeriesBoard;
import org.jspecify.annotations.Nullable;

/**
 * All series in the order in which they need attention. It is sorted once for all requests, and
 * again after a change.
 */
final class Ranking {
  static final String NEW = "new";

  /**
   * One series.
   *
   * @param attention "new" and the words of {@link Attention}, the most urgent first
   * @param latest the record that says most of its present state
   */
  record Row(
      LiveSeries news,
      Envelope<StatusRecord> status,
      List<String> attention,
      @Nullable AlarmEntry latest,
      int urgency) {}

  // What is new also changes as time passes.
  private static final Duration SHELF_LIFE = Duration.ofMinutes(1);
  private static final Comparator<Row> ORDER =
      Comparator.comparingInt(Row::urgency).reversed().thenComparing(row -> row.news().series());

  private final SeriesBoard board;
  private final Clock clock;
  private List<Row> rows = List.of();
  private long changes = -1;
  private long madeAt;

  Ranking(SeriesBoard board, Clock clock) {
    this.clock = clock;
    this.board = board;
  }

  synchronized List<Row> rows() {
    long now = clock.millis();
    if (changes != board.changes() || now > madeAt + SHELF_LIFE.toMillis()) {
      changes = board.changes();
      madeAt = now;
      rows = board.all().stream().flatMap(news -> row(news, now).stream()).sorted(ORDER).toList();
    }
    return rows;
  }

  /** Empty for a series without a status. */
  static Optional<Row> row(LiveSeries news, long now) {
    Envelope<StatusRecord> status = news.status();
    if (status == null) {
      return Optional.empty();
    }
    AlarmEntry fresh = news.news(now);
    List<String> attention = new ArrayList<>(fresh == null ? List.of() : List.of(NEW));
    // A binary digit for each reason, the most urgent first.
    int urgency = fresh == null ? 0 : 1;
    List<Concern> concerns = news.concerns();
    List<Attention> reasons = concerns.stream().map(Concern::attention).toList();
    for (Attention reason : Concern.REASONS) {
      urgency = 2 * urgency + (reasons.contains(reason) ? 1 : 0);
    }
    reasons.forEach(reason -> attention.add(reason.word()));
    AlarmEntry latest = fresh != null || concerns.isEmpty() ? fresh : news.opening(concerns.get(0));
    return Optional.of(new Row(news, status, attention, latest, urgency));
  }
}
