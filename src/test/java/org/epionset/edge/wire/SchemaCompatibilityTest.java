package org.epionset.edge.wire;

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

/** Each released schema against every released version, which must never be edited. */
class SchemaCompatibilityTest {
  private static final File CURRENT = new File("schemas");
  private static final File RELEASED = new File("src/test/resources/released");

  static Stream<File> schemas() {
    return Stream.of(RELEASED.listFiles())
        .flatMap(release -> Stream.of(new File(release, "schemas").listFiles()))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("schemas")
  void oldAndNewProgramsReadEachOthersRecords(File file) throws IOException {
    Schema first = new Schema.Parser().parse(file);
    Schema current = new Schema.Parser().parse(new File(CURRENT, file.getName()));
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
  void theDecoderKnowsTheFirstVersionsFingerprint(File file) throws IOException {
    Schema first = new Schema.Parser().parse(file);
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
