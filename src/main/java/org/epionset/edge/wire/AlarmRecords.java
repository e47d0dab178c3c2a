package org.epionset.edge.wire;

import java.time.DayOfWeek;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.signal.Announcement;
import org.epionset.engine.signal.Event;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/** Alarm records read back as the events that they announce or retract. */
public final class AlarmRecords {
  private static final Pattern SIGNAL =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final List<@Nullable String> NO_LEVEL = Collections.singletonList(null);

  private AlarmRecords() {}

  /** Absent for a kind of event that this release does not know. */
  public static @Nullable Announcement announcementOf(Envelope<AlarmRecord> alarm) {
    AlarmRecord record = alarm.record();
    SeriesId series = new SeriesId(record.getRegion(), record.getIndicator());
    boolean standing = record.getRetracts() == null;
    UUID signal =
        alarm.get(Event.SIGNAL) instanceof String text && SIGNAL.matcher(text).matches()
            ? UUID.fromString(text)
            : null;
    for (EventKind kind : WatchTypes.KINDS) {
      for (String level : kind.levels().isEmpty() ? NO_LEVEL : kind.levels()) {
        Announcement announced =
            new Announcement(
                kind,
                periodOf(record),
                record.getSeason(),
                level,
                record.getRevision(),
                standing,
                signal,
                false);
        // A retraction does not name its kind, but the id that it retracts is made from it.
        if (standing
            ? kind.name().equals(record.getEvent())
                && (level == null || level.equals(record.getIntensity()))
            : announced.id(series).toString().equals(record.getRetracts())) {
          return announced;
        }
      }
    }
    return null;
  }

  private static Period periodOf(AlarmRecord record) {
    PeriodUnit unit =
        !record.getPeriod().contains("W")
            ? PeriodUnit.DAY
            : record.getDate().getDayOfWeek() == DayOfWeek.SATURDAY
                ? PeriodUnit.MMWR_WEEK
                : PeriodUnit.ISO_WEEK;
    return new Period(unit, (int) record.getDate().toEpochDay());
  }
}
