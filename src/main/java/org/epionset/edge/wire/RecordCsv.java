package org.epionset.edge.wire;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.file.CsvOutput;

/** Records of one type as CSV, with every field and fact. */
public final class RecordCsv {
  private final List<String> columns;
  private final CsvOutput csv;

  private RecordCsv(Writer out, SpecificRecordBase example, List<String> leading, String... last) {
    columns = new ArrayList<>(leading);
    example.getSchema().getFields().stream()
        .map(Schema.Field::name)
        .filter(name -> !leading.contains(name))
        .forEach(columns::add);
    columns.addAll(Envelope.namesFor(example));
    columns.addAll(List.of(last));
    csv = new CsvOutput(out, columns);
  }

  /** Writes the header. The last columns are further facts. */
  public static RecordCsv ofEvents(Writer out, String... last) {
    return new RecordCsv(
        out, new AlarmRecord(), List.of("region", "season", "event", "date"), last);
  }

  /** Likewise. */
  public static RecordCsv ofStatuses(Writer out, String... last) {
    return new RecordCsv(
        out, new StatusRecord(), List.of("region", "season", "state", "lastReport"), last);
  }

  public void write(Envelope<?> record) {
    csv.row(columns.stream().map(record::get).toList());
  }
}
