package org.epionset.edge.wire;

import java.nio.charset.StandardCharsets;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.edge.wire.plan.DelayCodec;
import org.epionset.edge.wire.plan.PlanEntry;
import org.epionset.edge.wire.plan.TableKey;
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
    } else if (record instanceof DelayRecord delay) {
      return DelayCodec.key(DelayCodec.seriesOf(delay));
    } else if (record instanceof TableRecord table) {
      return TableKey.of(table).bytes();
    }
    String key =
        record instanceof RejectedRecord rejected
            ? rejected.getTopic() + "/" + rejected.getPartition() + "/" + rejected.getOffset()
            : record instanceof WavePlanRecord ? PlanEntry.WAVES : "reannounce";
    return key.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] key(String region, String indicator) {
    return new SeriesId(region, indicator).key().getBytes(StandardCharsets.UTF_8);
  }
}
