package org.epionset.wire;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.epionset.BadInputException;
import org.epionset.avro.TableContent;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.feed.SeriesId;
import org.epionset.monitor.NamedTable;
import org.epionset.monitor.SeasonTable;
import org.jspecify.annotations.Nullable;

/** Tables as they are stored, in their topic and in Flink's state. For one thread. */
public final class TableCodec {
  static final int FORMAT_VERSION = 1;

  private final SingleObject<TableContent> contents = new SingleObject<>(new TableContent());

  /** A null series stands for all that have no table of their own. */
  public static TableRecord record(
      @Nullable SeriesId series, Season season, SeasonTable.Stored table) {
    List<List<Float>> values = new ArrayList<>();
    for (float[] each : table.values()) {
      List<Float> boxed = new ArrayList<>(each.length);
      for (float value : each) {
        boxed.add(value);
      }
      values.add(boxed);
    }
    return new TableRecord(
        series == null ? null : series.region(),
        series == null ? "" : series.indicator(),
        season.year(),
        LocalDate.ofEpochDay(season.firstEpochDay()),
        season.unit().name(),
        season.periods(),
        new TableContent(
            FORMAT_VERSION, SpecText.toJson(table.spec()), values, new TreeMap<>(table.figures())));
  }

  public static Season season(TableRecord record) {
    return new Season(
        record.getSeason(),
        PeriodUnit.valueOf(record.getPeriod()),
        (int) record.getFirstDay().toEpochDay(),
        record.getPeriods());
  }

  public byte[] encode(TableContent content) {
    // A map is encoded in the order of its entries, and the name must not depend on that.
    return contents.encode(
        new TableContent(
            content.getFormatVersion(),
            content.getSpec(),
            content.getValues(),
            new TreeMap<>(content.getFigures())));
  }

  public static long hash(byte[] content) {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(content)).getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  public NamedTable open(byte[] content) {
    return NamedTable.of(hash(content), SeasonTable.open(stored(contents.decode(content))));
  }

  public static SeasonTable.Stored stored(TableContent content) {
    if (content.getFormatVersion() != FORMAT_VERSION) {
      throw new BadInputException(
          "the table has format version "
              + content.getFormatVersion()
              + ", and this release reads version "
              + FORMAT_VERSION
              + "; upgrade the detection job");
    }
    List<float[]> values = new ArrayList<>();
    for (List<Float> boxed : content.getValues()) {
      float[] each = new float[boxed.size()];
      for (int i = 0; i < each.length; i++) {
        each[i] = boxed.get(i);
      }
      values.add(each);
    }
    return new SeasonTable.Stored(
        SpecText.fromJson(content.getSpec()), values, content.getFigures());
  }
}
