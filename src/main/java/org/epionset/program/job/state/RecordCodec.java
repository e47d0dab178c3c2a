package org.epionset.program.job.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.DelayRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.avro.TableRecord;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.SingleObject;
import org.epionset.engine.series.PackedBytes;

/** The jobs' output records, where they cross the network on their way to a sink. */
public record RecordCodec() implements Codec<Envelope<?>> {
  public static final TypeInformation<Envelope<?>> TYPE = new PackedType<>(new RecordCodec());

  private static final ThreadLocal<RecordWriter> WRITER =
      ThreadLocal.withInitial(() -> new RecordWriter(RecordFormat.AVRO));
  private static final ThreadLocal<List<SingleObject<? extends SpecificRecordBase>>> READERS =
      ThreadLocal.withInitial(
          () ->
              List.of(
                  new SingleObject<>(new StatusRecord()),
                  new SingleObject<>(new AlarmRecord()),
                  new SingleObject<>(new TableRecord()),
                  new SingleObject<>(new DelayRecord()),
                  new SingleObject<>(new RejectedRecord())));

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
    byte[] bytes = in.nextBytes();
    SpecificRecordBase record =
        READERS.get().stream()
            .filter(reader -> reader.matches(bytes))
            .findAny()
            .orElseThrow()
            .decode(bytes);
    boolean tombstone = in.nextFlag();
    Map<String, String> facts = new HashMap<>();
    for (int left = in.nextInt(); left > 0; left--) {
      facts.put(in.nextText(), in.nextText());
    }
    return tombstone ? Envelope.tombstoneOf(record) : Envelope.withHeaders(record, facts);
  }
}
