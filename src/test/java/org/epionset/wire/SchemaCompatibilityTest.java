package org.epionset.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each released schema against its first version, which must never be edited. */
class SchemaCompatibilityTest {
  private static final File CURRENT = new File("schemas");
  private static final File FIRST = new File("src/test/resources/released/1.0.0/schemas");

  static Stream<String> schemas() {
    return Stream.of(FIRST.list()).sorted();
  }

  @ParameterizedTest
  @MethodSource("schemas")
  void oldAndNewProgramsReadEachOthersRecords(String file) throws IOException {
    Schema first = new Schema.Parser().parse(new File(FIRST, file));
    Schema current = new Schema.Parser().parse(new File(CURRENT, file));
    assertThat(
            SchemaCompatibility.checkReaderWriterCompatibility(current, first)
                .getResult()
                .getIncompatibilities())
        .isEmpty();
    assertThat(
            SchemaCompatibility.checkReaderWriterCompatibility(first, current)
                .getResult()
                .getIncompatibilities())
        .isEmpty();
  }

  /**
   * Even a compatible change alters the fingerprint, and the decoder must then still know the old
   * one.
   */
  @ParameterizedTest
  @MethodSource("schemas")
  void theDecoderKnowsTheFirstVersionsFingerprint(String file) throws IOException {
    Schema first = new Schema.Parser().parse(new File(FIRST, file));
    byte[] header =
        ByteBuffer.allocate(10)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xc3)
            .put((byte) 1)
            .putLong(SchemaNormalization.parsingFingerprint64(first))
            .array();
    SpecificRecordBase example = (SpecificRecordBase) SpecificData.get().newRecord(null, first);
    assertThat(new SingleObject<>(example).matches(header)).isTrue();
  }
}
