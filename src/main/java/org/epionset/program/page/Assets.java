package org.epionset.program.page;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The styles, scripts and templates that the report and the live page are made of. */
public final class Assets {
  private static final List<String> STYLES = List.of("page.css", "figures.css", "map.css");
  private static final List<String> SCRIPTS =
      List.of(
          "drawing.js",
          "charts.js",
          "detail.js",
          "overview.js",
          "waves.js",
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
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> new StringReader(text(name + ".mustache")))
        .compile(text(template + ".mustache"))
        .execute(values);
  }

  private static String joined(List<String> shared, String... more) {
    return Stream.concat(shared.stream(), Stream.of(more))
        .map(Assets::text)
        .collect(Collectors.joining("\n"));
  }

  private static String text(String name) {
    try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
      // A browser hashes the text after it has made line ends uniform.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
