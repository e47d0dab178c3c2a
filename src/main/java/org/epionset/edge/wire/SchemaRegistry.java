package org.epionset.edge.wire;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.RegistrySettings;
import org.epionset.edge.config.Secrets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A registry with Confluent's API, and its framing: a zero byte, the schema's id in four bytes, and
 * then the record. A 1 and a GUID may stand for the id, and either may come in a header. While the
 * registry does not answer, every call waits.
 */
final class SchemaRegistry {
  private static final int ID_LENGTH = 5;
  private static final int GUID_LENGTH = 17;

  private static final Logger LOG = LoggerFactory.getLogger(SchemaRegistry.class);
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  // The codes for a subject and for a schema.
  private static final Set<Integer> NOT_FOUND = Set.of(40401, 40403);

  private final RegistrySettings settings;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
  private final Map<String, Integer> ids = new HashMap<>();

  private SchemaRegistry(RegistrySettings settings) {
    this.settings = settings;
  }

  static @Nullable SchemaRegistry of(KafkaSettings kafka) {
    return kafka.registry() == null ? null : new SchemaRegistry(kafka.registry());
  }

  static boolean isFramed(byte[] bytes) {
    return bytes.length >= ID_LENGTH
        && bytes.length >= frameLength(bytes)
        && (bytes[0] == 0 || bytes[0] == 1);
  }

  static int frameLength(byte[] framed) {
    return framed[0] == 0 ? ID_LENGTH : GUID_LENGTH;
  }

  /** The id or the GUID, as text. */
  static String idOf(byte[] framed) {
    ByteBuffer id = ByteBuffer.wrap(framed).position(1);
    return framed[0] == 0
        ? Integer.toString(id.getInt())
        : new UUID(id.getLong(), id.getLong()).toString();
  }

  /**
   * A record in single-object encoding, framed for the topic, under whose subject its schema is
   * registered.
   */
  byte[] frame(String topic, Schema schema, byte[] singleObject) {
    int id = ids.computeIfAbsent(topic, unused -> register(topic + "-value", schema));
    int length = singleObject.length - SingleObject.HEADER_LENGTH;
    return ByteBuffer.allocate(ID_LENGTH + length)
        .put((byte) 0)
        .putInt(id)
        .put(singleObject, SingleObject.HEADER_LENGTH, length)
        .array();
  }

  /**
   * The text of a record's schema, with its references resolved. The topic's subject leads to the
   * right context.
   *
   * @throws BadInputException only if the registry itself says that it has none of that id
   */
  String schema(byte[] framed, String topic) {
    String id = idOf(framed);
    String path = (framed[0] == 0 ? "/schemas/ids/" : "/schemas/guids/") + id + "?format=resolved";
    // Any other 404 may come from a proxy or a wrong address.
    Predicate<JsonFields> isFinal =
        body -> body.has("schema") || NOT_FOUND.contains(errorCode(body));
    JsonFields answer = call(path + "&subject=" + topic + "-value", null, isFinal);
    // A producer may name its subjects otherwise.
    answer = answer.has("schema") ? answer : call(path, null, isFinal);
    if (!answer.has("schema")) {
      throw new BadInputException("the registry has no schema with the id " + id);
    }
    return answer.text("schema");
  }

  private int register(String subject, Schema schema) {
    // 409 or 409xx is a schema that is incompatible with the subject's, and 422xx one that is
    // invalid.
    JsonFields answer =
        call(
            "/subjects/" + subject + "/versions",
            JsonText.of(Map.of("schema", schema.toString())),
            body ->
                body.has("id")
                    || errorCode(body) == 409
                    || errorCode(body) / 100 == 409
                    || errorCode(body) / 100 == 422);
    if (!answer.has("id")) {
      throw new UnavailableException(
          "the registry refuses the schema of "
              + subject
              + ": "
              + BadInputException.quote(answer.text("message", "")));
    }
    return (int) answer.whole("id", 0, Integer.MAX_VALUE);
  }

  private JsonFields call(String path, @Nullable String posted, Predicate<JsonFields> isFinal) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(settings.url() + path))
            .timeout(TIMEOUT)
            .header("Accept", MEDIA_TYPE + ", application/json");
    if (posted != null) {
      request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(posted));
    }
    try {
      for (int failures = 1; ; failures++) {
        String fault;
        try {
          if (settings.login() != null) {
            request.setHeader(
                "Authorization",
                Secrets.basicAuthorization(
                    Secrets.resolve(settings.login(), "kafka.registry.login")));
          }
          HttpResponse<String> response =
              http.send(request.build(), HttpResponse.BodyHandlers.ofString());
          String text = response.body();
          JsonFields body = JsonFields.parse(text.stripLeading().startsWith("{") ? text : "{}");
          if (isFinal.test(body)) {
            return body;
          }
          fault = "it answers with HTTP " + response.statusCode();
        } catch (IOException | BadInputException e) {
          fault = e.toString();
        }
        LOG.warn("Waiting for the schema registry at {}: {}", settings.url(), fault);
        Thread.sleep(BackOff.after(failures).toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("interrupted while waiting for the schema registry", e);
    }
  }

  private static int errorCode(JsonFields body) {
    return body.node().path("error_code").intValue();
  }
}
