package org.epionset.edge.wire;

import java.time.DayOfWeek;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.monitor.Announcement;
import org.epionset.engine.monitor.Event;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.season.Intensity;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.PeriodUnit;
import org.jspecify.annotations.Nullable;

/** Alarm records read back as the events that they announce or retract. */
public final class AlarmRecords {
  private AlarmRecords() {}

  /** Absent for a kind of event that this release does not know. */
  public static @Nullable Event eventOf(AlarmRecord record) {
    SeriesId series = new SeriesId(record.getRegion(), record.getIndicator());
    boolean standing = record.getRetracts() == null;
    // A retraction does not name its kind, but its id is made from it.
    for (EventKind kind : EventKind.values()) {
      for (Intensity level :
          kind == EventKind.INTENSITY ? Intensity.values() : new Intensity[] {null}) {
        Event event =
            new Event(
                series,
                new Announcement(
                    kind,
                    periodOf(record),
                    record.getSeason(),
                    level,
                    record.getRevision(),
                    standing),
                null);
        if (standing
            ? kind.name().equals(record.getEvent())
                && (level == null || level.name().equals(record.getIntensity()))
            : event.announcedId().equals(record.getRetracts())) {
          return event;
        }
      }
    }
    return null;
  }

  /** The kind that the record announces or retracts, if it can be told. */
  public static String kindOf(AlarmRecord record) {
    Event event = eventOf(record);
    return event == null ? record.getEvent() : event.announcement().kind().name();
  }

  public static Period periodOf(AlarmRecord record) {
    PeriodUnit unit =
        !record.getPeriod().contains("W")
            ? PeriodUnit.DAY
            : record.getDate().getDayOfWeek() == DayOfWeek.SATURDAY
                ? PeriodUnit.MMWR_WEEK
                : PeriodUnit.ISO_WEEK;
    return new Period(unit, (int) record.getDate().toEpochDay());
  }
}
