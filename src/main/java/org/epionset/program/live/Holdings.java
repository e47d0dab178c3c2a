package org.epionset.program.live;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.Topics;
import org.epionset.edge.wire.Records;
import org.epionset.edge.wire.ReviewRecords;
import org.epionset.engine.desk.ReviewBook;
import org.epionset.engine.monitor.JudgedSeries;
import org.epionset.engine.plugin.view.SeriesView;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;

/**
 * All that is known of a set of series. A file and a running system have the same form, so the same
 * lists and pages are made of both.
 */
public record Holdings(
    Settings settings, SeriesBoard board, CountSource counts, ReviewBook reviews, Clock clock) {
  /** A file as of the end of its last period, which is that epoch day. */
  public static Holdings of(Settings settings, List<JudgedSeries> judged, int lastDay) {
    SeriesBoard board = new SeriesBoard(settings.kafka(), settings.hierarchy());
    Map<SeriesId, SeriesView> views = new ConcurrentHashMap<>();
    judged.parallelStream()
        .forEach(
            each -> {
              SeriesId series = each.counts().series();
              board.put(
                  board
                      .blank(series)
                      .with(
                          Records.of(each.status()),
                          each.events().stream()
                              .map(
                                  event ->
                                      new AlarmEntry(
                                          Records.of(event), event.announcement(), 0, 0))));
              if (!each.counts().isEmpty()) {
                views.put(
                    series,
                    new SeriesView(
                        each.counts(), each.settings(), each.plan(), each.notes(), List.of()));
              }
            });
    return new Holdings(
        settings,
        board,
        series -> Optional.ofNullable(views.get(series)),
        new ReviewBook(),
        endOf(lastDay));
  }

  /** What the topics hold now. */
  public static Holdings read(Settings settings) {
    KafkaSettings kafka = settings.kafka();
    Archive archive = new Archive(settings);
    Holdings all =
        new Holdings(
            settings,
            new SeriesBoard(kafka, settings.hierarchy()),
            archive,
            new ReviewBook(),
            settings.clock());
    BiConsumer<Topic, Consumer<TopicEntry>> read =
        (topic, taker) -> {
          try (TopicReader reader = new TopicReader(kafka, topic)) {
            reader.readToEnd(SeriesBoard.lenient(taker));
          }
        };
    read.accept(Topic.STATUS, all.board::takeStatus);
    read.accept(Topic.ALARMS, all.board::takeAlarm);
    read.accept(Topic.TABLES, archive::takeTable);
    read.accept(Topic.OBSERVATIONS, archive::takeObservation);
    archive.settle();
    if (Topics.exists(kafka, Topic.REVIEWS)) {
      read.accept(Topic.REVIEWS, all::takeReview);
    }
    return all;
  }

  public void takeReview(TopicEntry entry) {
    reviews.add(ReviewRecords.read(entry.value()));
  }

  /** The series with the events that were announced. */
  public Optional<SeriesView> view(LiveSeries news) {
    return counts.view(news.series()).map(news::view);
  }

  /**
   * As things stood at the end of an earlier day, by the counts and events as they are known now.
   */
  public Holdings on(LocalDate date) {
    int day = (int) date.toEpochDay();
    CountSource earlier =
        series ->
            counts
                .view(series)
                .map(view -> view.until(day))
                .filter(view -> !view.counts().isEmpty());
    SeriesBoard then = new SeriesBoard(settings.kafka(), settings.hierarchy());
    board.all().parallelStream()
        .forEach(
            news ->
                earlier
                    .view(news.series())
                    .ifPresent(
                        view ->
                            then.put(
                                news.with(
                                    Records.of(
                                        JudgedSeries.of(view, settings.monitor(), day).status()),
                                    news.standing().stream()
                                        .filter(
                                            entry -> !entry.record().getDate().isAfter(date))))));
    return new Holdings(settings, then, earlier, reviews.until(endOf(day).instant()), endOf(day));
  }

  private static Clock endOf(int day) {
    return Clock.fixed(Instant.ofEpochMilli(Period.endOf(day)), ZoneOffset.UTC);
  }
}
