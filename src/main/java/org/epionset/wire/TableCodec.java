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
import org.epionset.config.SpecText;
import org.epionset.series.SeriesId;
import org.epionset.watch.season.SeasonDetector;
import org.epionset.watch.season.SolvedPlan;

/** Solved plans as they are stored, in their topic and in Flink's state. For one thread. */
public final class TableCodec {
  private static final int FORMAT_VERSION = 2;

  private static final ThreadLocal<TableCodec> SHARED = ThreadLocal.withInitial(TableCodec::new);

  private final SingleObject<TableContent> contents = new SingleObject<>(new TableContent());

  public static TableRecord record(SeriesId owner, Season season, SolvedPlan solved) {
    return new TableRecord(
        owner.region().isEmpty() ? null : owner.region(),
        owner.indicator(),
        season.year(),
        LocalDate.ofEpochDay(season.firstEpochDay()),
        season.unit().name(),
        season.periods(),
        content(solved));
  }

  /** The hash that names the plan in events and statuses. Any thread may ask. */
  public static long hash(SolvedPlan solved) {
    return hash(SHARED.get().encode(content(solved)));
  }

  private static TableContent content(SolvedPlan solved) {
    List<List<Float>> values = new ArrayList<>();
    for (float[] each : solved.values()) {
      List<Float> boxed = new ArrayList<>(each.length);
      for (float value : each) {
        boxed.add(value);
      }
      values.add(boxed);
    }
    return new TableContent(
        FORMAT_VERSION,
        SpecText.toJson(PlanSpecs.write(solved.plan())),
        values,
        new TreeMap<>(solved.figures()));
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

  public SeasonDetector open(byte[] content) {
    return new SeasonDetector(solved(contents.decode(content)));
  }

  public static SolvedPlan solved(TableContent content) {
    if (content.getFormatVersion() < 1 || content.getFormatVersion() > FORMAT_VERSION) {
      throw new BadInputException(
          "the table has format version "
              + content.getFormatVersion()
              + ", and this release reads versions 1 to "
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
    return new SolvedPlan(
        PlanSpecs.read(SpecText.fromJson(content.getSpec())), values, content.getFigures());
  }
}
