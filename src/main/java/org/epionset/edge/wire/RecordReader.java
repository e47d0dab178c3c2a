package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;

/**
 * Reads back the alarm, status and rejected records of a {@link RecordWriter}, in either format.
 */
public final class RecordReader<T extends SpecificRecordBase> {
  private final Supplier<T> empty;
  private final EvolvingReader<T> avro;

  public RecordReader(Supplier<T> empty, KafkaSettings kafka) {
    this.empty = empty;
    T example = empty.get();
    Topic topic =
        example instanceof AlarmRecord
            ? Topic.ALARMS
            : example instanceof StatusRecord ? Topic.STATUS : Topic.REJECTED;
    avro = new EvolvingReader<>(example, Map.of(), SchemaRegistry.of(kafka), kafka.name(topic));
  }

  public T read(byte[] bytes) {
    if (bytes.length == 0 || bytes[0] != '{') {
      return avro.read(bytes);
    }
    JsonFields json = JsonFields.parse(new String(bytes, StandardCharsets.UTF_8));
    T record = empty.get();
    for (Schema.Field field : record.getSchema().getFields()) {
      if (json.has(field.name())) {
        Schema type = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
        record.put(field.pos(), value(json, field.name(), type));
      } else if (field.hasDefaultValue()) {
        record.put(field.pos(), record.getSpecificData().getDefaultValue(field));
      } else {
        throw new BadInputException("the JSON has no " + field.name());
      }
    }
    return record;
  }

  private static Object value(JsonFields json, String key, Schema type) {
    if (type.getLogicalType() instanceof LogicalTypes.Date) {
      return json.date(key);
    }
    return switch (type.getType()) {
      case INT -> Integer.valueOf((int) json.whole(key, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case LONG -> Long.valueOf((long) json.number(key));
      case DOUBLE -> Double.valueOf(json.number(key));
      case BOOLEAN -> Boolean.valueOf(json.flag(key));
      case BYTES -> ByteBuffer.wrap(json.text(key).getBytes(StandardCharsets.UTF_8));
      default -> json.text(key);
    };
  }
}
