package org.epionset.program.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.epionset.engine.monitor.Explanation;
import org.epionset.engine.watch.season.Intensity;

/**
 * A season in a few sentences and numbers.
 *
 * @param asOf the period that the tiles describe
 * @param tiles every series once, by its state in that period
 */
record Summary(String headline, String story, String asOf, List<Tile> tiles, Line line) {

  /** The season's row in the table of all seasons. */
  record Line(String alarmed, String firstAlarm, String halfway, String peak) {}

  private static final String NONE = "–";

  static Summary of(SeasonView view, Wording words) {
    List<SeasonRow> alarmed =
        view.rows().stream()
            .filter(row -> row.firstOnset().isPresent())
            .sorted(Comparator.comparingInt(Summary::onset))
            .toList();
    long monitored = view.rows().stream().filter(SeasonRow::monitored).count();
    Optional<Intensity> peak =
        alarmed.stream().flatMap(row -> row.peak().stream()).max(Comparator.naturalOrder());
    return new Summary(
        headline(view, words, alarmed.size(), monitored),
        story(view, words, alarmed, peak),
        asOf(view, words),
        List.of(
            tile(view, "epidemic", "in an epidemic", PeriodState::epidemic),
            tile(view, "over", "epidemic over", PeriodState.OVER::equals),
            tile(view, "quiet", "no alarm", PeriodState.QUIET::equals),
            tile(view, "silent", "no data", PeriodState.NO_DATA::equals),
            tile(view, "unmonitored", "not monitored", PeriodState.NOT_MONITORED::equals)),
        new Line(
            Wording.number(alarmed.size()) + " of " + Wording.number(monitored),
            alarmed.isEmpty() ? NONE : view.axis().day(onset(alarmed.get(0))),
            alarmed.isEmpty() ? NONE : view.axis().day(halfway(alarmed)),
            peak.map(Explanation::words).orElse(NONE)));
  }

  private static String asOf(SeasonView view, Wording words) {
    String when = view.axis().when(view.elapsed() - 1);
    if (!view.windowsDiffer()) {
      return (view.closed() ? "At the season’s close, " : "At the latest data, ") + when;
    }
    return view.closed()
        ? "At the close of each " + words.one() + "’s own season"
        : "At the latest data, " + when + ", or at the close of a season that ended before";
  }

  private static String headline(SeasonView view, Wording words, int alarmed, long monitored) {
    if (monitored == 0) {
      return "No " + words.one() + " could be monitored in " + view.label();
    }
    long now = view.rows().stream().filter(row -> row.state(view.elapsed() - 1).epidemic()).count();
    if (!view.closed() && now > 0) {
      return "An epidemic is under way in " + share(now, monitored, view, words);
    }
    String season = view.closed() ? " in " + view.label() : " so far in " + view.label();
    return alarmed == 0
        ? "No epidemic was signalled" + season
        : "An epidemic was signalled in " + share(alarmed, monitored, view, words) + season;
  }

  private static String share(long part, long monitored, SeasonView view, Wording words) {
    String kind = monitored < view.rows().size() ? "monitored " : "";
    if (monitored == 1) {
      return words.some(view.rows().stream().filter(SeasonRow::monitored).toList());
    }
    String whole = Wording.number(monitored) + " " + kind + words.many();
    if (part < monitored) {
      return Wording.number(part) + " of " + whole;
    }
    return monitored == 2 ? "both " + kind + words.many() : "all " + whole;
  }

  private static String story(
      SeasonView view, Wording words, List<SeasonRow> alarmed, Optional<Intensity> peak) {
    List<String> sentences = new ArrayList<>();
    if (!alarmed.isEmpty()) {
      int first = onset(alarmed.get(0));
      List<SeasonRow> earliest = alarmed.stream().filter(row -> onset(row) == first).toList();
      sentences.add(
          "The first alarm came " + view.axis().when(first) + ", in " + words.some(earliest));
      if (halfway(alarmed) > first) {
        sentences.add(
            "By "
                + view.axis().day(halfway(alarmed))
                + " it had been signalled in "
                + words.count(
                    alarmed.stream().filter(row -> onset(row) <= halfway(alarmed)).count()));
      }
    }
    peak.ifPresent(
        level ->
            sentences.add(
                "Compared with past epidemics, the intensity peaked at “"
                    + Explanation.words(level)
                    + "” in "
                    + words.some(
                        alarmed.stream().filter(row -> row.peak().equals(peak)).toList())));
    List<SeasonRow> silent = last(view, PeriodState.NO_DATA::equals);
    if (!silent.isEmpty()) {
      sentences.add(
          "The state of "
              + words.some(silent)
              + " is unknown: there is no count for the last "
              + view.axis().unit());
    }
    List<SeasonRow> unwatched = last(view, PeriodState.NOT_MONITORED::equals);
    if (!unwatched.isEmpty()) {
      sentences.add("No alarm could be raised for " + words.some(unwatched) + " (not monitored)");
    }
    return sentences.isEmpty() ? "" : String.join(". ", sentences) + ".";
  }

  private static Tile tile(
      SeasonView view, String kind, String label, Predicate<PeriodState> test) {
    return Tile.of(kind, label, last(view, test));
  }

  private static List<SeasonRow> last(SeasonView view, Predicate<PeriodState> test) {
    return view.rows().stream().filter(row -> test.test(row.lastState())).toList();
  }

  /** The period by which half of those that alarmed had done so. */
  private static int halfway(List<SeasonRow> alarmed) {
    return onset(alarmed.get((alarmed.size() - 1) / 2));
  }

  private static int onset(SeasonRow row) {
    return row.firstOnset().orElseThrow();
  }
}
