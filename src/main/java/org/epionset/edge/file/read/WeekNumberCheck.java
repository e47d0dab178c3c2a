package org.epionset.edge.file.read;

import static org.epionset.BadInputException.quote;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.epionset.BadInputException;
import org.epionset.edge.file.FileLimits;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.dates.DateText;
import org.epionset.edge.file.dates.Timeline;
import org.epionset.edge.file.dates.WrittenDate;
import org.epionset.edge.file.format.Row;
import org.epionset.edge.file.layout.DateColumns;
import org.epionset.edge.file.layout.Layout;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/** Checks the week numbers of a file against the dates beside them. */
final class WeekNumberCheck {
  private final Layout layout;
  private final Timeline timeline;
  private final Set<List<String>> seen = new HashSet<>();
  private @Nullable String first;
  private long contradicted;

  WeekNumberCheck(Layout layout, Timeline timeline) {
    this.layout = layout;
    this.timeline = timeline;
  }

  void see(Row row) {
    DateColumns numbers = layout.weekNumbers();
    if (numbers == null || seen.size() > FileLimits.DATES) {
      return;
    }
    String date = layout.date().text(row, "");
    String number = numbers.text(row, "");
    if (seen.add(List.of(date, number)) && contradict(date, number) && contradicted++ == 0) {
      first = "%s has the week %s beside %s".formatted(row.place(), quote(number), quote(date));
    }
  }

  private boolean contradict(String date, String number) {
    Period period;
    try {
      period = timeline.periodOf(date);
    } catch (BadInputException reportedAsBadRow) {
      return false;
    }
    LocalDate middle = period.lastDay().minusDays(period.unit().days() / 2);
    return DateText.parseAnyOrder(number).orElse(null) instanceof WrittenDate.Week week
        && Stream.of(WeekSystem.values())
            .noneMatch(weeks -> weeks.numberOf(middle) == week.number());
  }

  void report(ReadingNotes notes) {
    if (first != null) {
      notes.warn(
          "%s, and in all the dates contradict %s; the dates are followed (see --date)"
              .formatted(first, ReadingNotes.count(contradicted, "week number")));
    }
  }
}
