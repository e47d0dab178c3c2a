package org.epionset.engine.area;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.epionset.engine.series.AreaSpan;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.Ledger;
import org.epionset.engine.series.QuarterStore;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes one area's members through its {@link AreaSum}, from the start of a quarter to their latest
 * period.
 */
final class AreaWalk {
  private final SeriesId area;
  private final List<SeriesId> members;
  private final List<Ledger> ledgers;
  private final Counting counting;
  private final PeriodUnit unit;
  private final int firstWeek;
  private final int lastQuarter;
  private final AreaSum sum;

  /** There must be a member. The area takes the unit that most of them have. */
  AreaWalk(
      SeriesId area,
      List<SeriesId> members,
      double[] populations,
      boolean ofStrata,
      Counting counting,
      AreaStore store) {
    this.area = area;
    this.members = members;
    this.counting = counting;
    ledgers = members.stream().map(store::ledger).toList();
    Map<PeriodUnit, Integer> votes = new EnumMap<>(PeriodUnit.class);
    ledgers.forEach(ledger -> votes.merge(counting.judged(ledger.last().unit()), 1, Integer::sum));
    unit = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    firstWeek = ledgers.stream().mapToInt(Ledger::firstWeek).min().orElseThrow();
    lastQuarter = ledgers.stream().mapToInt(Ledger::lastQuarter).max().orElseThrow();
    sum = new AreaSum(members, populations, ofStrata, unit);
  }

  /**
   * Starts in the latest quarter, up to the stale one, for whose start the state of the sum is
   * stored.
   */
  void from(
      int staleFrom,
      QuarterStore<byte[]> starts,
      boolean givesSums,
      boolean givesRests,
      AreaChanges changes) {
    int first = Counting.quarterOf(firstWeek);
    int lowest = Math.max(first, changes.firstKept());
    int start = Math.max(lowest, Math.min(staleFrom, lastQuarter));
    while (start > first && !sum.restore(starts.get(start)) && start > lowest) {
      start--;
    }
    for (int quarter = start; quarter <= lastQuarter; quarter++) {
      if (quarter > start) {
        starts.put(quarter, sum.stored());
      }
      take(quarter, givesSums, givesRests, changes);
    }
    for (int quarter = lastQuarter + 1; quarter > start && starts.get(quarter) != null; quarter++) {
      starts.remove(quarter);
    }
    if (givesSums && start <= lastQuarter) {
      Period last = sum.lastKept();
      changes.setSpan(
          area,
          last == null
              ? null
              : new AreaSpan(
                  firstWeek,
                  last,
                  ledgers.stream().mapToInt(Ledger::dayKnown).max().orElseThrow(),
                  ledgers.stream().mapToLong(Ledger::firstReportedAt).min().orElseThrow()));
    }
  }

  private void take(int quarter, boolean givesSums, boolean givesRests, AreaChanges changes) {
    List<Period> periods = counting.periods(quarter, unit);
    int firstPlace = counting.placeOf(periods.get(0));
    @Nullable Count[][] table = new Count[periods.size()][members.size()];
    int finished = quarter < lastQuarter ? periods.size() : 0;
    for (int member = 0; member < members.size(); member++) {
      for (Count count : ledgers.get(member).countsAlone(quarter)) {
        if (count.period().unit().days() == unit.days()) {
          int slot = (counting.placeOf(count.period()) - firstPlace) / unit.days();
          table[slot][member] = count;
          finished = Math.max(finished, slot + 1);
        }
      }
    }
    List<Count> sums = new ArrayList<>();
    List<List<Count>> beside =
        members.stream().<List<Count>>map(member -> new ArrayList<>()).toList();
    for (int slot = 0; slot < finished; slot++) {
      Period period = periods.get(slot);
      if (counting.weekOf(period) >= firstWeek) {
        @Nullable Count[] own = table[slot];
        AreaSum.Summed summed =
            sum.take(
                period,
                IntStream.range(0, own.length)
                    .mapToObj(i -> Objects.requireNonNullElseGet(own[i], () -> absent(period, i)))
                    .toList());
        sums.add(summed.total());
        for (int member = 0; givesRests && member < own.length; member++) {
          Count count = own[member];
          if (count != null) {
            beside.get(member).add(count.beside(summed.rests().get(member)));
          }
        }
      }
    }
    if (givesSums) {
      changes.putSums(area, quarter, sums);
    }
    for (int member = 0; givesRests && member < members.size(); member++) {
      changes.putRests(members.get(member), quarter, beside.get(member));
    }
  }

  /**
   * A member whose days have not reached the end of the week is missing, even where absent counts
   * are zero.
   */
  private Count absent(Period period, int member) {
    boolean unfinished =
        unit != PeriodUnit.DAY
            && counting.weekOf(ledgers.get(member).last()) == counting.weekOf(period);
    return new Count(period, unfinished ? Double.NaN : counting.absent(), Double.NaN);
  }
}
