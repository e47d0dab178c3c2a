package org.epionset.program.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Map;
import java.util.function.Consumer;
import org.epionset.edge.config.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * What a route answers.
 *
 * @param download the name of the file to save it as, if it is one
 */
record Reply(int status, String type, String body, @Nullable String download) {
  static Reply of(String type, String body) {
    return new Reply(200, type, body, null);
  }

  static Reply json(int status, Map<String, ? extends @Nullable Object> tree) {
    return new Reply(status, "application/json", JsonText.of(tree), null);
  }

  static Reply json(JsonNode tree) {
    return of("application/json", tree.toString());
  }

  static Reply error(int status, String message) {
    return json(status, Map.of("error", message));
  }

  static Reply csv(String name, Consumer<Writer> writer) {
    StringWriter out = new StringWriter();
    writer.accept(out);
    return new Reply(200, "text/csv", out.toString(), name);
  }
}
