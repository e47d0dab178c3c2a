package org.epionset.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;

/** The Docker and Kubernetes files, read for what they would run. */
final class DeployFiles {
  private DeployFiles() {}

  static Spec services() {
    return SpecText.read(Path.of("docker", "compose.yaml")).section("services");
  }

  static Spec manifest(String name) {
    return SpecText.read(Path.of("deploy", "kubernetes", name + ".yaml"));
  }

  static List<String> words(Field list) {
    return list.items().stream().map(Field::text).toList();
  }

  static Map<String, String> flinkProperties(String service) {
    Spec properties =
        SpecText.fromYaml(
            services().section(service).section("environment").field("FLINK_PROPERTIES").text());
    Map<String, String> options = new TreeMap<>();
    properties.keys().forEach(key -> options.put(key, properties.field(key).text()));
    return options;
  }

  /** The file of this repository that the Dockerfile copies to a path in the image. */
  static Path origin(String inImage) throws IOException {
    String dockerfile = Files.readString(Path.of("docker", "Dockerfile"));
    return Pattern.compile("(?m)^COPY (?:--from=build /build/)?(\\S+) (/\\S+)$")
        .matcher(dockerfile)
        .results()
        .filter(copy -> Path.of(inImage).startsWith(copy.group(2)))
        .map(
            copy ->
                Path.of(copy.group(1))
                    .resolve(Path.of(copy.group(2)).relativize(Path.of(inImage)))
                    .toAbsolutePath())
        .findAny()
        .orElseThrow(() -> new AssertionError("the image has no " + inImage));
  }

  /** The product's metrics that the alert rules rely on. */
  static List<String> alertedMetrics() throws IOException {
    String rules = Files.readString(Path.of("deploy", "prometheus", "alerts.yaml"));
    return Pattern.compile("operator_epionset_(\\w+)")
        .matcher(rules)
        .results()
        .map(name -> name.group(1))
        .distinct()
        .toList();
  }
}
