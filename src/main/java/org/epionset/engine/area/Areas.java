package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Rest;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * Adds a series for each area and indicator to a feed, and sets each member beside the rest of its
 * area.
 */
public final class Areas {
  private final Regions regions;
  private final Counting counting;
  private final Consumer<String> warnings;
  private final SortedMap<SeriesId, SeriesCounts> all = new TreeMap<>();
  private final SortedSet<String> unweighted = new TreeSet<>();

  private Areas(Regions regions, Counting counting, Consumer<String> warnings) {
    this.regions = regions;
    this.counting = counting;
    this.warnings = warnings;
  }

  /** The feed's series and their areas, sorted by region and indicator. */
  public static List<SeriesCounts> of(
      List<SeriesCounts> feed, Regions regions, Counting counting, Consumer<String> warnings) {
    Areas areas = new Areas(regions, counting, warnings);
    feed.forEach(counts -> areas.all.put(counts.series(), counts));
    List<String> indicators =
        feed.stream().map(counts -> counts.series().indicator()).distinct().toList();
    for (String area : regions.areas()) {
      indicators.forEach(indicator -> areas.sum(new SeriesId(area, indicator)));
    }
    areas.warn(
        "the table of regions lacks these, which are watched alone",
        feed.stream()
            .map(counts -> counts.series().region())
            .filter(region -> !regions.lists(region))
            .distinct()
            .toList());
    areas.warn(
        "these areas are not summed, since their members give rates and not all have a population",
        areas.unweighted);
    return List.copyOf(areas.all.values());
  }

  private void sum(SeriesId area) {
    List<SeriesCounts> members =
        regions.membersOf(area.region()).stream()
            .map(region -> all.get(new SeriesId(region, area.indicator())))
            .filter(counts -> counts != null && !counts.isEmpty())
            .toList();
    if (members.isEmpty()) {
      return;
    }
    boolean rates = areRates(members);
    double[] populations =
        members.stream()
            .mapToDouble(
                member -> rates ? regions.population(member.series().region()) : Double.NaN)
            .toArray();
    if (rates && Arrays.stream(populations).anyMatch(Double::isNaN)) {
      unweighted.add(area.label());
      return;
    }
    SeriesCounts own = all.get(area);
    List<SeriesCounts> sources =
        own == null || own.isEmpty()
            ? members
            : Stream.concat(members.stream(), Stream.of(own)).toList();
    Period first =
        sources.stream()
            .map(counts -> counts.get(0).period())
            .min(Comparator.comparingInt(Period::lastEpochDay))
            .orElseThrow();
    int lastDay =
        sources.stream()
            .mapToInt(counts -> counts.get(counts.size() - 1).period().lastEpochDay())
            .max()
            .orElseThrow();
    AreaSum sum = new AreaSum(populations, first.unit());
    List<Count> totals = new ArrayList<>();
    Map<Period, List<@Nullable Rest>> rests = new HashMap<>();
    for (int i = 0; first.plus(i).lastEpochDay() <= lastDay; i++) {
      Period period = first.plus(i);
      AreaSum.Summed summed =
          sum.take(
              period,
              members.stream().map(member -> member.at(period, counting.absent())).toList());
      Count reported = own == null ? null : own.at(period, Double.NaN);
      totals.add(reported == null || reported.isMissing() ? summed.total() : reported);
      rests.put(period, summed.rests());
    }
    // The newest periods are not missing while only the first few members have reported. One is
    // kept if those few have more cases than the whole area last had.
    double lastWhole =
        totals.stream()
            .filter(total -> !total.isMissing())
            .reduce((earlier, later) -> later)
            .map(Count::cases)
            .orElse(0.0);
    while (totals.size() > 1
        && totals.get(totals.size() - 1).isMissing()
        && !(totals.get(totals.size() - 1).knownCases() > lastWhole)) {
      totals.remove(totals.size() - 1);
    }
    all.put(area, SeriesCounts.ofArea(area, totals, sources));
    IntStream.range(0, members.size())
        .forEach(
            i ->
                all.put(
                    members.get(i).series(),
                    members
                        .get(i)
                        .beside(
                            period ->
                                rests.containsKey(period) ? rests.get(period).get(i) : null)));
  }

  /** Whether the figures are mostly fractions, and have no denominators. */
  private static boolean areRates(List<SeriesCounts> members) {
    return members.stream()
            .flatMap(List::stream)
            .filter(count -> count.cases() > 0)
            .mapToInt(count -> count.cases() % 1 > 0 && Double.isNaN(count.denominator()) ? 1 : -1)
            .sum()
        > 0;
  }

  private void warn(String words, Collection<String> names) {
    if (!names.isEmpty()) {
      warnings.accept(words + ": " + BadInputException.list(names));
    }
  }
}
