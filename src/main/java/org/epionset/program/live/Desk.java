package org.epionset.program.live;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.epionset.edge.config.Settings;
import org.epionset.engine.area.Hierarchy;
import org.epionset.engine.desk.Budget;
import org.epionset.engine.desk.Review;
import org.epionset.engine.desk.ReviewBook;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.series.SeriesId;
import org.jspecify.annotations.Nullable;

/**
 * Every series and every open signal at one time, each in the order of urgency. It never changes,
 * though the reviews that it refers to do.
 */
public final class Desk {
  private final Holdings holdings;
  private final Map<SeriesId, MeasuredSeries> measured = new HashMap<>();
  private final Map<SeriesId, ListedSeries> byId = new HashMap<>();
  private final List<ListedSeries> series;
  private final List<SignalRow> rows;
  private final List<String> indicators;
  private final Budget budget;
  private final int day;

  private Desk(Holdings holdings, List<MeasuredSeries> all) {
    this.holdings = holdings;
    Settings settings = holdings.settings();
    long now = holdings.clock().millis();
    day =
        all.stream()
            .mapToInt(each -> (int) each.status().record().getLastReport().toEpochDay())
            .max()
            .orElse(0);
    series =
        all.stream()
            .map(each -> each.listed(day, now, settings.signals().weightOf(each.news().series())))
            .sorted(ListedSeries.ORDER)
            .toList();
    all.forEach(each -> measured.put(each.news().series(), each));
    series.forEach(each -> byId.put(each.series(), each));
    rows =
        SignalRow.rank(
            series.stream().flatMap(each -> each.open().stream()).toList(), settings.hierarchy());
    indicators = byId.keySet().stream().map(SeriesId::indicator).distinct().sorted().toList();
    budget = settings.budget(byId.keySet());
  }

  public static Desk of(Holdings holdings) {
    return new Desk(holdings, List.of()).refreshed();
  }

  /** The desk as things stand now. Only the series that have changed are measured anew. */
  public Desk refreshed() {
    return new Desk(
        holdings,
        List.copyOf(holdings.board().all()).parallelStream()
            .filter(news -> news.status() != null)
            .map(
                news -> {
                  MeasuredSeries known = measured.get(news.series());
                  return known != null
                          && known.news().equals(news)
                          && known.revision() == holdings.counts().revision(news.series())
                      ? known
                      : MeasuredSeries.of(news, holdings);
                })
            .toList());
  }

  /** As it stood at the end of a day. From its latest period on, that is this desk. */
  public Desk on(LocalDate date) {
    return date.toEpochDay() >= day ? this : of(holdings.on(date));
  }

  public Desk only(Predicate<ListedSeries> wanted, int most) {
    return new Desk(
        holdings,
        series.stream()
            .filter(wanted)
            .limit(most)
            .map(each -> Objects.requireNonNull(measured.get(each.series())))
            .toList());
  }

  public Holdings holdings() {
    return holdings;
  }

  public Hierarchy places() {
    return holdings.settings().hierarchy();
  }

  /** The end of the latest period of any series. Absent without series. */
  public @Nullable LocalDate lastReport() {
    return series.isEmpty() ? null : LocalDate.ofEpochDay(day);
  }

  public List<ListedSeries> series() {
    return series;
  }

  /** The names of the series that need a look for this reason. */
  public List<String> labels(Attention reason) {
    return series.stream()
        .filter(each -> each.attention().contains(reason.word()))
        .map(each -> places().label(each.series()))
        .toList();
  }

  public @Nullable ListedSeries series(SeriesId id) {
    return byId.get(id);
  }

  /** The open signals. A row's rank is its place here, from 1. */
  public List<SignalRow> rows() {
    return rows;
  }

  /** The signals whose end is this week's news. */
  public List<SignalRow> ended() {
    return SignalRow.rank(
        series.stream().flatMap(each -> each.ended().stream()).toList(), places());
  }

  public List<String> indicators() {
    return indicators;
  }

  public Budget budget() {
    return budget;
  }

  public ReviewBook.Standing standing(WatchSignal signal) {
    return holdings
        .reviews()
        .standing(
            signal, id -> Objects.requireNonNull(byId.get(signal.series())).news().stands(id));
  }

  /**
   * A verdict on an area's signals also settles the members beneath, unless one has a verdict of
   * its own and has returned.
   */
  public boolean isToDo(SignalRow row) {
    return row.own().stream().anyMatch(signal -> standing(signal).isToDo())
        || row.signals().anyMatch(signal -> standing(signal).stage() == ReviewBook.Stage.RETURNED);
  }

  /**
   * A new review of a signal that stands, whether it is open or has ended. Empty if there is no
   * such signal.
   */
  public Optional<Review> review(
      String signal, String reviewer, Review.Action action, String comment) {
    return series.stream()
        .map(ListedSeries::news)
        .flatMap(
            news ->
                news.standing().stream()
                    .filter(
                        entry ->
                            entry.announcement() != null
                                && entry.announcement().kind()
                                    == entry.announcement().type().opening()
                                && entry.signal().equals(signal))
                    .map(entry -> MeasuredSeries.measure(entry, null, news, holdings)))
        .findAny()
        .map(
            found ->
                new Review(
                    UUID.randomUUID().toString(),
                    signal,
                    found.opening().series(),
                    found.opened().type().name(),
                    found.opened().period().lastDay(),
                    found.figures().peakExcess(),
                    reviewer,
                    holdings.clock().instant().truncatedTo(ChronoUnit.MILLIS),
                    action,
                    comment));
  }
}
