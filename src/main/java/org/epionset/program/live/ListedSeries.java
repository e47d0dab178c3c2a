package org.epionset.program.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Concern;
import org.jspecify.annotations.Nullable;

/**
 * One series on the desk.
 *
 * @param attention "new" and the words of {@link Attention}, the most urgent first
 * @param open its open signals, the most urgent first
 * @param ended those whose end is this week's news
 * @param latest the record that says most of its present state
 * @param revision that of its counts and plans
 */
public record ListedSeries(
    LiveSeries news,
    Envelope<StatusRecord> status,
    List<String> attention,
    List<WatchSignal> open,
    List<WatchSignal> ended,
    @Nullable AlarmEntry latest,
    long revision) {
  public static final String NEW = "new";

  /**
   * Open signals by their urgency come first, then series that cannot be judged, and then other
   * news.
   */
  static final Comparator<ListedSeries> ORDER =
      Comparator.comparingDouble(ListedSeries::place)
          .reversed()
          .thenComparing(ListedSeries::series);

  public SeriesId series() {
    return news.series();
  }

  public boolean isSilent() {
    return attention.contains(Attention.SILENT.word());
  }

  /** Its state in sentences, apart from its open signals. */
  public String summary() {
    List<String> sentences = new ArrayList<>();
    if (isSilent()) {
      sentences.add(
          "Its latest count is overdue or missing. The last report was for "
              + status.record().getLastReport()
              + ".");
    }
    if (attention.contains(Attention.UNWATCHED.word())) {
      sentences.add("No alarm can be raised, since it has no plan. Run calibrate.");
    }
    if (attention.contains(Attention.UNCALIBRATED.word())) {
      sentences.add(
          "There is no plan for its "
              + String.join(" or ", Concern.unplanned(status))
              + " watch, which can therefore raise no alarm.");
    }
    ended.forEach(
        signal ->
            sentences.add(
                "The "
                    + signal.type().words().noun()
                    + " ended in "
                    + Objects.requireNonNull(signal.ended()).label()
                    + "."));
    return sentences.isEmpty() && open.isEmpty()
        ? Messages.of(status)
        : String.join(" ", sentences);
  }

  private double place() {
    return !open.isEmpty()
        ? open.get(0).urgency()
        : isSilent()
            ? -1
            : Attention.BLIND.stream().map(Attention::word).anyMatch(attention::contains)
                ? -2
                : attention.isEmpty() ? -4 : -3;
  }
}
