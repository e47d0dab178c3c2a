package org.epionset.engine.plugin.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.epionset.engine.plugin.YearRoundType;
import org.epionset.math.calendar.Period;

/** Sums up which signals of one watch are open at the end of the file. */
record TimeLineSummary(YearRoundType<?> type, TimeAxis axis, List<Curve> curves, Wording words) {
  Summary summary() {
    String signal = type.words().signal();
    List<Tile> tiles = new ArrayList<>();
    tiles.add(
        Tile.of("epidemic", "in " + signal, now(PeriodState.IN_SIGNAL, PeriodState.UNANNOUNCED)));
    if (curves.stream()
        .flatMap(curve -> curve.points().stream())
        .anyMatch(point -> point.state() == PeriodState.RECEDING)) {
      tiles.add(Tile.of("over", "after " + signal, now(PeriodState.RECEDING)));
    }
    tiles.add(Tile.of("quiet", "no alarm", now(PeriodState.QUIET)));
    tiles.add(
        Tile.of("silent", "no usable count", now(PeriodState.NO_DATA, PeriodState.SET_ASIDE)));
    tiles.add(
        Tile.of(
            "unmonitored",
            "learning or off",
            now(PeriodState.LEARNING, PeriodState.NOT_MONITORED)));
    return new Summary(
        headline(),
        story(),
        "At the latest data, " + axis.when(axis.periods() - 1),
        tiles,
        List.of());
  }

  private String headline() {
    List<Curve> open = now(PeriodState.IN_SIGNAL, PeriodState.UNANNOUNCED);
    int judged = open.size() + now(PeriodState.RECEDING, PeriodState.QUIET).size();
    if (open.isEmpty() && !openWhenLastSeen().isEmpty()) {
      return subject()
          + " was still on at the last usable count in "
          + words.some(openWhenLastSeen());
    }
    if (judged == 0) {
      return "No " + words.one() + " can be judged at present";
    }
    boolean all = judged == curves.size();
    if (open.isEmpty()) {
      return "No "
          + type.words().noun()
          + " is signalled"
          + (all ? " at present" : " in the " + words.count(judged) + " that can be judged");
    }
    return subject()
        + " is under way in "
        + (open.size() == 1
            ? words.some(open)
            : Wording.number(open.size())
                + " of "
                + words.count(judged)
                + (all ? "" : " that can be judged"));
  }

  private String story() {
    List<String> sentences = new ArrayList<>(type.details(now(PeriodState.IN_SIGNAL), words));
    curves.stream()
        .flatMap(this::openings)
        .max(Comparator.comparingInt(Period::lastEpochDay))
        .ifPresent(
            last ->
                sentences.addAll(
                    words.about(
                        curves.stream()
                            .filter(curve -> openings(curve).anyMatch(last::equals))
                            .toList(),
                        "The latest "
                            + Explanation.words(type.opening().name())
                            + " came "
                            + axis.when(axis.indexOf(last))
                            + ", in ….")));
    sentences.addAll(
        words.about(
            now(PeriodState.NO_DATA), "The latest " + axis.unit() + " has no count for …."));
    sentences.addAll(
        words.about(now(PeriodState.SET_ASIDE), "This watch has set the latest count aside in …."));
    sentences.addAll(
        words.about(
            openWhenLastSeen(), subject() + " was still on at the last usable count in …."));
    sentences.addAll(
        words.about(now(PeriodState.LEARNING), "The watch is still learning the level of …."));
    sentences.addAll(
        words.about(now(PeriodState.NOT_MONITORED), "The " + type.name() + " watch is off for …."));
    return String.join(" ", sentences);
  }

  private String subject() {
    return Explanation.capital(type.words().signal());
  }

  private Stream<Period> openings(Curve curve) {
    return curve.events().stream()
        .filter(event -> event.kind() == type.opening())
        .map(ShownEvent::period);
  }

  private List<Curve> openWhenLastSeen() {
    return now(PeriodState.NO_DATA, PeriodState.SET_ASIDE).stream()
        .filter(
            curve ->
                !curve.events().isEmpty()
                    && curve.events().get(curve.events().size() - 1).kind() != type.closing())
        .toList();
  }

  /** The curves that are in one of these states in the latest period. */
  private List<Curve> now(PeriodState... states) {
    return curves.stream()
        .filter(curve -> List.of(states).contains(curve.latest().state()))
        .toList();
  }
}
