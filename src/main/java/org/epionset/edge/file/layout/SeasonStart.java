package org.epionset.edge.file.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Finds the week with which a file's seasons start, from the order and gaps of its weeks. */
final class SeasonStart {
  private static final int YEAR = 52;
  private static final int SHORTEST_BREAK = 4;

  private final NavigableSet<Integer> weeks = new TreeSet<>();
  private int latestEnd;
  private int earliestStart = Integer.MAX_VALUE;

  /** Takes the distinct weeks of each season, in the order of the file. */
  SeasonStart(Collection<? extends Collection<Integer>> seasons) {
    for (Collection<Integer> season : seasons) {
      weeks.addAll(season);
      List<Integer> order = new ArrayList<>(season);
      seeTurnOfYear(order);
      Collections.reverse(order);
      seeTurnOfYear(order);
    }
  }

  private void seeTurnOfYear(List<Integer> order) {
    List<Integer> falls =
        IntStream.range(1, order.size())
            .filter(i -> order.get(i) < order.get(i - 1))
            .boxed()
            .toList();
    if (falls.size() != 1) {
      return;
    }
    int first = order.get(0);
    int last = order.get(order.size() - 1);
    if (last < first && order.get(falls.get(0) - 1) - order.get(falls.get(0)) > YEAR / 2) {
      earliestStart = Math.min(earliestStart, first);
      latestEnd = Math.max(latestEnd, last);
    }
  }

  /** Whether the weeks of a season run through the turn of the year, as in 51, 52, 1, 2. */
  boolean turnsYear() {
    return latestEnd > 0;
  }

  boolean touchesBothEndsOfYear() {
    return !weeks.isEmpty()
        && weeks.first() <= SHORTEST_BREAK
        && weeks.last() > YEAR - SHORTEST_BREAK;
  }

  /** The seasons' first week, or empty if the file's weeks do not show it. */
  Optional<Integer> week() {
    if (weeks.isEmpty() || latestEnd >= earliestStart) {
      return Optional.empty();
    }
    if (turnsYear()) {
      NavigableSet<Integer> between = weeks.subSet(latestEnd, true, earliestStart, true);
      return afterLongestBreak(between, between.size() == 2 ? 0 : 1);
    }
    if (weeks.first() > YEAR / 2) {
      return Optional.of(weeks.first());
    }
    int acrossNewYear = YEAR - weeks.last() + weeks.first();
    return afterLongestBreak(weeks, Math.max(SHORTEST_BREAK, acrossNewYear));
  }

  private static Optional<Integer> afterLongestBreak(NavigableSet<Integer> weeks, int least) {
    List<Integer> sorted = List.copyOf(weeks);
    ToIntFunction<Integer> gap = i -> sorted.get(i) - sorted.get(i - 1) - 1;
    return IntStream.range(1, sorted.size())
        .boxed()
        .filter(i -> gap.applyAsInt(i) >= least)
        .max(Comparator.comparingInt(gap))
        .map(sorted::get);
  }
}
