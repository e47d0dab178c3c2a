package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/**
 * Reads back the alarm, status and rejected records of a {@link RecordWriter}, in either format.
 */
public final class RecordReader<T extends SpecificRecordBase> {
  private final Supplier<T> empty;
  private final EvolvingReader<T> avro;

  public RecordReader(Supplier<T> empty, KafkaSettings kafka) {
    this.empty = empty;
    avro = new EvolvingReader<>(empty.get(), Map.of(), SchemaRegistry.of(kafka));
  }

  public T read(byte[] bytes) {
    if (bytes.length == 0 || bytes[0] != '{') {
      return avro.read(bytes);
    }
    Spec json = SpecText.fromJson(new String(bytes, StandardCharsets.UTF_8));
    T record = empty.get();
    for (Schema.Field field : record.getSchema().getFields()) {
      if (json.has(field.name())) {
        Schema type = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
        record.put(field.pos(), value(json.field(field.name()), type));
      } else if (field.hasDefaultValue()) {
        record.put(field.pos(), record.getSpecificData().getDefaultValue(field));
      } else {
        throw new BadInputException("the JSON has no " + field.name());
      }
    }
    return record;
  }

  private static Object value(Field field, Schema type) {
    if (type.getLogicalType() instanceof LogicalTypes.Date) {
      try {
        return LocalDate.parse(field.text());
      } catch (DateTimeException e) {
        throw field.mustBe("a date");
      }
    }
    return switch (type.getType()) {
      case INT -> Integer.valueOf(field.integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
      case LONG -> Long.valueOf((long) field.number());
      case DOUBLE -> Double.valueOf(field.number());
      case BOOLEAN -> Boolean.valueOf(field.flag());
      case BYTES -> ByteBuffer.wrap(field.text().getBytes(StandardCharsets.UTF_8));
      default -> field.text();
    };
  }
}
