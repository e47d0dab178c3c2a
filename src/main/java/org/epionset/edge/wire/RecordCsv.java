package org.epionset.edge.wire;

import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.file.CsvOutput;
import org.epionset.engine.plugin.Fact;

/** Records of one type as CSV, with every field and fact. */
public final class RecordCsv {
  private final List<String> columns;
  private final CsvOutput csv;

  private RecordCsv(
      Writer out,
      SpecificRecordBase example,
      List<String> leading,
      List<String> released,
      String... last) {
    columns =
        Stream.of(
                leading.stream(),
                example.getSchema().getFields().stream().map(Schema.Field::name),
                released.stream(),
                Stream.of(last),
                Envelope.factsOf(example).stream().map(Fact::name))
            .flatMap(names -> names)
            .distinct()
            .toList();
    csv = new CsvOutput(out, columns);
  }

  /** Writes the header. The given columns are facts that the caller adds. */
  public static RecordCsv ofEvents(Writer out, String... last) {
    return new RecordCsv(
        out,
        new AlarmRecord(),
        List.of("region", "season", "event", "date"),
        Envelope.RELEASED_ALARM_FACTS,
        last);
  }

  /** Likewise. */
  public static RecordCsv ofStatuses(Writer out, String... last) {
    return new RecordCsv(
        out,
        new StatusRecord(),
        List.of("region", "season", "state", "lastReport"),
        Envelope.RELEASED_STATUS_FACTS,
        last);
  }

  public void write(Envelope<?> record) {
    csv.row(columns.stream().map(record::get).toList());
  }
}
