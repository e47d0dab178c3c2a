package org.epionset.file.read;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.series.Observation;
import org.epionset.series.SeriesId;

/** One series in primitive arrays, 20 bytes a row, seen as a read-only list of observations. */
final class SeriesRows extends AbstractList<Observation> implements RandomAccess {
  private final SeriesId id;
  private final PeriodUnit unit;
  private int[] days;
  private double[] cases;
  private double[] denominators;
  private int size;

  SeriesRows(SeriesId id, PeriodUnit unit, int capacity) {
    this.id = id;
    this.unit = unit;
    this.days = new int[capacity];
    this.cases = new double[capacity];
    this.denominators = new double[capacity];
  }

  void append(int lastEpochDay, double count, double denominator) {
    if (size == days.length) {
      int capacity = size + size / 2 + 4;
      days = Arrays.copyOf(days, capacity);
      cases = Arrays.copyOf(cases, capacity);
      denominators = Arrays.copyOf(denominators, capacity);
    }
    days[size] = lastEpochDay;
    cases[size] = count;
    denominators[size] = denominator;
    size++;
  }

  /** Sorts by date; rows of one date keep their order. */
  SeriesRows sorted() {
    long[] order = new long[size];
    Arrays.setAll(order, i -> ((long) days[i] << Integer.SIZE) | i);
    Arrays.sort(order);
    SeriesRows sorted = emptyCopy(size);
    for (long key : order) {
      int i = (int) key;
      sorted.append(days[i], cases[i], denominators[i]);
    }
    return sorted;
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

  @Override
  public Observation get(int index) {
    if (index >= size) {
      throw new IndexOutOfBoundsException(index);
    }
    return new Observation(
        id, new Period(unit, days[index]), cases[index], denominators[index], false, 0, 0);
  }

  @Override
  public int size() {
    return size;
  }
}
