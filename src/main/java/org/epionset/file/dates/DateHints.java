package org.epionset.file.dates;

import org.epionset.calendar.WeekSystem;
import org.epionset.file.ReadOptions.DateMeaning;
import org.epionset.file.ReadOptions.DateOrder;
import org.epionset.file.Vocabulary;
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
