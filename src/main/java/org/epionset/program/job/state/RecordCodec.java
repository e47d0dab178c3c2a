package org.epionset.program.job.state;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.wire.AnyRecordReader;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.engine.series.PackedBytes;

/** The jobs' output records, where they cross the network on their way to a sink. */
public record RecordCodec() implements Codec<Envelope<?>> {
  public static final TypeInformation<Envelope<?>> TYPE = new PackedType<>(new RecordCodec());

  private static final ThreadLocal<RecordWriter> WRITER =
      ThreadLocal.withInitial(() -> new RecordWriter(RecordFormat.AVRO));
  private static final ThreadLocal<AnyRecordReader> READER =
      ThreadLocal.withInitial(
          () -> new AnyRecordReader(new StatusRecord(), new AlarmRecord(), new RejectedRecord()));

  @Override
  @SuppressWarnings("unchecked") // A class literal cannot have a wildcard.
  public Class<Envelope<?>> type() {
    return (Class<Envelope<?>>) (Class<?>) Envelope.class;
  }

  @Override
  public void write(Envelope<?> envelope, PackedBytes out) {
    byte[] bytes = WRITER.get().write(envelope);
    out.putBytes(bytes, bytes.length);
    out.putFlag(envelope.tombstone());
    out.putLong(envelope.facts().size());
    envelope
        .facts()
        .forEach(
            (name, value) -> {
              out.putText(name);
              out.putText(value.toString());
            });
  }

  @Override
  public Envelope<?> read(PackedBytes.Reader in) {
    SpecificRecordBase record = READER.get().read(in.nextBytes());
    boolean tombstone = in.nextFlag();
    Map<String, String> facts = new HashMap<>();
    for (int left = in.nextInt(); left > 0; left--) {
      facts.put(in.nextText(), in.nextText());
    }
    return tombstone ? Envelope.tombstoneOf(record) : Envelope.withHeaders(record, facts);
  }
}
