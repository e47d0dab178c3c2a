package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.temporal.Temporal;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.RecordFormat;
import org.jspecify.annotations.Nullable;

/** Writes records of any type in one format, for one thread. */
public final class RecordWriter {
  private final RecordFormat format;
  private final Map<Class<?>, SingleObject<SpecificRecordBase>> encoders = new HashMap<>();

  public RecordWriter(RecordFormat format) {
    this.format = format;
  }

  public byte[] write(SpecificRecordBase record) {
    return write(Envelope.of(record));
  }

  /** In Avro the facts are left to the headers. */
  public byte[] write(Envelope<?> envelope) {
    SpecificRecordBase record = envelope.record();
    if (format == RecordFormat.JSON) {
      return json(envelope).getBytes(StandardCharsets.UTF_8);
    }
    return encoders
        .computeIfAbsent(record.getClass(), type -> new SingleObject<>(record))
        .encode(record);
  }

  /**
   * Plain JSON, without Avro's union wrappers: dates in ISO 8601, and bytes as text where they are
   * UTF-8 or else, in a field whose name ends in Base64, as that.
   */
  public static String json(Envelope<?> envelope) {
    return JsonText.of(fields(envelope));
  }

  /** The keys and values of that JSON, in order. */
  public static Map<String, @Nullable Object> fields(Envelope<?> envelope) {
    SpecificRecordBase record = envelope.record();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (value instanceof ByteBuffer bytes) {
        putBytes(fields, field.name(), bytes);
      } else if (value instanceof Double number
          && number == Math.rint(number)
          && Math.abs(number) < 1e15) {
        fields.put(field.name(), number.longValue());
      } else {
        fields.put(field.name(), value instanceof Temporal ? value.toString() : value);
      }
    }
    Envelope.factsOf(record).forEach(fact -> fields.put(fact.name(), null));
    fields.putAll(envelope.facts());
    return fields;
  }

  private static void putBytes(
      Map<String, @Nullable Object> fields, String name, ByteBuffer bytes) {
    try {
      fields.put(name, StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate()).toString());
    } catch (CharacterCodingException e) {
      fields.put(name, null);
      fields.put(
          name + "Base64",
          StandardCharsets.US_ASCII
              .decode(Base64.getEncoder().encode(bytes.duplicate()))
              .toString());
    }
  }
}
