package org.epionset.edge.file.dates;

import static org.epionset.BadInputException.quote;

import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.ReadingNotes;

/** Settles day against month from the dates that can be read in one way only. */
public final class DateOrders {
  private DateOrders() {}

  /** Takes each date as written, with the number of the first line that has it. */
  public static DateOrder settle(Map<String, Long> dates, ReadingNotes notes) {
    String dayFirst = null;
    String monthFirst = null;
    String doubtful = null;
    boolean dotted = true;
    for (Map.Entry<String, Long> date : dates.entrySet()) {
      Optional<WrittenDate> dmy = DateText.parse(date.getKey(), DateOrder.DMY);
      Optional<WrittenDate> mdy = DateText.parse(date.getKey(), DateOrder.MDY);
      // Read the wrong way round, a week's first and last day lie months apart.
      if (isWeek(dmy) != isWeek(mdy)) {
        dmy = isWeek(dmy) ? dmy : Optional.empty();
        mdy = isWeek(mdy) ? mdy : Optional.empty();
      }
      if (!dmy.equals(mdy)) {
        String shown = "line " + date.getValue() + ": " + quote(date.getKey());
        dayFirst = dayFirst == null && mdy.isEmpty() ? shown : dayFirst;
        monthFirst = monthFirst == null && dmy.isEmpty() ? shown : monthFirst;
        doubtful = doubtful == null ? shown : doubtful;
        dotted &= date.getKey().matches("\\d\\d?\\..*");
      }
    }
    if (doubtful == null) {
      return DateOrder.DMY;
    }
    if (dayFirst != null && monthFirst != null) {
      throw new BadInputException(
          "%s has the day first, but %s has the month first; mend the file, or use --date-order"
              .formatted(dayFirst, monthFirst));
    }
    // No country writes the month first with dots.
    if (dayFirst == null && monthFirst == null && !dotted) {
      throw new BadInputException(
          doubtful
              + " may have the day or the month first, and no row settles it; use --date-order dmy"
              + " or --date-order mdy");
    }
    DateOrder order = monthFirst == null ? DateOrder.DMY : DateOrder.MDY;
    if (span(dates, DateOrder.YMD) < span(dates, order)) {
      throw new BadInputException(
          doubtful + " may have the year first or last; use --date-order ymd, dmy or mdy");
    }
    notes.note("dates have the " + (order == DateOrder.DMY ? "day" : "month") + " first");
    return order;
  }

  private static boolean isWeek(Optional<WrittenDate> date) {
    return date.orElse(null) instanceof WrittenDate.Range range && range.isWeek();
  }

  /** The days from the first date to the last. With day and year swapped, weeks span decades. */
  private static long span(Map<String, Long> dates, DateOrder order) {
    LongSummaryStatistics days = new LongSummaryStatistics();
    for (String text : dates.keySet()) {
      if (DateText.parse(text, order).orElse(null) instanceof WrittenDate.Day day) {
        days.accept(day.date().toEpochDay());
      } else if (DateText.parse(text, order).orElse(null) instanceof WrittenDate.Range range) {
        days.accept(range.first().toEpochDay());
      } else if (DateText.isDate(text)) {
        return Long.MAX_VALUE;
      }
    }
    return days.getMax() - days.getMin();
  }
}
