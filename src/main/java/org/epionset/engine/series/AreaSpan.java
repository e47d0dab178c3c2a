package org.epionset.engine.series;

import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * The periods for which an area has a sum of its members.
 *
 * @param firstWeek as {@link Counting#weekOf} numbers it
 * @param dayKnown the epoch day as of which the latest member is known
 * @param firstVersion the earliest report time of any member
 */
public record AreaSpan(int firstWeek, Period last, int dayKnown, long firstVersion) {
  AreaSpan from(int week) {
    return new AreaSpan(Math.max(firstWeek, week), last, dayKnown, firstVersion);
  }

  static void write(@Nullable AreaSpan span, PackedBytes out) {
    out.putFlag(span != null);
    if (span != null) {
      out.putLong(span.firstWeek);
      out.putPeriod(span.last);
      out.putLong(span.dayKnown);
      out.putLong(span.firstVersion);
    }
  }

  static @Nullable AreaSpan read(PackedBytes.Reader in) {
    return in.nextFlag()
        ? new AreaSpan(in.nextInt(), in.nextPeriod(), in.nextInt(), in.nextLong())
        : null;
  }
}
