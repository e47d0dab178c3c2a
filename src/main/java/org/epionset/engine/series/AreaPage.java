package org.epionset.engine.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the summing of areas says of one series in one quarter: the sums of its members, and the
 * rest of its area.
 */
public final class AreaPage {
  public static final AreaPage EMPTY = new AreaPage(new byte[0], new byte[0]);

  // A rest is rounded to steps of this size in logs, so that a late or revised member changes the
  // pages of few others.
  private static final double REST_STEP = 0.02;
  private static final int NO_VALUE = 0;
  private static final int ZERO = 1;
  private static final int POSITIVE = 2;

  private final byte[] sums;
  private final byte[] rests;

  private AreaPage(byte[] sums, byte[] rests) {
    this.sums = sums;
    this.rests = rests;
  }

  public AreaPage withSums(List<Count> counts) {
    PackedBytes out = new PackedBytes(16 * counts.size());
    counts.forEach(count -> Packer.store(count, out));
    return new AreaPage(out.toArray(), rests);
  }

  /** Takes the rest that lies beside each of the series' counts. */
  public AreaPage withRests(List<Count> counts) {
    PackedBytes out = new PackedBytes(16 * counts.size());
    int day = 0;
    for (Count count : counts) {
      Rest rest = count.rest();
      if (rest != null) {
        out.putLong((long) count.period().lastEpochDay() - day);
        day = count.period().lastEpochDay();
        putRounded(rest.cases(), out);
        putRounded(rest.denominator(), out);
        out.putLong(Math.round(Math.sqrt(rest.variance()) / REST_STEP));
      }
    }
    return new AreaPage(sums, out.toArray());
  }

  /** By the last epoch day of each period. */
  Map<Integer, Count> sums() {
    Map<Integer, Count> all = new HashMap<>();
    for (PackedBytes.Reader in = PackedBytes.Reader.of(sums); in.hasMore(); ) {
      Count count = Packer.count(in);
      all.put(count.period().lastEpochDay(), count);
    }
    return all;
  }

  /** Likewise. */
  Map<Integer, Rest> rests() {
    Map<Integer, Rest> all = new HashMap<>();
    int day = 0;
    for (PackedBytes.Reader in = PackedBytes.Reader.of(rests); in.hasMore(); ) {
      day += in.nextInt();
      double cases = nextRounded(in);
      double denominator = nextRounded(in);
      double spread = REST_STEP * in.nextInt();
      all.put(day, new Rest(cases, denominator, spread * spread));
    }
    return all;
  }

  /**
   * The last epoch day of the first period in which the two pages differ; the largest int if in
   * none.
   */
  int firstDifference(AreaPage other) {
    return Math.min(
        Arrays.equals(sums, other.sums) ? Integer.MAX_VALUE : firstDifference(sums(), other.sums()),
        Arrays.equals(rests, other.rests)
            ? Integer.MAX_VALUE
            : firstDifference(rests(), other.rests()));
  }

  public void writeTo(PackedBytes out) {
    out.putBytes(sums, sums.length);
    out.putBytes(rests, rests.length);
  }

  public static AreaPage readFrom(PackedBytes.Reader in) {
    return new AreaPage(in.nextBytes(), in.nextBytes());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AreaPage page
        && Arrays.equals(sums, page.sums)
        && Arrays.equals(rests, page.rests);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(sums) + Arrays.hashCode(rests);
  }

  private static <T> int firstDifference(Map<Integer, T> one, Map<Integer, T> other) {
    int first = Integer.MAX_VALUE;
    for (Map<Integer, T> each : List.of(one, other)) {
      for (Integer day : each.keySet()) {
        first = day < first && !Objects.equals(one.get(day), other.get(day)) ? day : first;
      }
    }
    return first;
  }

  private static void putRounded(double value, PackedBytes out) {
    out.putLong(value > 0 ? POSITIVE : value == 0 ? ZERO : NO_VALUE);
    if (value > 0) {
      out.putLong(Math.round(StrictMath.log(value) / REST_STEP));
    }
  }

  private static double nextRounded(PackedBytes.Reader in) {
    int kind = in.nextInt();
    return kind == POSITIVE
        ? StrictMath.exp(REST_STEP * in.nextLong())
        : kind == ZERO ? 0 : Double.NaN;
  }
}
