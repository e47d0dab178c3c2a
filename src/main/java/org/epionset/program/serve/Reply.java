package org.epionset.program.serve;

import java.io.StringWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.epionset.edge.config.JsonText;
import org.jspecify.annotations.Nullable;

/**
 * What a route answers.
 *
 * @param headers further ones, which replace the usual ones of their names
 */
record Reply(int status, String type, String body, Map<String, String> headers) {
  Reply with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Reply(status, type, body, more);
  }

  /** The same as a file to save under that name. */
  Reply savedAs(String name) {
    return with("Content-Disposition", "attachment; filename=\"" + name + "\"");
  }

  static Reply of(String type, String body) {
    return new Reply(200, type, body, Map.of());
  }

  static Reply json(int status, Map<String, ? extends @Nullable Object> tree) {
    return new Reply(status, "application/json", JsonText.of(tree), Map.of());
  }

  static Reply error(int status, String message) {
    return json(status, Map.of("error", message));
  }

  static Reply csv(String name, Consumer<Writer> writer) {
    StringWriter out = new StringWriter();
    writer.accept(out);
    return of("text/csv", out.toString()).savedAs(name);
  }
}
