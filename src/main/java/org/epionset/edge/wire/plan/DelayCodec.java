package org.epionset.edge.wire.plan;

import java.util.List;
import org.epionset.BadInputException;
import org.epionset.avro.DelayRecord;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.series.delay.ReportingDelay;

/** A series' learnt reporting delay as its record in the tables topic. */
public final class DelayCodec {

  private DelayCodec() {}

  public static byte[] key(SeriesId series) {
    return PlanEntry.key(PlanEntry.DELAY, series.key());
  }

  public static SeriesId seriesOf(DelayRecord record) {
    return SeriesId.of(record.getRegion(), record.getIndicator());
  }

  public static DelayRecord record(SeriesId series, ReportingDelay delay) {
    return new DelayRecord(
        series.region(), series.indicator(), delay.completeness(), delay.variance());
  }

  public static ReportingDelay delay(DelayRecord record) {
    List<Float> shares = List.copyOf(record.getCompleteness());
    List<Float> variances = List.copyOf(record.getVariance());
    if (shares.size() != variances.size()
        || !shares.stream().allMatch(share -> share > 0 && Float.isFinite(share))
        || !variances.stream().allMatch(variance -> variance >= 0 && Float.isFinite(variance))) {
      throw new BadInputException("a delay needs a positive share and a variance for each age");
    }
    return new ReportingDelay(shares, variances);
  }
}
