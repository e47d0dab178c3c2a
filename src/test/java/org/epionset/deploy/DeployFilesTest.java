package org.epionset.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epionset.deploy.DeployFiles.manifest;
import static org.epionset.deploy.DeployFiles.origin;
import static org.epionset.deploy.DeployFiles.words;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import kafka.server.KafkaConfig;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.epionset.cli.Main;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Field;
import org.epionset.engine.settings.Spec;
import org.epionset.program.cli.CommandRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What can be checked without Docker or Kubernetes. ApplicationModeIT runs the Compose file's
 * commands.
 */
class DeployFilesTest {
  private final Spec detection = manifest("detection").section("spec");
  private final Spec calibrationPod =
      manifest("calibration")
          .section("spec")
          .section("jobTemplate")
          .section("spec")
          .section("template")
          .section("spec");

  @Test
  void theImageIsOfThisFlinkAndDoesNotRunAsRoot() throws IOException {
    String version = EnvironmentInformation.getVersion();
    assertThat(Files.readString(Path.of("docker", "Dockerfile")))
        .contains("FROM flink:" + version + "-java17")
        // The base image runs as flink.
        .containsSubsequence("FROM flink:", "USER root", "RUN mkdir /flink-data")
        .endsWith("USER 9999:9999\n");
    assertThat(detection.field("flinkVersion").text())
        .isEqualTo("v" + version.substring(0, version.lastIndexOf('.')).replace('.', '_'));
  }

  @Test
  void composePublishesPortsOnLoopbackOnly() {
    Spec services = DeployFiles.services();
    List<String> ports =
        services.keys().stream()
            .flatMap(name -> words(services.section(name).field("ports", List.of())).stream())
            .toList();
    assertThat(ports).isNotEmpty().allMatch(port -> port.startsWith("127.0.0.1:"));
  }

  @Test
  void composeConfiguresItsBrokerAsKafkaAndTheSettingsExpect() {
    Spec variables = DeployFiles.services().section("kafka").section("environment");
    Properties config = new Properties();
    variables
        .keys()
        .forEach(
            name ->
                config.put(
                    name.substring("KAFKA_".length()).toLowerCase(Locale.ROOT).replace('_', '.'),
                    variables.field(name).text()));
    assertThat(KafkaConfig.fromProps(config, false).values().keySet())
        .containsAll(config.stringPropertyNames());
    assertThat(config.getProperty("advertised.listeners"))
        .contains(
            "//"
                + Settings.of(SpecText.read(Path.of("docker", "settings.yaml"))).kafka().brokers());
  }

  @Test
  void flinkKnowsTheOptionsThatAreSet() throws IllegalAccessException {
    Set<String> known = new TreeSet<>();
    for (Class<?> options :
        List.of(
            CheckpointingOptions.class,
            CoreOptions.class,
            HighAvailabilityOptions.class,
            JobManagerOptions.class,
            TaskManagerOptions.class)) {
      for (java.lang.reflect.Field field : options.getFields()) {
        if (Modifier.isStatic(field.getModifiers())
            && field.get(null) instanceof ConfigOption<?> option) {
          known.add(option.key());
        }
      }
    }
    List<String> set = new ArrayList<>(detection.section("flinkConfiguration").keys());
    // These two belong to the operator and to a plugin.
    set.removeIf(
        key -> key.startsWith("kubernetes.operator.") || key.startsWith("metrics.reporter."));
    assertThat(known)
        .containsAll(set)
        .containsAll(DeployFiles.flinkProperties("jobmanager").keySet());
    assertThat(DeployFiles.flinkProperties("taskmanager"))
        .isEqualTo(DeployFiles.flinkProperties("jobmanager"));
  }

  @Test
  void theDetectionManifestRunsTheSlimJarWithItsSettings() throws IOException {
    Spec job = detection.section("job");
    assertThat(origin(job.field("jarURI").text().replace("local://", "")))
        .hasFileName("epionset-slim.jar");
    assertThat(job.field("entryClass").text()).isEqualTo(Main.class.getName());
    assertRunnable(words(job.field("args")), detection.section("podTemplate").section("spec"));
  }

  @Test
  void theCalibrationManifestRunsTheWholeJarWithItsSettings() throws IOException {
    List<String> command = words(container(calibrationPod).field("command"));
    int jar = command.indexOf("-jar") + 1;
    assertThat(origin(command.get(jar))).hasFileName("epionset.jar");
    assertRunnable(command.subList(jar + 1, command.size()), calibrationPod);
  }

  @ParameterizedTest
  @ValueSource(strings = {"serve", "notify"})
  void theServicesRunTheWholeJarInKubernetesAndInCompose(String name) throws IOException {
    Spec pod = manifest(name).section("spec").section("template").section("spec");
    List<String> command = words(container(pod).field("command"));
    int jar = command.indexOf("-jar") + 1;
    assertThat(origin(command.get(jar))).hasFileName("epionset.jar");
    assertThat(command.get(jar + 1)).isEqualTo(name);
    assertRunnable(command.subList(jar + 1, command.size()), pod);

    List<String> composed = words(DeployFiles.services().section(name).field("command"));
    assertThat(
            CommandRun.of(composed.subList(composed.indexOf(name), composed.size()).toArray())
                .err())
        .isEqualToIgnoringNewLines("epionset: /etc/epionset/settings.yaml: no such file");
  }

  /** The command is accepted, and its settings file and secret are where the pod puts them. */
  private static void assertRunnable(List<String> arguments, Spec pod) {
    String file = arguments.get(arguments.indexOf("--settings") + 1);
    assertThat(CommandRun.of(arguments.toArray()).err())
        .isEqualToIgnoringNewLines("epionset: " + file + ": no such file");

    Spec configMap = manifest("settings");
    Spec mount =
        find(
            container(pod).field("volumeMounts"),
            "mountPath",
            Path.of(file).getParent().toString());
    Spec volume = find(pod.field("volumes"), "name", mount.field("name").text());
    assertThat(volume.section("configMap").field("name").text())
        .isEqualTo(configMap.section("metadata").field("name").text());
    Settings settings =
        Settings.of(
            SpecText.fromYaml(
                configMap.section("data").field(Path.of(file).getFileName().toString()).text()));
    String variable = container(pod).field("env").items().get(0).spec().field("name").text();
    assertThat(settings.kafka().client().get("sasl.jaas.config"))
        .contains("${env:" + variable + "}");
  }

  private static Spec container(Spec pod) {
    return pod.field("containers").items(1).get(0).spec();
  }

  private static Spec find(Field list, String key, String value) {
    return list.items().stream()
        .map(Field::spec)
        .filter(item -> item.field(key).text().equals(value))
        .findAny()
        .orElseThrow();
  }
}
