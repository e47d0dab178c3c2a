package org.epionset.wire;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epionset.avro.AlarmRecord;
import org.epionset.monitor.EventKind;

/** Folds the alarm topic into the events that stand, as any consumer should. */
public final class StandingEvents {
  private static final Comparator<AlarmRecord> ORDER =
      Comparator.comparing(AlarmRecord::getRegion)
          .thenComparing(AlarmRecord::getIndicator)
          .thenComparing(AlarmRecord::getDate)
          .thenComparing(record -> EventKind.valueOf(record.getEvent()));

  private final Map<String, AlarmRecord> byId = new HashMap<>();

  public static List<AlarmRecord> of(Iterable<AlarmRecord> records) {
    StandingEvents standing = new StandingEvents();
    records.forEach(standing::add);
    return standing.sorted();
  }

  public void add(AlarmRecord record) {
    if (record.getEvent().equals(Records.RETRACTED)) {
      byId.remove(record.getRetracts());
    } else {
      byId.put(record.getId(), record);
    }
  }

  public List<AlarmRecord> sorted() {
    return byId.values().stream().sorted(ORDER).toList();
  }
}
