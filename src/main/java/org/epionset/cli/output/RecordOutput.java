package org.epionset.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.present.Explanation;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.RecordWriter;
import org.jspecify.annotations.Nullable;

/** Events and statuses on standard output: a table to read, or every field as CSV or JSON Lines. */
public final class RecordOutput {
  public enum Format {
    TEXT,
    CSV,
    JSON
  }

  private RecordOutput() {}

  public static void events(PrintWriter out, Format format, List<Envelope<AlarmRecord>> events) {
    if (format != Format.TEXT) {
      fields(out, format, new AlarmRecord(), List.of("region", "season", "event", "date"), events);
      return;
    }
    TextColumns table =
        new TextColumns(
            "Region",
            "Season",
            "Event",
            "Period",
            "Date",
            ">Cases",
            ">Expected",
            ">Probability",
            "Intensity",
            ">Doubling");
    for (Envelope<AlarmRecord> each : events) {
      AlarmRecord event = each.record();
      table.add(
          label(event.getRegion(), event.getIndicator()),
          event.getSeason(),
          event.getEvent(),
          event.getPeriod(),
          event.getDate(),
          shown(event.getCases(), Explanation::figure),
          shown(event.getExpected(), Explanation::figure),
          shown(event.getPosterior(), Explanation::percent),
          event.getIntensity(),
          doubling(each));
    }
    table.print(out);
  }

  public static void statuses(
      PrintWriter out, Format format, List<Envelope<StatusRecord>> statuses) {
    if (format != Format.TEXT) {
      fields(
          out,
          format,
          new StatusRecord(),
          List.of("region", "season", "state", "lastReport"),
          statuses);
      return;
    }
    TextColumns table =
        new TextColumns(
            "Region",
            "Season",
            "State",
            "Wave",
            "Last report",
            ">Cases",
            ">Expected",
            ">Before",
            ">During",
            ">After",
            "Intensity",
            ">Doubling");
    for (Envelope<StatusRecord> each : statuses) {
      StatusRecord status = each.record();
      table.add(
          label(status.getRegion(), status.getIndicator()),
          status.getSeason(),
          status.getState(),
          each.get("wave"),
          status.getLastReport(),
          shown(status.getCases(), Explanation::figure),
          shown(status.getExpected(), Explanation::figure),
          shown(status.getProbabilityBefore(), Explanation::percent),
          shown(status.getProbabilityDuring(), Explanation::percent),
          shown(status.getProbabilityAfter(), Explanation::percent),
          status.getIntensity(),
          doubling(each));
    }
    table.print(out);
  }

  public static String label(String region, String indicator) {
    return new SeriesId(region, indicator).label();
  }

  private static void fields(
      PrintWriter out,
      Format format,
      SpecificRecordBase example,
      List<String> leading,
      List<? extends Envelope<?>> records) {
    if (format == Format.JSON) {
      records.forEach(record -> out.println(RecordWriter.json(record)));
      return;
    }
    List<String> columns = new ArrayList<>(leading);
    example.getSchema().getFields().stream()
        .map(Schema.Field::name)
        .filter(name -> !leading.contains(name))
        .forEach(columns::add);
    columns.addAll(Envelope.namesFor(example));
    CsvOutput csv = new CsvOutput(out, columns);
    records.forEach(record -> csv.row(columns.stream().map(record::get).toList()));
  }

  private static String doubling(Envelope<?> record) {
    return record.get("doublingDays") instanceof Double days
        ? Math.max(1, Math.round(days)) + " days"
        : "";
  }

  private static String shown(@Nullable Double value, Function<Double, String> style) {
    return value == null ? "" : style.apply(value);
  }
}
