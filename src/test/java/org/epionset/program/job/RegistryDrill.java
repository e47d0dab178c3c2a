package org.epionset.program.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.Records;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Confluent's framing in and out, with a real registry: Apicurio's, through its Confluent API. The
 * drills profile unpacks it.
 */
class RegistryDrill {
  private static final Path REGISTRY = Path.of("target", "registry").toAbsolutePath();

  @TempDir private Path scratch;

  @Test
  void recordsAreReadAndWrittenInItsFramingAndItsAbsenceRejectsNone() throws IOException {
    int port = EmbeddedBroker.freePort();
    String url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      Pipeline pipeline =
          Pipeline.create(
              broker.address(),
              scratch,
              "framed",
              Pipeline.GIVEN_MODEL + "kafka: {registry: {url: '" + url + "'}}");
      pipeline.command("calibrate", "--from-season", 2024);
      // The job must wait for the registry to write this count's alarm.
      try (DetectionJob job = pipeline.start()) {
        pipeline.with("kafka: {format: json}").send(SeriesId.of("Early"), 0, 300);
        await().atMost(PATIENCE).until(() -> job.status().equals("RUNNING"));
        try (ChildProcess registry = registry(port)) {
          await()
              .atMost(PATIENCE)
              .ignoreExceptions()
              .until(() -> Http.get(url + "/subjects").statusCode() == 200);
          pipeline.send(SeriesId.of("Own"), 0, 300);
          Schema wider =
              new Schema.Parser()
                  .parse(
                      ObservationRecord.getClassSchema()
                          .toString()
                          .replaceFirst(
                              "]}$",
                              ",{\"name\":\"site\",\"type\":\"string\",\"default\":\"\"}]}"));
          int id =
              new ObjectMapper()
                  .readTree(
                      Http.post(
                              url + "/subjects/framed.observations-value/versions",
                              JsonText.of(Map.of("schema", wider.toString())))
                          .body())
                  .get("id")
                  .asInt();
          byte[] own =
              Records.of(Observation.of(SeriesId.of("Wider"), Pipeline.SEASON.period(0), 300), null)
                  .toByteBuffer()
                  .array();
          try (TopicWriter publisher = pipeline.publisher()) {
            // The added field is an empty text, which is one zero byte.
            publisher.send(
                null,
                ByteBuffer.allocate(own.length - 4)
                    .put((byte) 0)
                    .putInt(id)
                    .put(own, 10, own.length - 10)
                    .array());
            publisher.send(null, new byte[] {0, 0, 0, 99, 99, 0});
          }
          pipeline.finish(job);
          assertThat(pipeline.alarms())
              .as("%s", registry)
              .extracting(AlarmRecord::getRegion)
              .containsExactlyInAnyOrder("Early", "Own", "Wider");
          assertThat(pipeline.rejections())
              .extracting(RejectedRecord::getReason)
              .containsExactly("the registry has no schema with the id 25443");
          byte[] alarm =
              TopicReader.readAll(pipeline.settings().kafka(), Topic.ALARMS, bytes -> bytes).get(0);
          assertThat(alarm[0]).isZero();
          assertThat(
                  new Schema.Parser()
                      .parse(
                          Http.json(url + "/schemas/ids/" + ByteBuffer.wrap(alarm).getInt(1))
                              .get("schema")
                              .asText()))
              .isEqualTo(AlarmRecord.getClassSchema());
          assertThat(Http.json(url + "/subjects").toString())
              .contains("framed.alarms-value", "framed.status-value", "framed.rejected-value");
        }
      }
    }
  }

  private ChildProcess registry(int port) throws IOException {
    try (Stream<Path> files =
        Files.find(REGISTRY, 2, (file, attributes) -> file.toString().endsWith("-runner.jar"))) {
      return ChildProcess.java(
          scratch.resolve("registry.log"),
          Map.of(),
          List.of(
              "-Dquarkus.http.host=127.0.0.1",
              "-Dquarkus.http.port=" + port,
              "-jar",
              files.findAny().orElseThrow().toString()));
    }
  }
}
