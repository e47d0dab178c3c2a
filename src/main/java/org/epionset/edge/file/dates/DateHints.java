package org.epionset.edge.file.dates;

import org.epionset.edge.file.ReadOptions.DateMeaning;
import org.epionset.edge.file.ReadOptions.DateOrder;
import org.epionset.edge.file.Vocabulary;
import org.epionset.math.calendar.WeekSystem;
import org.jspecify.annotations.Nullable;

/**
 * What a header says about its dates. Options overrule it.
 *
 * @param weekly whether the column is named as one of weeks
 * @param meaning holds only if the dates turn out to be a week apart
 */
public record DateHints(
    boolean weekly,
    @Nullable WeekSystem weeks,
    @Nullable DateMeaning meaning,
    @Nullable DateOrder order) {

  public static DateHints ofName(String name) {
    return new DateHints(
        Vocabulary.WEEK.isIn(name),
        Vocabulary.ISO.isIn(name)
            ? WeekSystem.ISO
            : Vocabulary.MMWR.isIn(name) ? WeekSystem.MMWR : null,
        Vocabulary.START.isIn(name) || Vocabulary.FROM.is(name)
            ? DateMeaning.START
            : Vocabulary.END.isIn(name) || Vocabulary.TO.is(name) ? DateMeaning.END : null,
        null);
  }

  public DateHints with(@Nullable WeekSystem knownWeeks, @Nullable DateOrder knownOrder) {
    return new DateHints(weekly, knownWeeks == null ? weeks : knownWeeks, meaning, knownOrder);
  }
}
