package org.epionset.edge.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;

/**
 * One record type in Avro's single-object encoding, for one thread. Unlike the generated decoders
 * it checks a record's lengths before it allocates for them, and says why it refuses one.
 */
public final class SingleObject<T extends SpecificRecordBase> {
  static final int HEADER_LENGTH = 10;

  private final Schema schema;
  private final byte[] header;
  private final SpecificDatumWriter<T> writer;
  private final SpecificDatumReader<T> reader;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(buffer, null);
  private BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(new byte[0], null);

  /** Takes any instance of the type, such as an empty one. */
  public SingleObject(T example) {
    schema = example.getSchema();
    header = header(schema);
    writer = new SpecificDatumWriter<>(schema, example.getSpecificData());
    reader = new SpecificDatumReader<>(schema, schema, example.getSpecificData());
  }

  /** The two marker bytes, and then the schema's fingerprint. */
  static byte[] header(Schema schema) {
    return ByteBuffer.allocate(HEADER_LENGTH)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0xc3)
        .put((byte) 1)
        .putLong(SchemaNormalization.parsingFingerprint64(schema))
        .array();
  }

  public byte[] encode(T record) {
    try {
      buffer.reset();
      encoder.writeFixed(header);
      writer.write(record, encoder);
      encoder.flush();
      return buffer.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether the bytes claim to be of this type. */
  public boolean matches(byte[] bytes) {
    return bytes.length >= HEADER_LENGTH
        && Arrays.equals(bytes, 0, HEADER_LENGTH, header, 0, HEADER_LENGTH);
  }

  public T decode(byte[] bytes) {
    if (!matches(bytes)) {
      throw new BadInputException(mismatch(bytes));
    }
    return decode(bytes, HEADER_LENGTH, reader);
  }

  /** Decodes the record that starts at the offset, with a reader for the writer's schema. */
  T decode(byte[] bytes, int offset, SpecificDatumReader<T> resolving) {
    try {
      GenericDatumReader.skip(resolving.getSchema(), body(bytes, offset));
      if (decoder.isEnd()) {
        return resolving.read(null, body(bytes, offset));
      }
    } catch (IOException | RuntimeException e) {
      throw new BadInputException("the Avro " + schema.getName() + " is cut short or damaged", e);
    }
    throw new BadInputException("the Avro " + schema.getName() + " is followed by more bytes");
  }

  private BinaryDecoder body(byte[] bytes, int offset) {
    decoder = DecoderFactory.get().binaryDecoder(bytes, offset, bytes.length - offset, decoder);
    return decoder;
  }

  private String mismatch(byte[] bytes) {
    if (bytes.length >= HEADER_LENGTH && bytes[0] == header[0] && bytes[1] == header[1]) {
      return "unknown Avro schema with fingerprint "
          + fingerprint(bytes)
          + "; expected "
          + schema.getName()
          + ", "
          + fingerprint(header)
          + (schema.equals(ObservationRecord.getClassSchema())
              ? ", or a schema in the folder kafka.schemas"
              : "");
    }
    if (SchemaRegistry.isFramed(bytes)) {
      return "the record is in Confluent's Schema Registry framing (schema id "
          + SchemaRegistry.idOf(bytes)
          + "); set kafka.registry, or use Avro's single-object encoding";
    }
    return "the record is neither a JSON object nor Avro in single-object encoding";
  }

  private static String fingerprint(byte[] bytes) {
    return HexFormat.of().formatHex(bytes, 2, HEADER_LENGTH);
  }
}
