package org.epionset.program.live;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.series.SeriesId;

/** Alarms as they are put to people. */
public final class Messages {
  private Messages() {}

  /**
   * One line that names the kind, the region and the indicator, and then gives the event's
   * sentence.
   */
  public static String of(AlarmRecord record) {
    return title(record) + ": " + record.getMessage();
  }

  public static String title(AlarmRecord record) {
    return record.getEvent()
        + " in "
        + new SeriesId(record.getRegion(), record.getIndicator()).label();
  }

  /** The address at which the live page opens the series. */
  public static String link(URI page, SeriesId series) {
    return page.toString().replaceFirst("#.*", "")
        + "#region="
        + URLEncoder.encode(series.region(), StandardCharsets.UTF_8)
        + (series.indicator().isEmpty()
            ? ""
            : "&indicator=" + URLEncoder.encode(series.indicator(), StandardCharsets.UTF_8));
  }
}
