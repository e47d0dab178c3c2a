package org.epionset.edge.wire;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.watch.WatchTypes;

/** Folds the alarm topic into the events that stand, as any consumer should. */
public final class StandingEvents {
  // A kind from a later release is not in the list, and sorts first.
  private static final List<String> KINDS = WatchTypes.KINDS.stream().map(EventKind::name).toList();
  private static final Comparator<AlarmRecord> ORDER =
      Comparator.comparing(AlarmRecord::getRegion)
          .thenComparing(AlarmRecord::getIndicator)
          .thenComparing(AlarmRecord::getDate)
          .thenComparingInt(record -> KINDS.indexOf(record.getEvent()))
          .thenComparing(AlarmRecord::getEvent);

  private StandingEvents() {}

  public static List<AlarmRecord> of(Iterable<AlarmRecord> records) {
    return of(records, record -> record);
  }

  /** For items that each hold a record. */
  public static <T> List<T> of(Iterable<T> items, Function<T, AlarmRecord> recordOf) {
    // The order of arrival is nearly the one wanted, which makes the sort quick.
    Map<String, T> byId = new LinkedHashMap<>();
    for (T item : items) {
      AlarmRecord record = recordOf.apply(item);
      if (record.getEvent().equals(Records.RETRACTED)) {
        byId.remove(record.getRetracts());
      } else {
        byId.put(record.getId(), item);
      }
    }
    return byId.values().stream().sorted(Comparator.comparing(recordOf, ORDER)).toList();
  }
}
