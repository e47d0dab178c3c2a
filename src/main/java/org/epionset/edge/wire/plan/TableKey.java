package org.epionset.edge.wire.plan;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epionset.BadInputException;
import org.epionset.avro.TableRecord;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.PeriodUnit;

/**
 * What a table is for, and so its key in the compacted topic: 2025/ISO_WEEK/Bavaria.
 *
 * @param owner a series' key; with an empty region it stands for all series, or all of one
 *     indicator
 */
public record TableKey(int year, PeriodUnit unit, String owner) {

  private static final Pattern FORM =
      Pattern.compile("(\\d{4})/(ISO_WEEK|MMWR_WEEK|DAY)/(.{0,401})", Pattern.DOTALL);

  public static TableKey of(TableRecord record) {
    String owner =
        record.getRegion() == null
            ? new SeriesId("", record.getIndicator()).key()
            : SeriesId.of(record.getRegion(), record.getIndicator()).key();
    return new TableKey(record.getSeason(), PeriodUnit.valueOf(record.getPeriod()), owner);
  }

  public static TableKey parse(byte[] key) {
    Matcher parts = FORM.matcher(new String(key, StandardCharsets.UTF_8));
    if (!parts.matches()) {
      throw new BadInputException("the key is not of the form 2025/ISO_WEEK/region");
    }
    return new TableKey(
        Integer.parseInt(parts.group(1)), PeriodUnit.valueOf(parts.group(2)), parts.group(3));
  }

  String slot() {
    return year + "/" + unit;
  }

  public byte[] bytes() {
    return PlanEntry.key(slot(), owner);
  }
}
