package org.epionset.program.page;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.engine.plugin.WatchType;

/** The styles, scripts and templates that the report and the live page are made of. */
public final class Assets {
  private static final List<String> STYLES =
      List.of("page.css", "lists.css", "figures.css", "map.css");
  private static final List<String> SCRIPTS =
      List.of(
          "words.js",
          "address.js",
          "source.js",
          "drawing.js",
          "charts.js",
          "review.js",
          "signals.js",
          "series.js",
          "detail.js",
          "map.js",
          "app.js");
  private static final String PREACT = "/META-INF/resources/webjars/preact/";

  private Assets() {}

  public static String style() {
    return STYLES.stream().map(Assets::text).collect(Collectors.joining("\n"));
  }

  /** Preact with its licence, and then the page's own scripts. */
  public static String script() {
    Properties webJar = new Properties();
    try {
      webJar.load(new StringReader(text("/META-INF/maven/org.webjars.npm/preact/pom.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String folder = PREACT + webJar.getProperty("version");
    return Stream.concat(
            Stream.of(
                    "/* Preact\n" + text(folder + "/LICENSE") + "*/",
                    text(folder + "/dist/preact.umd.js"),
                    text(folder + "/hooks/dist/hooks.umd.js"))
                // The library looks for the window in "this", which a module leaves undefined.
                .map(
                    code ->
                        "(function () {"
                            + code.replaceAll("//# sourceMappingURL=.*", "")
                            + "\n}).call(self);"),
            SCRIPTS.stream().map(Assets::text))
        .collect(Collectors.joining("\n"));
  }

  /** Values are escaped unless the template says otherwise. */
  static String render(String template, Map<String, Object> values) {
    return fill(text(template + ".mustache"), values);
  }

  /**
   * SHA-256 in Base64, by which a Content-Security-Policy allows a style or a script in the page.
   */
  public static String hash(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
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

  static String text(String name) {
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
