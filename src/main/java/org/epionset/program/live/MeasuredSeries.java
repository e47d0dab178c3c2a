package org.epionset.program.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.engine.desk.SignalFigures;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Concern;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * A series with the figures of its open signals and of those that have lately ended. Working them
 * out takes a walk through its counts, so they are kept until the series changes.
 *
 * @param revision that of its counts
 */
record MeasuredSeries(
    LiveSeries news,
    Envelope<StatusRecord> status,
    long revision,
    List<Concern> concerns,
    List<Measured> signals) {
  /** The closing event is absent while the signal is open. */
  record Measured(
      AlarmEntry opening,
      Announcement opened,
      @Nullable AlarmEntry closing,
      SignalFigures figures) {}

  // A signal whose counts stopped longer ago says nothing of the present.
  private static final int STALE_DAYS = 28;

  /** The series must have a status. */
  static MeasuredSeries of(LiveSeries news, Holdings holdings) {
    long revision = holdings.counts().revision(news.series());
    List<Concern> concerns = news.concerns();
    List<Measured> signals = new ArrayList<>(0);
    for (Concern concern : concerns) {
      AlarmEntry opening = news.opening(concern);
      if (opening != null) {
        signals.add(measure(opening, null, news, holdings));
      }
    }
    Map<WatchType, AlarmEntry> lastOpening = new HashMap<>();
    for (AlarmEntry entry : news.standing()) {
      Announcement announced = entry.announcement();
      AlarmEntry opening = announced == null ? null : lastOpening.get(announced.type());
      if (announced != null && announced.kind() == announced.type().opening()) {
        lastOpening.put(announced.type(), entry);
      } else if (announced != null
          && opening != null
          && announced.kind() == announced.type().closing()
          && news.isRecent(entry)) {
        signals.add(measure(opening, entry, news, holdings));
      }
    }
    return new MeasuredSeries(
        news, Objects.requireNonNull(news.status()), revision, concerns, signals);
  }

  /**
   * The series on a list that reaches to the epoch day, at a time in milliseconds since the epoch.
   */
  ListedSeries listed(int day, long now, double weight) {
    List<WatchSignal> all = new ArrayList<>(signals.size());
    for (Measured each : signals) {
      AlarmEntry closing = each.closing();
      AlarmEntry last = Objects.requireNonNullElse(closing, each.opening());
      boolean isNew =
          news.isNews(last, now)
              && last.record().getDate().toEpochDay() + LiveSeries.RECENT_DAYS >= day;
      boolean current = each.figures().latest().count().period().lastEpochDay() > day - STALE_DAYS;
      if (closing == null || isNew) {
        all.add(
            new WatchSignal(
                news.series(),
                each.opened().type(),
                each.opening().signal(),
                each.opened().period(),
                closing == null ? null : Objects.requireNonNull(closing.announcement()).period(),
                closing == null && each.opening().record().getIntensity() != null
                    ? status.record().getIntensity()
                    : null,
                each.figures(),
                isNew,
                current ? weight * each.figures().urgency() : 0));
      }
    }
    all.sort(Comparator.comparingDouble(WatchSignal::urgency).reversed());
    AlarmEntry fresh = news.news(now);
    List<String> attention = new ArrayList<>(fresh == null ? List.of() : List.of(ListedSeries.NEW));
    concerns.forEach(concern -> attention.add(concern.attention().word()));
    return new ListedSeries(
        news,
        status,
        attention,
        all.stream().filter(signal -> signal.ended() == null).toList(),
        all.stream().filter(signal -> signal.ended() != null).toList(),
        fresh != null || concerns.isEmpty() ? fresh : news.opening(concerns.get(0)),
        revision);
  }

  static Measured measure(
      AlarmEntry opening, @Nullable AlarmEntry closing, LiveSeries news, Holdings holdings) {
    Announcement opened = Objects.requireNonNull(opening.announcement());
    Period ended = closing == null ? null : Objects.requireNonNull(closing.announcement()).period();
    return new Measured(
        opening,
        opened,
        closing,
        holdings
            .view(news)
            .map(
                own ->
                    SignalFigures.of(
                        opened.type().curve(own),
                        opened.period(),
                        ended,
                        holdings.settings().hierarchy().population(own.id())))
            .orElseGet(() -> SignalFigures.unknown(opened.period())));
  }
}
