package org.epionset.edge.wire.plan;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.PlanRecord;
import org.epionset.avro.TableContent;
import org.epionset.avro.TableRecord;
import org.epionset.avro.WavePlanRecord;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.config.SpecText;
import org.epionset.edge.wire.AnyRecordReader;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.engine.calibration.DelayPlan;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.calibration.PlanFormat;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.plugin.plan.Table;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Season;

/**
 * Plans as the records of the tables topic. A season's plan, a delay and the wave plan each have
 * the record type that they were released with; any other plan is a {@link PlanRecord}. An entry's
 * content is its whole record, but for a season, where it is the part that series can share.
 */
public final class PlanRecords implements PlanFormat {
  public static final PlanRecords FORMAT = new PlanRecords();

  private static final byte[] NOTHING = {};
  private static final ThreadLocal<RecordWriter> WRITER =
      ThreadLocal.withInitial(() -> new RecordWriter(RecordFormat.AVRO));
  private static final ThreadLocal<AnyRecordReader> READER =
      ThreadLocal.withInitial(
          () ->
              new AnyRecordReader(
                  new TableContent(), new DelayRecord(), new WavePlanRecord(), new PlanRecord()));
  private static final byte[] SEASONLESS =
      encode(new TableContent(2, "{\"season\":\"none\"}", List.of(), Map.of()));

  private PlanRecords() {}

  @Override
  public byte[] write(Plan plan) {
    Table table = plan.content().table();
    List<List<Float>> values = table.values().stream().map(Table::boxed).toList();
    SeriesId owner = plan.owner();
    if (plan.season() != null) {
      return encode(
          new TableContent(
              table.version(), SpecText.toJson(table.spec()), values, table.figures()));
    } else if (plan.slot().equals(DelayPlan.SLOT)) {
      return values.get(0).isEmpty()
          ? NOTHING
          : WRITER
              .get()
              .write(
                  new DelayRecord(owner.region(), owner.indicator(), values.get(0), values.get(1)));
    }
    return WRITER
        .get()
        .write(
            plan.slot().equals(WavePlanRecords.SLOT)
                ? WavePlanRecords.of(table)
                : new PlanRecord(
                    plan.slot(),
                    owner.region(),
                    owner.indicator(),
                    table.version(),
                    SpecText.toJson(table.spec()),
                    values));
  }

  @Override
  public Table read(PlanEntry entry) {
    SpecificRecordBase record = READER.get().read(entry.content());
    if (record instanceof TableContent content) {
      return table(
          content.getFormatVersion(),
          SpecText.fromJson(content.getSpec()),
          content.getValues(),
          content.getFigures());
    } else if (record instanceof DelayRecord delay) {
      return table(1, Spec.EMPTY, List.of(delay.getCompleteness(), delay.getVariance()), Map.of());
    } else if (record instanceof WavePlanRecord waves) {
      return table(
          waves.getFormatVersion(), WavePlanRecords.spec(waves), waves.getBoundaries(), Map.of());
    }
    PlanRecord plan = (PlanRecord) record;
    return table(
        plan.getFormatVersion(), SpecText.fromJson(plan.getSpec()), plan.getValues(), Map.of());
  }

  @Override
  public boolean isSeasonless(byte[] content) {
    return Arrays.equals(content, SEASONLESS);
  }

  /** The value of a new entry's record. The only entry without content is that of no delay. */
  public static byte[] value(PlanEntry entry) {
    SeriesId owner = SeriesId.fromKey(entry.owner());
    Season season = entry.season();
    if (season == null) {
      return entry.isRemoved()
          ? WRITER
              .get()
              .write(new DelayRecord(owner.region(), owner.indicator(), List.of(), List.of()))
          : entry.content();
    }
    return WRITER
        .get()
        .write(
            new TableRecord(
                owner.region().isEmpty() ? null : owner.region(),
                owner.indicator(),
                season.year(),
                LocalDate.ofEpochDay(season.firstEpochDay()),
                season.unit().name(),
                season.periods(),
                (TableContent) READER.get().read(entry.content())));
  }

  /** A map is encoded in the order of its entries, and a table's name must not depend on that. */
  static byte[] encode(TableContent content) {
    return WRITER
        .get()
        .write(
            new TableContent(
                content.getFormatVersion(),
                content.getSpec(),
                content.getValues(),
                new TreeMap<>(content.getFigures())));
  }

  private static Table table(
      int version, Spec spec, List<List<Float>> values, Map<String, Double> figures) {
    return new Table(version, spec, values.stream().map(Table::unboxed).toList(), figures);
  }
}
