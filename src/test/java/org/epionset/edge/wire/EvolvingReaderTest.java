package org.epionset.edge.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The registry here is a stand-in written from the API's documentation. RegistryDrill uses a real
 * one.
 */
class EvolvingReaderTest {
  private static final Schema OWN = ObservationRecord.getClassSchema();
  private static final Schema WIDER =
      SchemaBuilder.record("ObservationRecord")
          .namespace("org.agency")
          .fields()
          .optionalString("laboratory")
          .requiredString("region")
          .name("date")
          .type(OWN.getField("date").schema())
          .noDefault()
          .requiredInt("cases")
          .endRecord();
  private static final Observation SENT =
      Observation.of(SeriesId.of("A"), WeekSystem.ISO.week(2025, 3), 7);

  @TempDir private Path folder;

  @Test
  void aCompatibleSchemaFromTheFolderIsRead() throws IOException {
    byte[] bytes =
        new BinaryMessageEncoder<GenericRecord>(GenericData.get(), WIDER).encode(record()).array();
    assertThatThrownBy(() -> decoder(Map.of()).decode(bytes, 0, 0, Long.MAX_VALUE / 2))
        .hasMessageContaining("kafka.schemas");
    Files.writeString(folder.resolve("wider.avsc"), WIDER.toString());
    assertThat(decoder(Map.of("schemas", folder)).decode(bytes, 0, 0, Long.MAX_VALUE / 2))
        .isEqualTo(SENT);
  }

  @ParameterizedTest
  @CsvSource({
    "\"region\", \"place\", missing default",
    "timestamp-millis, timestamp-micros, reportedAt is a timestamp-micros",
    "\"record\", \"rec\", is no Avro schema"
  })
  void aSchemaThatWouldBeMisreadIsRefusedByItsFile(String text, String replacement, String reason)
      throws IOException {
    Files.writeString(folder.resolve("other.avsc"), OWN.toString().replace(text, replacement));
    assertThatThrownBy(() -> decoder(Map.of("schemas", folder)))
        .hasMessageContainingAll("other.avsc", reason);
  }

  @Test
  void aRegistryThatFailsIsWaitedForAndOnlyItsOwnWordRejectsARecord() throws IOException {
    try (Receiver registry = new Receiver()) {
      List<Receiver.Response> answers =
          List.of(
              Receiver.Response.of(503),
              new Receiver.Response(404, Map.of(), "<html>proxy</html>"),
              new Receiver.Response(200, Map.of(), JsonText.of(Map.of("schema", WIDER.toString()))),
              new Receiver.Response(
                  404, Map.of(), "{\"error_code\":40403,\"message\":\"Schema not found\"}"));
      registry.answer(request -> answers.get(Math.min(3, registry.requests.size())));
      ObservationDecoder decoder =
          decoder(Map.of("registry", Map.of("url", registry.url() + "/", "login", "me:pass")));
      for (int time = 0; time < 2; time++) {
        assertThat(decoder.decode(framed(258), 0, 0, Long.MAX_VALUE / 2)).isEqualTo(SENT);
      }
      for (int time = 0; time < 2; time++) {
        assertThatThrownBy(() -> decoder.decode(framed(9), 0, 0, Long.MAX_VALUE / 2))
            .isInstanceOf(BadInputException.class)
            .hasMessageContaining("no schema with the id 9");
      }
      String query = "?format=resolved&subject=epionset.observations-value";
      assertThat(registry.requests)
          .extracting(Receiver.Request::path)
          .containsExactly(
              "/schemas/ids/258" + query,
              "/schemas/ids/258" + query,
              "/schemas/ids/258" + query,
              "/schemas/ids/9" + query,
              "/schemas/ids/9?format=resolved");
      assertThat(registry.requests.get(0).headers().get("authorization"))
          .containsExactly("Basic bWU6cGFzcw==");
    }
  }

  @Test
  void aSchemaMayBeNamedInAHeaderByItsGuid() throws IOException {
    try (Receiver registry = new Receiver()) {
      registry.answer(
          request ->
              new Receiver.Response(
                  200, Map.of(), JsonText.of(Map.of("schema", WIDER.toString()))));
      byte[] framed = framed(0);
      ConsumerRecord<byte[], byte[]> record =
          new ConsumerRecord<>("t", 0, 0, null, Arrays.copyOfRange(framed, 5, framed.length));
      record
          .headers()
          .add(
              "__value_schema_id",
              ByteBuffer.allocate(17).put((byte) 1).putLong(1).putLong(2).array());
      assertThat(
              decoder(Map.of("registry", Map.of("url", registry.url())))
                  .decode(TopicEntry.valueOf(record), 0, 0, Long.MAX_VALUE / 2))
          .isEqualTo(SENT);
      assertThat(registry.requests.get(0).path())
          .startsWith("/schemas/guids/00000000-0000-0001-0000-000000000002?");
      assertThatThrownBy(() -> decoder(Map.of()).decode(TopicEntry.valueOf(record), 0, 0, 0))
          .hasMessageContaining("set kafka.registry");
    }
  }

  @ParameterizedTest
  @CsvSource({"409", "40901", "42201"})
  void aSchemaThatTheRegistryRefusesIsNotWaitedFor(int code) throws IOException {
    try (Receiver registry = new Receiver()) {
      registry.answer(
          request ->
              new Receiver.Response(
                  409,
                  Map.of(),
                  JsonText.of(Map.of("error_code", code, "message", "incompatible"))));
      TopicEncoder encoder =
          new TopicEncoder(
              Settings.of(
                      Spec.of(Map.of("kafka", Map.of("registry", Map.of("url", registry.url())))))
                  .kafka());
      assertThatThrownBy(
              () -> encoder.encode(Topic.OBSERVATIONS, Envelope.of(Records.of(SENT, null))))
          .hasMessageContaining("refuses the schema");
    }
  }

  @Test
  void outputIsFramedUnderItsTopicsSubjectButTablesAreNot() throws IOException {
    try (Receiver registry = new Receiver()) {
      registry.answer(request -> new Receiver.Response(200, Map.of(), "{\"id\":258}"));
      TopicEncoder encoder =
          new TopicEncoder(
              Settings.of(
                      Spec.of(Map.of("kafka", Map.of("registry", Map.of("url", registry.url())))))
                  .kafka());
      ObservationRecord record = Records.of(SENT, null);
      byte[] plain = record.toByteBuffer().array();
      assertThat(encoder.encode(Topic.OBSERVATIONS, Envelope.of(record)))
          .startsWith(0, 0, 0, 1, 2)
          .endsWith(Arrays.copyOfRange(plain, 10, plain.length))
          .hasSize(plain.length - 5);
      assertThat(encoder.encode(Topic.TABLES, Envelope.of(record))).isEqualTo(plain);
      assertThat(registry.requests)
          .singleElement()
          .satisfies(
              request -> {
                assertThat(request.path())
                    .isEqualTo("/subjects/epionset.observations-value/versions");
                assertThat(new Schema.Parser().parse(request.json().get("schema").asText()))
                    .isEqualTo(OWN);
              });
    }
  }

  private static GenericRecord record() {
    GenericRecord record = new GenericData.Record(WIDER);
    record.put("laboratory", "L1");
    record.put("region", "A");
    record.put("date", SENT.period().lastEpochDay());
    record.put("cases", 7);
    return record;
  }

  private static byte[] framed(int id) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
    BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
    new GenericDatumWriter<GenericRecord>(WIDER).write(record(), encoder);
    return out.toByteArray();
  }

  private static ObservationDecoder decoder(Map<String, Object> kafka) {
    Settings settings = Settings.of(Spec.EMPTY.with("kafka", kafka));
    return new ObservationDecoder(settings.conventions(), settings.kafka());
  }
}
