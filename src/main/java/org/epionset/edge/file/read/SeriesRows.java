package org.epionset.edge.file.read;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/**
 * One series in primitive arrays, seen as a read-only list of observations. A row takes 20 bytes,
 * and 8 more with a report time.
 */
final class SeriesRows extends AbstractList<Observation> implements RandomAccess {
  private final SeriesId id;
  private final PeriodUnit unit;
  private int[] days;
  private double[] cases;
  private double[] denominators;
  private long @Nullable [] times;
  private boolean cumulative;
  private int size;

  SeriesRows(SeriesId id, PeriodUnit unit, int capacity) {
    this.id = id;
    this.unit = unit;
    this.days = new int[capacity];
    this.cases = new double[capacity];
    this.denominators = new double[capacity];
  }

  void append(int lastEpochDay, double count, double denominator) {
    append(lastEpochDay, count, denominator, 0);
  }

  void append(int lastEpochDay, double count, double denominator, long reportTime) {
    if (size == days.length) {
      int capacity = size + size / 2 + 4;
      days = Arrays.copyOf(days, capacity);
      cases = Arrays.copyOf(cases, capacity);
      denominators = Arrays.copyOf(denominators, capacity);
      times = times == null ? null : Arrays.copyOf(times, capacity);
    }
    if (reportTime != 0) {
      times = times == null ? new long[days.length] : times;
      times[size] = reportTime;
    }
    days[size] = lastEpochDay;
    cases[size] = count;
    denominators[size] = denominator;
    size++;
  }

  /** Sorts by date and then by report time; equal rows keep their order. */
  void sort() {
    SeriesRows sorted = times == null ? byDay() : byTime().byDay();
    days = sorted.days;
    cases = sorted.cases;
    denominators = sorted.denominators;
    times = sorted.times;
  }

  /** These rows, or a copy of them under another name. */
  SeriesRows named(SeriesId name) {
    return name.equals(id) ? this : new SeriesRows(name, unit, size).plus(this);
  }

  /** Appends the other's rows, and returns these. */
  SeriesRows plus(SeriesRows other) {
    for (int i = 0; i < other.size; i++) {
      append(other.days[i], other.cases[i], other.denominators[i], other.time(i));
    }
    return this;
  }

  /** The rows whose periods end on the wanted epoch days. */
  SeriesRows on(IntPredicate wanted) {
    SeriesRows kept = emptyCopy(size);
    IntStream.range(0, size)
        .filter(i -> wanted.test(days[i]))
        .forEach(i -> kept.append(days[i], cases[i], denominators[i], time(i)));
    return kept;
  }

  /** Sorts by report time and then by date. */
  SeriesRows inReleaseOrder() {
    return byDay().byTime();
  }

  private SeriesRows byDay() {
    return sortedBy(this::day);
  }

  private SeriesRows byTime() {
    long[] releases = releases();
    return sortedBy(i -> Arrays.binarySearch(releases, time(i)));
  }

  private SeriesRows sortedBy(IntUnaryOperator rank) {
    long[] order = new long[size];
    Arrays.setAll(order, i -> ((long) rank.applyAsInt(i) << Integer.SIZE) | i);
    Arrays.sort(order);
    SeriesRows sorted = emptyCopy(size);
    for (long key : order) {
      int i = (int) key;
      sorted.append(days[i], cases[i], denominators[i], time(i));
    }
    return sorted;
  }

  /** The distinct report times, sorted. */
  long[] releases() {
    return IntStream.range(0, size).mapToLong(this::time).sorted().distinct().toArray();
  }

  /** The last report of each period of a sorted series, without its time. */
  SeriesRows latest() {
    SeriesRows latest = emptyCopy(0);
    for (int i = 0; i < size; i++) {
      if (i + 1 == size || days[i + 1] != days[i]) {
        latest.append(days[i], cases[i], denominators[i]);
      }
    }
    return latest;
  }

  void markCumulative() {
    cumulative = true;
  }

  SeriesRows emptyCopy(int capacity) {
    return new SeriesRows(id, unit, capacity);
  }

  SeriesId id() {
    return id;
  }

  int step() {
    return unit.days();
  }

  int day(int index) {
    return days[index];
  }

  double cases(int index) {
    return cases[index];
  }

  double denominator(int index) {
    return denominators[index];
  }

  /** 0 in a file without report times. */
  long time(int index) {
    return times == null ? 0 : times[index];
  }

  @Override
  public Observation get(int index) {
    if (index >= size) {
      throw new IndexOutOfBoundsException(index);
    }
    return new Observation(
        id,
        new Period(unit, days[index]),
        cases[index],
        denominators[index],
        cumulative,
        time(index),
        0);
  }

  @Override
  public int size() {
    return size;
  }
}
