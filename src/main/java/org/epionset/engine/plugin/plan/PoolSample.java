package org.epionset.engine.plugin.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.engine.series.SeriesCounts;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.SeasonCalendar;
import org.jspecify.annotations.Nullable;

/**
 * A bounded sample of a group of like series, to pool over. It depends neither on their order of
 * arrival nor, for any day, on series that began later.
 */
public final class PoolSample implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SIZE = 200;
  private static final int SEASONS_TO_FIT = 2;

  // Fibonacci hashing scatters names that differ in their last character.
  private static final Comparator<SeriesCounts> DRAW =
      Comparator.<SeriesCounts>comparingInt(counts -> counts.series().key().hashCode() * 0x9e3779b9)
          .thenComparing(SeriesCounts::series);

  private final String group;
  private final CalibrationOptions options;
  private final TreeMap<Integer, List<SeriesCounts>> byFirstQuarter = new TreeMap<>();
  private @Nullable Period first;
  private @Nullable Period last;
  private boolean anyModelGiven;

  public PoolSample(String group, CalibrationOptions options) {
    this.group = group;
    this.options = options;
  }

  /** Series are pooled with those of the same indicator and unit. */
  public static String groupOf(SeriesCounts counts) {
    return counts.lastReport().unit() + " " + counts.series().indicator();
  }

  public String group() {
    return group;
  }

  public CalibrationOptions options() {
    return options;
  }

  public void add(SeriesCounts counts) {
    counts
        .observed()
        .findFirst()
        .ifPresent(
            begins -> {
              cover(begins, counts.get(counts.size() - 1).period());
              anyModelGiven |= options.settings().of(counts.series()).givesModel();
              offer(options.counting().quarterOf(begins), counts);
            });
  }

  /** Takes in a sample of other series of the group, and returns this one. */
  public PoolSample merge(PoolSample other) {
    if (other.first != null && other.last != null) {
      cover(other.first, other.last);
    }
    anyModelGiven |= other.anyModelGiven;
    other.byFirstQuarter.forEach(
        (quarter, drawn) -> drawn.forEach(counts -> offer(quarter, counts)));
    return this;
  }

  private void cover(Period begins, Period ends) {
    first = first == null || begins.lastEpochDay() < first.lastEpochDay() ? begins : first;
    last = last == null || ends.lastEpochDay() > last.lastEpochDay() ? ends : last;
  }

  private void offer(int firstQuarter, SeriesCounts counts) {
    List<SeriesCounts> drawn =
        byFirstQuarter.computeIfAbsent(firstQuarter, quarter -> new ArrayList<>());
    drawn.add(-Collections.binarySearch(drawn, counts, DRAW) - 1, counts);
    if (drawn.size() > SIZE) {
      drawn.remove(SIZE);
    }
  }

  public List<SeriesCounts> drawn() {
    return draw(byFirstQuarter);
  }

  /** The sampled series that began before the epoch day's quarter. */
  public List<SeriesCounts> begunBefore(int day) {
    return draw(
        byFirstQuarter.headMap(options.counting().quarterOf(new Period(PeriodUnit.DAY, day))));
  }

  private static List<SeriesCounts> draw(Map<Integer, List<SeriesCounts>> strata) {
    return strata.values().stream().flatMap(List::stream).sorted(DRAW).limit(SIZE).toList();
  }

  /** The years whose season may be wanted, whatever its weeks. */
  public IntStream years() {
    if (first == null || last == null) {
      return IntStream.empty();
    }
    int latest = last.lastDay().getYear();
    int earliest =
        Objects.requireNonNullElse(
            options.fromSeason(), options.today() != null ? latest - 2 : Integer.MIN_VALUE);
    return IntStream.rangeClosed(
        Math.max(earliest, first.lastDay().getYear() - 1), Math.max(earliest, latest + 1));
  }

  /** Whether that year's season is to be calibrated. */
  public boolean wants(SeasonCalendar calendar, int year) {
    if (first == null || last == null) {
      return false;
    }
    boolean live = options.today() != null;
    int earliest = calendar.firstSeasonFrom(first);
    int latest = calendar.seasonAtOrBefore(last).year();
    int fittable = Math.min(latest, earliest + (anyModelGiven ? 0 : SEASONS_TO_FIT));
    int from = Objects.requireNonNullElse(options.fromSeason(), live ? latest : fittable);
    return year >= Math.max(from, Math.min(earliest, latest))
        && year <= (live ? Math.max(from, latest + 1) : latest);
  }
}
