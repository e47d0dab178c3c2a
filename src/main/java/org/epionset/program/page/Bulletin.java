package org.epionset.program.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.view.Curve;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.program.live.Desk;
import org.epionset.program.live.ListedSeries;
import org.epionset.program.live.LiveSeries;

/**
 * One printable page for a week: new, continuing and ended signals with their reviews, and what is
 * silent. It has no script, so it can be mailed.
 */
public record Bulletin(String source, Desk desk) {
  // A bulletin is read whole, so each part ends with the number of the less urgent rows.
  private static final int MOST_ROWS = 25;
  private static final int MOST_NAMES = 100;
  private static final int MOST_MEMBERS = 8;
  private static final int CHART_DAYS = 182;
  private static final int CHART_HEIGHT = 40;

  /** The small chart, as the paths of an SVG whose x runs in periods. */
  record Chart(int periods, String quiet, String during, String expected, String highest) {}

  record Item(
      String label,
      List<String> sentences,
      String members,
      List<String> reviews,
      List<Chart> chart) {}

  record Section(String title, String count, List<Item> items, String more) {}

  /** The policy under which its style applies. */
  public static String policy() {
    return "default-src 'none'; style-src 'sha256-"
        + Assets.hash(Assets.text("bulletin.css"))
        + "'; base-uri 'none'; form-action 'none'";
  }

  public String html() {
    List<String> silent =
        desk.series().stream()
            .filter(ListedSeries::isSilent)
            .map(
                each ->
                    desk.places().label(each.series())
                        + ", last report "
                        + each.status().record().getLastReport())
            .toList();
    List<String> unwatched = new ArrayList<>();
    for (Attention reason : List.of(Attention.UNWATCHED, Attention.UNCALIBRATED)) {
      List<String> names = desk.labels(reason);
      if (!names.isEmpty()) {
        unwatched.add(
            reason.summary()
                + Wording.count(names.size(), "series")
                + ": "
                + Wording.some(names, MOST_NAMES)
                + ".");
      }
    }
    return Assets.render(
        "bulletin",
        Map.of(
            "source",
            source,
            "style",
            Assets.text("bulletin.css"),
            "policy",
            policy(),
            "day",
            desk.lastReport() == null ? "no counts" : "counts up to " + desk.lastReport(),
            "sections",
            List.of(
                section("New", desk.rows().stream().filter(SignalRow::isNew).toList()),
                section("Continuing", desk.rows().stream().filter(row -> !row.isNew()).toList()),
                section("Ended", desk.ended())),
            "silent",
            silent.isEmpty()
                ? "None of the " + Wording.count(desk.series().size(), "series") + " is silent."
                : Wording.count(silent.size(), "series")
                    + " without a latest count: "
                    + Wording.some(silent, MOST_NAMES)
                    + ".",
            "unwatched",
            String.join(" ", unwatched),
            "budget",
            desk.budget().sentence()));
  }

  private Section section(String title, List<SignalRow> rows) {
    return new Section(
        title,
        Wording.number(rows.size()),
        rows.stream().limit(MOST_ROWS).map(this::item).toList(),
        rows.size() > MOST_ROWS
            ? "Less urgent: "
                + Wording.some(
                    rows.stream()
                        .skip(MOST_ROWS)
                        .map(row -> desk.places().label(row.series()))
                        .toList(),
                    MOST_NAMES)
                + "."
            : "");
  }

  private Item item(SignalRow row) {
    List<String> members =
        row.members().stream().map(member -> desk.places().label(member.get(0).series())).toList();
    // One click reviews all of a series' signals, which would else say the same several times.
    List<String> reviews =
        row.own().stream()
            .map(desk::standing)
            .flatMap(
                standing ->
                    Stream.concat(
                        Stream.of(standing.sentence()),
                        standing.reviews().stream()
                            .filter(review -> !review.comment().isBlank())
                            .map(review -> review.reviewer() + ": " + review.comment())))
            .filter(text -> !text.isEmpty())
            .distinct()
            .toList();
    WatchSignal lead = row.own().get(0);
    LiveSeries news = Objects.requireNonNull(desk.series(row.series())).news();
    int day = (int) Objects.requireNonNull(desk.lastReport()).toEpochDay();
    return new Item(
        desk.places().label(row.series()),
        Stream.concat(
                row.own().stream().map(signal -> sentence(signal, news)), Stream.of(lead.usual()))
            .filter(text -> !text.isEmpty())
            .toList(),
        members.isEmpty() ? "" : "Also in " + Wording.some(members, MOST_MEMBERS) + ".",
        reviews,
        desk
            .holdings()
            .view(news)
            .map(view -> view.until(day))
            .filter(view -> !view.counts().isEmpty())
            .map(view -> chart(lead.type().curve(view)))
            .stream()
            .toList());
  }

  /** A signal can end for several reasons, and the event that ended it gives the one. */
  private static String sentence(WatchSignal signal, LiveSeries news) {
    return news.standing().stream()
        .filter(entry -> signal.ended() != null && entry.signal().equals(signal.id()))
        .reduce((earlier, later) -> later)
        .map(
            closing ->
                Explanation.capital(signal.type().words().noun())
                    + " of "
                    + signal.opened().label()
                    + ". "
                    + closing.record().getMessage())
        .orElseGet(signal::sentence);
  }

  private static Chart chart(Curve curve) {
    int periods = CHART_DAYS / curve.axis().days();
    List<Curve.Point> points =
        curve.points().subList(Math.max(0, curve.points().size() - periods), curve.points().size());
    double[] cases =
        points.stream()
            .map(Curve.Point::count)
            .mapToDouble(count -> count == null ? Double.NaN : count.knownCases())
            .toArray();
    double[] expected =
        points.stream()
            .map(Curve.Point::assessment)
            .mapToDouble(seen -> seen == null ? Double.NaN : seen.expected())
            .toArray();
    double highest = Arrays.stream(cases).filter(value -> value > 0).max().orElse(0);
    double top =
        DoubleStream.concat(Arrays.stream(cases), Arrays.stream(expected))
            .filter(value -> value > 0)
            .max()
            .orElse(1);
    StringBuilder quiet = new StringBuilder();
    StringBuilder during = new StringBuilder();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cases.length; i++) {
      int x = periods - cases.length + i;
      if (cases[i] > 0) {
        (points.get(i).state().isInSignal() ? during : quiet)
            .append(
                String.format(
                    Locale.ROOT,
                    "M%d %dv%.1fh.8V%d",
                    x,
                    CHART_HEIGHT,
                    -CHART_HEIGHT * cases[i] / top,
                    CHART_HEIGHT));
      }
      if (Double.isFinite(expected[i])) {
        line.append(
            String.format(
                Locale.ROOT,
                "%s%d.4 %.1f",
                i > 0 && Double.isFinite(expected[i - 1]) ? "L" : "M",
                x,
                CHART_HEIGHT * (1 - expected[i] / top)));
      }
    }
    return new Chart(
        periods, quiet.toString(), during.toString(), line.toString(), Explanation.figure(highest));
  }
}
