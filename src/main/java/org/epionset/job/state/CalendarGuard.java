package org.epionset.job.state;

import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.epionset.BadInputException;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.monitor.MonitorOptions;

/** Stored counts are filed by season, so state must not be restored under another calendar. */
public final class CalendarGuard {
  private CalendarGuard() {}

  public static void check(OperatorStateStore store, MonitorOptions options) throws Exception {
    BroadcastState<String, String> stored =
        store.getBroadcastState(
            new MapStateDescriptor<>(
                "settings", StringSerializer.INSTANCE, StringSerializer.INSTANCE));
    SeasonCalendar calendar = options.calendar();
    // Savepoints hold this text, so its wording is part of their format.
    String present =
        "season "
            + calendar.firstWeek()
            + "-"
            + calendar.lastWeek()
            + ", "
            + calendar.weeksForDays()
            + " weeks for days, daily "
            + (calendar.dayByDay() ? "each" : "sum")
            + ", absentIsZero "
            + options.counting().absentIsZero();
    String restored = stored.get("calendar");
    if (restored != null && !restored.equals(present)) {
      throw new SuppressRestartsException(
          new BadInputException(
              "the restored state is for "
                  + restored
                  + ", but the settings say "
                  + present
                  + "; put them back, or start without that state"));
    }
    stored.put("calendar", present);
  }
}
