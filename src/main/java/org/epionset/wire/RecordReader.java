package org.epionset.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.function.Supplier;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.config.Field;
import org.epionset.config.Spec;
import org.epionset.config.SpecText;

/**
 * Reads back the alarm, status and rejected records of a {@link RecordWriter}, in either format.
 */
public final class RecordReader<T extends SpecificRecordBase> {
  private final Supplier<T> empty;
  private final SingleObject<T> avro;

  public RecordReader(Supplier<T> empty) {
    this.empty = empty;
    avro = new SingleObject<>(empty.get());
  }

  public T read(byte[] bytes) {
    if (bytes.length == 0 || bytes[0] != '{') {
      return avro.decode(bytes);
    }
    Spec json = SpecText.fromJson(new String(bytes, StandardCharsets.UTF_8));
    T record = empty.get();
    for (Schema.Field field : record.getSchema().getFields()) {
      if (json.has(field.name())) {
        Schema type = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
        record.put(field.pos(), value(json.field(field.name()), type));
      }
    }
    return record;
  }

  private static Object value(Field field, Schema type) {
    if (type.getLogicalType() instanceof LogicalTypes.Date) {
      return LocalDate.parse(field.text());
    }
    return switch (type.getType()) {
      case INT -> Integer.valueOf(field.text());
      case LONG -> Long.valueOf(field.text());
      case DOUBLE -> Double.valueOf(field.number());
      case BOOLEAN -> Boolean.valueOf(field.flag());
      case BYTES -> ByteBuffer.wrap(field.text().getBytes(StandardCharsets.UTF_8));
      default -> field.text();
    };
  }
}
