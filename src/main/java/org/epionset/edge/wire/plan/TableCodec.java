package org.epionset.edge.wire.plan;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epionset.BadInputException;
import org.epionset.avro.TableContent;
import org.epionset.avro.TableRecord;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.wire.SingleObject;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.season.SolvedPlan;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;

/** Solved plans as they are stored, in their topic and in Flink's state. For one thread. */
public final class TableCodec {
  private static final int FORMAT_VERSION = 2;
  private static final TableContent NO_SEASON =
      new TableContent(FORMAT_VERSION, "{\"season\":\"none\"}", List.of(), Map.of());

  private static final ThreadLocal<TableCodec> SHARED = ThreadLocal.withInitial(TableCodec::new);

  private static final byte[] NO_SEASON_BYTES = new TableCodec().encode(NO_SEASON);

  private final SingleObject<TableContent> contents = new SingleObject<>(new TableContent());

  public static TableRecord record(SeriesId owner, Season season, SolvedPlan solved) {
    return record(owner, season, content(solved));
  }

  private static TableRecord record(SeriesId owner, Season season, TableContent content) {
    return new TableRecord(
        owner.region().isEmpty() ? null : owner.region(),
        owner.indicator(),
        season.year(),
        LocalDate.ofEpochDay(season.firstEpochDay()),
        season.unit().name(),
        season.periods(),
        content);
  }

  /** The hash that names the plan in events and statuses. Any thread may ask. */
  public static long hash(SolvedPlan solved) {
    return hash(SHARED.get().encode(content(solved)));
  }

  /** Says that the series has no season in that year, and so takes the place of any plan for it. */
  public static TableRecord seasonless(SeriesId owner, Season usual) {
    return record(owner, usual, NO_SEASON);
  }

  public static boolean isSeasonless(byte[] content) {
    return Arrays.equals(content, NO_SEASON_BYTES);
  }

  static List<Float> boxed(float[] values) {
    return IntStream.range(0, values.length).mapToObj(i -> values[i]).toList();
  }

  static float[] unboxed(List<Float> boxed) {
    float[] values = new float[boxed.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = boxed.get(i);
    }
    return values;
  }

  private static TableContent content(SolvedPlan solved) {
    return new TableContent(
        FORMAT_VERSION,
        SpecText.toJson(PlanSpecs.write(solved.plan())),
        solved.values().stream().map(TableCodec::boxed).toList(),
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

  public SolvedPlan solved(byte[] content) {
    return solved(contents.decode(content));
  }

  public int formatVersion(byte[] content) {
    return contents.decode(content).getFormatVersion();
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
    List<float[]> values = content.getValues().stream().map(TableCodec::unboxed).toList();
    return new SolvedPlan(
        PlanSpecs.read(SpecText.fromJson(content.getSpec())), values, content.getFigures());
  }
}
