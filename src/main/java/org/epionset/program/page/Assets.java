package org.epionset.program.page;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.edge.config.JsonText;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.signal.Concern;

/** The styles, scripts and templates that the report and the live page are made of. */
public final class Assets {
  private static final List<String> STYLES = List.of("page.css", "figures.css", "map.css");
  private static final List<String> SCRIPTS =
      List.of(
          "drawing.js",
          "charts.js",
          "detail.js",
          "overview.js",
          "timeline.js",
          "seasons.js",
          "map.js");

  private Assets() {}

  /** The shared styles, and then those named. */
  public static String style(String... more) {
    return joined(STYLES, more);
  }

  /** The shared scripts, and then those named. */
  public static String script(String... more) {
    return joined(SCRIPTS, more);
  }

  /** Values are escaped unless the template says otherwise. */
  public static String render(String template, Map<String, Object> values) {
    Map<String, Object> reasons = new LinkedHashMap<>();
    Concern.REASONS.forEach(
        reason ->
            reasons.put(reason.word(), Map.of("label", reason.label(), "phrase", reason.phrase())));
    Map<String, Object> all = new HashMap<>(values);
    all.put("attention", JsonText.of(reasons));
    return fill(text(template + ".mustache"), all);
  }

  /** A watch's paragraphs on its method, from the template beside its descriptor, if it has one. */
  static String method(WatchType type, Map<String, Object> values) {
    String template = "method.mustache";
    return type.getClass().getResource(template) == null
        ? ""
        : fill(text(type.getClass(), template), values);
  }

  private static String fill(String template, Map<String, Object> values) {
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(text(name + ".mustache")))
        .compile(template)
        .execute(values);
  }

  private static String joined(List<String> shared, String... more) {
    return Stream.concat(shared.stream(), Stream.of(more))
        .map(Assets::text)
        .collect(Collectors.joining("\n"));
  }

  private static String text(String name) {
    return text(Assets.class, name);
  }

  private static String text(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      // A browser hashes the text after it has made line ends uniform.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
