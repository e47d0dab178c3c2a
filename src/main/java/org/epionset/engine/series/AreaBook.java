package org.epionset.engine.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * The part of a ledger that the summing of areas writes. A series outside any area has nothing in
 * it.
 */
public final class AreaBook {
  private final Counting counting;
  private final LedgerHead ledger;
  private final QuarterStore<AreaPage> earlier;

  AreaBook(Counting counting, LedgerHead ledger, QuarterStore<AreaPage> earlier) {
    this.counting = counting;
    this.ledger = ledger;
    this.earlier = earlier;
  }

  /** Absent unless the series is a sum. */
  public @Nullable AreaSpan span() {
    return ledger.span();
  }

  public void setSpan(@Nullable AreaSpan span) {
    head().span = span;
  }

  /** Whether it holds anything that was summed under a hierarchy with another fingerprint. */
  public boolean isOutdatedBy(long hierarchy) {
    return ledger.area != null && ledger.area.hierarchy != hierarchy;
  }

  /** The quarters that may have a page. */
  public IntStream quarters() {
    return ledger.area == null
        ? IntStream.empty()
        : IntStream.rangeClosed(ledger.area.firstQuarter, ledger.area.lastQuarter);
  }

  public AreaPage page(int quarter) {
    AreaHead head = ledger.area;
    if (head == null || quarter < head.firstQuarter || quarter > head.lastQuarter) {
      return AreaPage.EMPTY;
    }
    return quarter == head.lastQuarter
        ? head.lastPage
        : Objects.requireNonNullElse(earlier.get(quarter), AreaPage.EMPTY);
  }

  public void put(int quarter, AreaPage page) {
    AreaHead head = head();
    if (quarter < head.lastQuarter) {
      store(quarter, page);
    } else {
      if (quarter > head.lastQuarter && head.firstQuarter <= head.lastQuarter) {
        store(head.lastQuarter, head.lastPage);
      }
      head.lastQuarter = quarter;
      head.lastPage = page;
    }
    head.firstQuarter = Math.min(head.firstQuarter, quarter);
  }

  /**
   * Takes what the update says from the given quarter on. Returns the last epoch day of the first
   * period whose sum or rest has changed, or the largest int if none has.
   */
  public int take(AreaUpdate update, int firstQuarter) {
    SortedMap<Integer, AreaPage> pages = new TreeMap<>(update.pages().tailMap(firstQuarter));
    boolean outdated = isOutdatedBy(update.hierarchy());
    if (outdated) {
      quarters().forEach(quarter -> pages.putIfAbsent(quarter, AreaPage.EMPTY));
    }
    int changedDay = Integer.MAX_VALUE;
    for (Map.Entry<Integer, AreaPage> page : pages.entrySet()) {
      changedDay = Math.min(changedDay, page.getValue().firstDifference(page(page.getKey())));
      put(page.getKey(), page.getValue());
    }
    AreaSpan span = update.span();
    if (span != null && firstQuarter > Counting.quarterOf(span.firstWeek())) {
      span =
          counting.quarterOf(span.last()) < firstQuarter
              ? null
              : span.from(firstQuarter * Counting.QUARTER_WEEKS);
    }
    setSpan(span);
    head().hierarchy = update.hierarchy();
    if (outdated && span == null && update.pages().isEmpty()) {
      ledger.area = null;
    }
    return changedDay;
  }

  /** The counts of one quarter, each beside the rest of its area. */
  List<Count> besideRests(List<Count> counts, int quarter) {
    if (ledger.area == null) {
      return counts;
    }
    Map<Integer, Rest> rests = page(quarter).rests();
    return counts.stream()
        .map(count -> count.beside(rests.get(count.period().lastEpochDay())))
        .toList();
  }

  /**
   * The quarter's periods, each with the series' own count where it has one, and else with its
   * members' sum.
   */
  List<Count> withSums(List<Count> own, int quarter) {
    AreaSpan span = span();
    // Days and weeks cannot share a quarter.
    if (span == null
        || own.stream()
            .anyMatch(count -> count.period().unit().days() != span.last().unit().days())) {
      return own;
    }
    Map<Integer, Count> sums = page(quarter).sums();
    Map<Integer, Count> reported = new HashMap<>();
    own.forEach(count -> reported.put(counting.placeOf(count.period()), count));
    List<Count> all = new ArrayList<>();
    for (Period period : counting.periods(quarter, span.last().unit())) {
      int place = counting.placeOf(period);
      Count sum =
          period.lastEpochDay() > span.last().lastEpochDay()
              ? null
              : sums.get(period.lastEpochDay());
      Count count = reported.get(place);
      if (count != null
          && (sum == null || !count.isMissing() || (sum.isMissing() && count.knownCases() > 0))) {
        all.add(count);
      } else if (counting.weekOf(period) >= ledger.firstWeek()
          && place <= counting.placeOf(ledger.last())) {
        all.add(sum != null ? sum : new Count(period, counting.absent(), Double.NaN));
      }
    }
    return all;
  }

  /** Lets go of all up to the end of the quarter. */
  void dropThrough(int quarter) {
    AreaHead head = ledger.area;
    if (head != null) {
      for (;
          head.firstQuarter <= quarter && head.firstQuarter < head.lastQuarter;
          head.firstQuarter++) {
        earlier.remove(head.firstQuarter);
      }
      head.span = head.span == null ? null : head.span.from((quarter + 1) * Counting.QUARTER_WEEKS);
    }
  }

  private void store(int quarter, AreaPage page) {
    if (page.equals(AreaPage.EMPTY)) {
      earlier.remove(quarter);
    } else {
      earlier.put(quarter, page);
    }
  }

  private AreaHead head() {
    ledger.area = Objects.requireNonNullElseGet(ledger.area, AreaHead::new);
    return ledger.area;
  }
}
