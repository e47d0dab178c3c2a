package org.epionset.edge.wire.state;

import java.util.List;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.Adjustment.Reason;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.PackedBytes;
import org.jspecify.annotations.Nullable;

/** A judged count as bytes. A change here raises the version in {@link WatchCodec}. */
final class CountCodec {
  private static final List<Reason> REASONS =
      List.of(
          Reason.DELAY,
          Reason.INCOMPLETE,
          Reason.OUTAGE,
          Reason.BACKLOG,
          Reason.SPIKE,
          Reason.LOW_DENOMINATOR,
          Reason.USUAL_DENOMINATOR,
          Reason.STEP);

  private CountCodec() {}

  static void write(Count count, PackedBytes out) {
    out.putPeriod(count.period());
    out.putDouble(count.cases());
    out.putDouble(count.denominator());
    out.putDouble(count.variance());
    writeAdjustment(count.adjustment(), out);
  }

  static Count read(PackedBytes.Reader in) {
    return new Count(
        in.nextPeriod(), in.nextDouble(), in.nextDouble(), in.nextDouble(), readAdjustment(in));
  }

  static void writeAdjustment(@Nullable Adjustment adjustment, PackedBytes out) {
    out.putFlag(adjustment != null);
    if (adjustment != null) {
      out.putLong(REASONS.indexOf(adjustment.reason()));
      out.putDouble(adjustment.reportedCases());
    }
  }

  static @Nullable Adjustment readAdjustment(PackedBytes.Reader in) {
    return in.nextFlag() ? new Adjustment(REASONS.get(in.nextInt()), in.nextDouble()) : null;
  }
}
