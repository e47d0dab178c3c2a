package org.epionset.program.job.state;

import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.epionset.BadInputException;
import org.epionset.engine.series.Counting;
import org.epionset.math.calendar.SeasonChoice;

/**
 * Stored counts depend on how reports were counted, so state must not be restored under other
 * rules. A change from one given season to another is refused too, as no stored plan would fit.
 */
public final class CalendarGuard {
  private static final String OPEN = "as planned";

  private CalendarGuard() {}

  public static void check(OperatorStateStore store, SeasonChoice choice, Counting counting)
      throws Exception {
    BroadcastState<String, String> stored =
        store.getBroadcastState(
            new MapStateDescriptor<>(
                "settings", StringSerializer.INSTANCE, StringSerializer.INSTANCE));

    // Savepoints hold this text, so its wording is part of their format.
    String present =
        "season "
            + (choice.mode() == SeasonChoice.Mode.GIVEN ? choice.calendar().window() : OPEN)
            + ", "
            + counting.weeksForDays()
            + " weeks for days, daily "
            + (counting.dayByDay() ? "each" : "sum")
            + ", absentIsZero "
            + counting.absentIsZero();
    String restored = stored.get("calendar");
    if (restored != null && !fits(restored.split(",", 2), present.split(",", 2))) {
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

  /** Each is the season, and then the rest. */
  private static boolean fits(String[] restored, String[] present) {
    return restored[1].equals(present[1])
        && (restored[0].equals(present[0])
            || restored[0].endsWith(OPEN)
            || present[0].endsWith(OPEN));
  }
}
