package org.epionset.program.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.wave.WaveAssessment;
import org.epionset.math.calendar.Period;

/**
 * What is rising at the end of the file, in a few sentences and numbers.
 *
 * @param tiles every series once, by its state in the latest period
 */
record WaveSummary(String headline, String story, String asOf, List<Tile> tiles) {
  static WaveSummary of(WaveView view, Wording words) {
    List<WaveRow> rising = view.now(PeriodState.WAVE, PeriodState.UNANNOUNCED);
    List<WaveRow> receding = view.now(PeriodState.RECEDING);
    List<WaveRow> quiet = view.now(PeriodState.QUIET);
    return new WaveSummary(
        headline(view, words, rising, rising.size() + receding.size() + quiet.size()),
        story(view, words),
        "At the latest data, " + view.axis().when(view.latest()),
        List.of(
            Tile.of("epidemic", "in a wave", rising),
            Tile.of("over", "after a wave", receding),
            Tile.of("quiet", "no alarm", quiet),
            Tile.of("silent", "no data", view.now(PeriodState.NO_DATA)),
            Tile.of(
                "unmonitored",
                "learning or off",
                view.now(PeriodState.LEARNING, PeriodState.NOT_MONITORED))));
  }

  private static String headline(WaveView view, Wording words, List<WaveRow> rising, int judged) {
    List<WaveRow> lagging = risingWhenLastSeen(view);
    if (rising.isEmpty() && !lagging.isEmpty()) {
      return "A wave was still on at the last count in " + words.some(lagging);
    }
    if (judged == 0) {
      return "No " + words.one() + " can be judged at present";
    }
    boolean all = judged == view.rows().size();
    if (rising.isEmpty()) {
      return "No wave is signalled"
          + (all ? " at present" : " in the " + words.count(judged) + " that can be judged");
    }
    return "A wave is under way in "
        + (rising.size() == 1
            ? words.some(rising)
            : Wording.number(rising.size())
                + " of "
                + words.count(judged)
                + (all ? "" : " that can be judged"));
  }

  private static String story(WaveView view, Wording words) {
    List<String> sentences = new ArrayList<>();
    BiConsumer<List<WaveRow>, String> tell =
        (rows, sentence) -> {
          if (!rows.isEmpty()) {
            sentences.add(sentence.replace("…", words.some(rows)));
          }
        };
    List<WaveRow> rising = view.now(PeriodState.WAVE);
    tell.accept(
        rising.stream().filter(row -> climbs(row, view)).toList(),
        "The latest week is the highest of the wave so far in ….");
    tell.accept(
        rising.stream().filter(row -> !climbs(row, view)).toList(),
        "It is below the wave’s peak so far in ….");
    view.rows().stream()
        .flatMap(row -> row.events().stream())
        .filter(event -> event.kind() == EventKind.RISE)
        .map(ShownEvent::period)
        .max(Comparator.comparingInt(Period::lastEpochDay))
        .ifPresent(
            last ->
                tell.accept(
                    view.rows().stream().filter(row -> rose(row, last)).toList(),
                    "The latest rise came "
                        + view.axis().when(view.axis().indexOf(last))
                        + ", in …."));
    List<WaveRow> silent = view.now(PeriodState.NO_DATA);
    tell.accept(silent, "The latest " + view.axis().unit() + " has no usable count for ….");
    tell.accept(risingWhenLastSeen(view), "A wave was still on at the last count in ….");
    tell.accept(view.now(PeriodState.LEARNING), "The watch is still learning the level of ….");
    tell.accept(view.now(PeriodState.NOT_MONITORED), "The wave watch is off for ….");
    return String.join(" ", sentences);
  }

  private static List<WaveRow> risingWhenLastSeen(WaveView view) {
    return view.now(PeriodState.NO_DATA).stream()
        .filter(row -> row.openRise().isPresent())
        .toList();
  }

  private static boolean rose(WaveRow row, Period period) {
    return row.events().stream()
        .anyMatch(event -> event.kind() == EventKind.RISE && event.period().equals(period));
  }

  /** Days are judged once a week, so their highest week may have ended up to six days ago. */
  private static boolean climbs(WaveRow row, WaveView view) {
    WaveAssessment seen = Objects.requireNonNull(row.assessment(view.latest()));
    return seen.peakPeriod() != null
        && seen.count().period().lastEpochDay() - seen.peakPeriod().lastEpochDay() < 7;
  }
}
