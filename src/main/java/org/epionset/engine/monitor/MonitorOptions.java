package org.epionset.engine.monitor;

import java.io.Serializable;
import java.time.Duration;
import org.epionset.engine.calibration.PlanBook;
import org.epionset.engine.calibration.PlanFormat;
import org.epionset.engine.plugin.SeriesSettings;
import org.epionset.engine.series.Counting;
import org.epionset.engine.series.PerSeries;

/**
 * How a feed is monitored.
 *
 * @param gapWait how long a series with a gap or a revision waits for more before it is judged
 * @param silentAfter how long a period may be overdue before its series has "no data"
 * @param retention how long a season can be corrected after its end, or after its first count if
 *     that is later
 */
public record MonitorOptions(
    Counting counting, Duration gapWait, Duration silentAfter, Duration retention)
    implements Serializable {
  public static final Duration GAP_WAIT = Duration.ofSeconds(2);
  public static final Duration SILENT_AFTER = Duration.ofDays(14);
  public static final Duration RETENTION = Duration.ofDays(365);

  /** An empty book for the plans of this feed. */
  public PlanBook planBook(PerSeries<SeriesSettings> settings, PlanFormat format) {
    return new PlanBook(settings, counting, retention, format);
  }

  public static MonitorOptions of(Counting counting) {
    return new MonitorOptions(counting, GAP_WAIT, SILENT_AFTER, RETENTION);
  }
}
