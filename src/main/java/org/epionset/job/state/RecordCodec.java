package org.epionset.job.state;

import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.avro.TableRecord;
import org.epionset.config.RecordFormat;
import org.epionset.series.PackedBytes;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.SingleObject;

/** The jobs' output records, where they cross the network on their way to a sink. */
public record RecordCodec() implements Codec<SpecificRecordBase> {
  public static final TypeInformation<SpecificRecordBase> TYPE =
      new PackedType<>(new RecordCodec());

  private static final ThreadLocal<RecordWriter> WRITER =
      ThreadLocal.withInitial(() -> new RecordWriter(RecordFormat.AVRO));
  private static final ThreadLocal<List<SingleObject<? extends SpecificRecordBase>>> READERS =
      ThreadLocal.withInitial(
          () ->
              List.of(
                  new SingleObject<>(new StatusRecord()),
                  new SingleObject<>(new AlarmRecord()),
                  new SingleObject<>(new TableRecord()),
                  new SingleObject<>(new RejectedRecord())));

  @Override
  public Class<SpecificRecordBase> type() {
    return SpecificRecordBase.class;
  }

  @Override
  public void write(SpecificRecordBase record, PackedBytes out) {
    byte[] bytes = WRITER.get().write(record);
    out.putBytes(bytes, bytes.length);
  }

  @Override
  public SpecificRecordBase read(PackedBytes.Reader in) {
    byte[] bytes = in.nextBytes();
    return READERS.get().stream()
        .filter(reader -> reader.matches(bytes))
        .findAny()
        .orElseThrow()
        .decode(bytes);
  }
}
