package org.epionset.edge.wire;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads Avro that was written with any compatible schema: our own, one that the settings give, or
 * one that a registry holds. For one thread.
 */
final class EvolvingReader<T extends SpecificRecordBase> {
  private final T example;
  private final SingleObject<T> own;
  private final @Nullable SchemaRegistry registry;
  private final Map<ByteBuffer, SpecificDatumReader<T>> byHeader = new HashMap<>();
  private final String topic;
  private final Map<String, SpecificDatumReader<T>> byId = new HashMap<>();
  // A refusal is kept for a minute, since the registry may be a replica that lags.
  private final Cache<String, String> refusals =
      Caffeine.newBuilder()
          .expireAfterWrite(Duration.ofMinutes(1))
          .maximumSize(10_000)
          .executor(Runnable::run)
          .build();

  /** Takes the further schemas as a map from each file's name to its text. */
  EvolvingReader(
      T example, Map<String, String> schemas, @Nullable SchemaRegistry registry, String topic) {
    this.example = example;
    this.topic = topic;
    this.registry = registry;
    own = new SingleObject<>(example);
    schemas.forEach(
        (file, text) -> {
          SpecificDatumReader<T> reader = resolving(text, file);
          byHeader.put(ByteBuffer.wrap(SingleObject.header(reader.getSchema())), reader);
        });
  }

  T read(byte[] bytes) {
    if (registry != null && SchemaRegistry.isFramed(bytes)) {
      return own.decode(bytes, SchemaRegistry.frameLength(bytes), registered(bytes, registry));
    }
    SpecificDatumReader<T> other =
        own.matches(bytes)
            ? null
            : byHeader.get(
                ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, SingleObject.HEADER_LENGTH)));
    return other == null ? own.decode(bytes) : own.decode(bytes, SingleObject.HEADER_LENGTH, other);
  }

  private SpecificDatumReader<T> registered(byte[] framed, SchemaRegistry source) {
    return byId.computeIfAbsent(
        SchemaRegistry.idOf(framed),
        id -> {
          String refusal = refusals.getIfPresent(id);
          if (refusal != null) {
            throw new BadInputException(refusal);
          }
          try {
            return resolving(source.schema(framed, topic), "the registry's schema " + id);
          } catch (BadInputException e) {
            refusals.put(id, String.valueOf(e.getMessage()));
            throw e;
          }
        });
  }

  private SpecificDatumReader<T> resolving(String text, String place) {
    Schema reader = example.getSchema();
    Schema writer;
    try {
      writer = new Schema.Parser().parse(text);
    } catch (AvroRuntimeException e) {
      throw new BadInputException(
          place + " is no Avro schema: " + BadInputException.quote(String.valueOf(e.getMessage())),
          e);
    }
    List<String> faults = new ArrayList<>();
    SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities()
        .forEach(
            each ->
                faults.add(
                    each.getType().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                        + " ("
                        + each.getMessage()
                        + ")"));
    if (faults.isEmpty()) {
      // Avro does not compare logical types, and would read microseconds as milliseconds.
      for (Schema.Field field : reader.getFields()) {
        Schema.Field written =
            writer.getType() == Schema.Type.RECORD ? writer.getField(field.name()) : null;
        if (written != null
            && !logicalTypes(field.schema()).containsAll(logicalTypes(written.schema()))) {
          faults.add(field.name() + " is a " + String.join(" or ", logicalTypes(written.schema())));
        }
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(
          place + " cannot be read as " + reader.getName() + ": " + String.join("; ", faults));
    }
    return new SpecificDatumReader<>(writer, reader, example.getSpecificData());
  }

  private static List<String> logicalTypes(Schema type) {
    return (type.isUnion() ? type.getTypes() : List.of(type))
        .stream().map(each -> each.getProp("logicalType")).filter(Objects::nonNull).toList();
  }
}
