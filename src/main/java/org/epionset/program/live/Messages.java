package org.epionset.program.live;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.epionset.avro.AlarmRecord;
import org.epionset.engine.plugin.Facts;
import org.epionset.engine.series.Adjustment;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.WatchTypes;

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

  /** What the status says of a series that has no event to show. */
  public static String of(Facts status) {
    List<String> sentences = new ArrayList<>();
    WatchTypes.ALL.stream()
        .map(type -> type.sentence(status))
        .filter(Objects::nonNull)
        .forEach(sentences::add);
    if (String.valueOf(status.get("adjustment")).startsWith(Adjustment.Reason.SPIKE.words())) {
      sentences.add(status.get("adjustedPeriod") + " was " + status.get("adjustment") + ".");
    }
    return sentences.isEmpty() ? "No alarm." : String.join(" ", sentences);
  }

  public static String title(AlarmRecord record) {
    return record.getEvent()
        + " in "
        + (record.getRegion().isEmpty()
            ? record.getIndicator().isEmpty() ? "the feed" : record.getIndicator()
            : new SeriesId(record.getRegion(), record.getIndicator()).label());
  }

  /** The address at which the live page opens the series, or without a region lists them. */
  public static String link(URI page, SeriesId series) {
    return page.toString().replaceFirst("#.*", "")
        + (series.region().isEmpty()
            ? "#view=series"
            : "#region=" + URLEncoder.encode(series.region(), StandardCharsets.UTF_8))
        + (series.indicator().isEmpty()
            ? ""
            : "&indicator=" + URLEncoder.encode(series.indicator(), StandardCharsets.UTF_8));
  }
}
