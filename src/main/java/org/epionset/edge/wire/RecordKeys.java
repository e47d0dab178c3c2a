package org.epionset.edge.wire;

import java.nio.charset.StandardCharsets;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.engine.series.SeriesId;

/** The Kafka key of each record. A series' records share a key, and so stay in order. */
public final class RecordKeys {
  private RecordKeys() {}

  public static byte[] of(SpecificRecordBase record) {
    if (record instanceof StatusRecord status) {
      return key(status.getRegion(), status.getIndicator());
    } else if (record instanceof AlarmRecord alarm) {
      return key(alarm.getRegion(), alarm.getIndicator());
    } else if (record instanceof ObservationRecord report) {
      return key(report.getRegion(), report.getIndicator());
    }
    String key =
        record instanceof RejectedRecord rejected
            ? rejected.getTopic() + "/" + rejected.getPartition() + "/" + rejected.getOffset()
            : "reannounce";
    return key.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] key(String region, String indicator) {
    return new SeriesId(region, indicator).key().getBytes(StandardCharsets.UTF_8);
  }
}
