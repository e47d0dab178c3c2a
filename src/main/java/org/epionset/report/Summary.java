package org.epionset.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.epionset.monitor.Explanation;
import org.epionset.monitor.Intensity;

/**
 * A season in a few sentences and numbers.
 *
 * @param asOf the period that the tiles describe
 * @param tiles every series once, by its state in that period
 */
record Summary(String headline, String story, String asOf, List<Tile> tiles, Line line) {
  record Tile(String kind, String count, String label, boolean none) {}

  /** The season's row in the table of all seasons. */
  record Line(String alarmed, String firstAlarm, String halfway, String peak) {}

  private static final String NONE = "–";

  static Summary of(Sheet sheet, Wording words) {
    List<Track> alarmed =
        sheet.tracks().stream()
            .filter(track -> track.firstOnset().isPresent())
            .sorted(Comparator.comparingInt(Summary::onset))
            .toList();
    long monitored = sheet.tracks().stream().filter(Track::monitored).count();
    Optional<Intensity> peak =
        alarmed.stream().flatMap(track -> track.peak().stream()).max(Comparator.naturalOrder());
    return new Summary(
        headline(sheet, words, alarmed.size(), monitored),
        story(sheet, words, alarmed, peak),
        (sheet.closed() ? "At the season’s close, " : "At the latest data, ")
            + sheet.when(sheet.elapsed() - 1),
        List.of(
            tile(sheet, "epidemic", "in an epidemic", State::epidemic),
            tile(sheet, "over", "epidemic over", State.OVER::equals),
            tile(sheet, "quiet", "no alarm", State.QUIET::equals),
            tile(sheet, "silent", "no data", State.NO_DATA::equals),
            tile(sheet, "unmonitored", "not monitored", State.NOT_MONITORED::equals)),
        new Line(
            Wording.number(alarmed.size()) + " of " + Wording.number(monitored),
            alarmed.isEmpty() ? NONE : sheet.day(onset(alarmed.get(0))),
            alarmed.isEmpty() ? NONE : sheet.day(halfway(alarmed)),
            peak.map(Explanation::words).orElse(NONE)));
  }

  private static String headline(Sheet sheet, Wording words, int alarmed, long monitored) {
    if (monitored == 0) {
      return "No " + words.one() + " could be monitored in " + sheet.label();
    }
    long now = last(sheet, State::epidemic).size();
    if (!sheet.closed() && now > 0) {
      return "An epidemic is under way in " + share(now, monitored, sheet, words);
    }
    String season = sheet.closed() ? " in " + sheet.label() : " so far in " + sheet.label();
    return alarmed == 0
        ? "No epidemic was signalled" + season
        : "An epidemic was signalled in " + share(alarmed, monitored, sheet, words) + season;
  }

  private static String share(long part, long monitored, Sheet sheet, Wording words) {
    String kind = monitored < sheet.tracks().size() ? "monitored " : "";
    if (monitored == 1) {
      return words.some(sheet.tracks().stream().filter(Track::monitored).toList());
    }
    String whole = Wording.number(monitored) + " " + kind + words.many();
    if (part < monitored) {
      return Wording.number(part) + " of " + whole;
    }
    return monitored == 2 ? "both " + kind + words.many() : "all " + whole;
  }

  private static String story(
      Sheet sheet, Wording words, List<Track> alarmed, Optional<Intensity> peak) {
    List<String> sentences = new ArrayList<>();
    if (!alarmed.isEmpty()) {
      int first = onset(alarmed.get(0));
      List<Track> earliest = alarmed.stream().filter(track -> onset(track) == first).toList();
      sentences.add("The first alarm came " + sheet.when(first) + ", in " + words.some(earliest));
      if (halfway(alarmed) > first) {
        sentences.add(
            "By "
                + sheet.day(halfway(alarmed))
                + " it had been signalled in "
                + words.count(
                    alarmed.stream().filter(track -> onset(track) <= halfway(alarmed)).count()));
      }
    }
    peak.ifPresent(
        level ->
            sentences.add(
                "Compared with past epidemics, the intensity peaked at “"
                    + Explanation.words(level)
                    + "” in "
                    + words.some(
                        alarmed.stream().filter(track -> track.peak().equals(peak)).toList())));
    List<Track> silent = last(sheet, State.NO_DATA::equals);
    if (!silent.isEmpty()) {
      sentences.add(
          "The state of "
              + words.some(silent)
              + " is unknown: there is no count for the last "
              + (sheet.daily() ? "day" : "week"));
    }
    List<Track> unwatched = last(sheet, State.NOT_MONITORED::equals);
    if (!unwatched.isEmpty()) {
      sentences.add("No alarm could be raised for " + words.some(unwatched) + " (not monitored)");
    }
    return sentences.isEmpty() ? "" : String.join(". ", sentences) + ".";
  }

  private static Tile tile(Sheet sheet, String kind, String label, Predicate<State> test) {
    int count = last(sheet, test).size();
    return new Tile(kind, Wording.number(count), label, count == 0);
  }

  private static List<Track> last(Sheet sheet, Predicate<State> test) {
    return sheet.tracks().stream()
        .filter(track -> test.test(track.state(sheet.elapsed() - 1)))
        .toList();
  }

  /** The period by which half of those that alarmed had done so. */
  private static int halfway(List<Track> alarmed) {
    return onset(alarmed.get((alarmed.size() - 1) / 2));
  }

  private static int onset(Track track) {
    return track.firstOnset().orElseThrow();
  }
}
