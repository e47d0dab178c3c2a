package org.epionset.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.epionset.testing.Pipeline.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.epionset.edge.config.Settings;
import org.epionset.edge.config.SpecText;
import org.epionset.engine.settings.Spec;
import org.epionset.program.cli.CommandRun;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.ChildProcess;
import org.epionset.testing.FlinkProcesses;
import org.epionset.testing.Pipeline;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Compose file's commands as plain processes, against a broker that wants TLS and SASL. */
class ApplicationModeIT {
  private static final String PASSWORD = "correct-horse-battery";
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"epionset\""
          + " password=\"%s\"";
  // A secret that was made from a file keeps its line break.
  private static final Map<String, String> ENVIRONMENT = Map.of("KAFKA_PASSWORD", PASSWORD + "\n");

  @TempDir private static Path scratch;
  private static EmbeddedBroker broker;
  private static Path keys;

  @BeforeAll
  static void start() {
    keys = scratch.resolve("keys.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    ChildProcess.start(
            scratch.resolve("keytool.log"),
            Map.of(),
            List.of(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=broker",
                "-ext",
                "san=ip:127.0.0.1",
                "-storepass",
                "changeit",
                "-keystore",
                keys.toString()))
        .succeed();
    broker =
        EmbeddedBroker.start(
            scratch.resolve("kafka"),
            EmbeddedBroker.freePort(),
            Map.of(
                "listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                    LOGIN.formatted(PASSWORD) + " user_epionset=\"" + PASSWORD + "\";",
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", "changeit",
                "ssl.truststore.location", keys.toString(),
                "ssl.truststore.password", "changeit"));
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void theComposeCommandsRaiseTheExamplesAlarmsAndKeepTheSecret() throws IOException {
    Path settings =
        Files.writeString(
            scratch.resolve("settings.yaml"), SpecText.toJson(secured("${env:KAFKA_PASSWORD}")));
    String output = "";
    for (String service : List.of("topics", "publish", "calibrate")) {
      List<String> command = command(service, settings);
      assertThat(command.remove(0)).isEqualTo("java");
      command.add("--verbose");
      output +=
          ChildProcess.java(scratch.resolve(service + ".log"), ENVIRONMENT, command).succeed();
    }
    Map<String, String> options = DeployFiles.flinkProperties("jobmanager");
    options.replaceAll(
        (key, value) ->
            value.replace("file:///flink-data/", scratch.resolve("data").toUri() + "/"));
    try (FlinkProcesses flink =
        new FlinkProcesses(scratch.resolve("flink"), options, ENVIRONMENT)) {
      List<String> jobManager = command("jobmanager", settings);
      assertThat(jobManager.remove(0)).isEqualTo("standalone-job");
      flink.startApplication(jobManager);
      flink.startTaskManager();

      Files.writeString(
          Files.createDirectories(scratch.resolve("secrets")).resolve("kafka"), PASSWORD + "\r\n");
      Spec own = secured("${dir:" + scratch.resolve("secrets") + ":kafka}");
      Pipeline pipeline = new Pipeline(scratch.resolve("reader"), own, Settings.of(own)).with("");
      String expected =
          CommandRun.of(
                  "detect",
                  "examples/influenza-southern-germany.csv",
                  "--from-season",
                  "2003",
                  "--format",
                  "csv")
              .out();
      assertThat(expected).contains("ONSET", "END");
      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(pipeline.command("alarms", "--format", "csv").out())
                      .isEqualTo(expected));

      await()
          .atMost(PATIENCE)
          .untilAsserted(
              () -> assertThat(flink.metric("events")).isEqualTo(expected.lines().count() - 1));
      Map<String, Long> metrics =
          Map.of(
              "observations",
              4004L,
              "series",
              11L,
              "revisions",
              0L,
              "rejections",
              0L,
              "rejectedTables",
              0L,
              "silentSeries",
              0L,
              "uncalibratedSeries",
              0L,
              "unwatchedSeries",
              0L);
      assertThat(metrics).containsKeys(DeployFiles.alertedMetrics().toArray(String[]::new));
      for (Map.Entry<String, Long> metric : metrics.entrySet()) {
        assertThat(flink.metric(metric.getKey())).as(metric.getKey()).isEqualTo(metric.getValue());
      }
      String job = "/jobs/" + flink.runningJob();
      for (String page :
          List.of(
              "/jobmanager/config",
              "/jobmanager/environment",
              job,
              job + "/config",
              job + "/plan",
              job + "/jobmanager/config")) {
        output += flink.rest(page);
      }
      output += flink.allLogs();
    }
    assertThat(output).contains("sasl.jaas.config").doesNotContain(PASSWORD);
  }

  @Test
  void aWrongPasswordIsRefusedPlainlyAndNotShown() throws IOException {
    assertThat(topicsWith("wrong-staple").err())
        .contains("refused the login")
        .doesNotContain("wrong-staple");
    assertThat(topicsWith("wrong\" staple").err())
        .contains("sasl.jaas.config is missing or malformed")
        .doesNotContain("staple");
    assertThat(topicsWith("${env:EPIONSET_UNSET}").err())
        .contains("environment variable EPIONSET_UNSET, which is not set");
  }

  private static CommandRun topicsWith(String password) throws IOException {
    CommandRun run =
        CommandRun.of(
            "topics",
            "--settings",
            Files.writeString(scratch.resolve("wrong.yaml"), SpecText.toJson(secured(password))));
    assertThat(run.status()).isNotZero();
    return run;
  }

  private static Spec secured(String password) {
    Map<String, String> client =
        Map.of(
            "security.protocol", "SASL_SSL",
            "sasl.mechanism", "PLAIN",
            "sasl.jaas.config", LOGIN.formatted(password) + ";",
            "ssl.truststore.location", keys.toString(),
            "ssl.truststore.password", "changeit");
    Spec kafka =
        Spec.of(Map.of("brokers", broker.address(), "connectTimeout", "60s", "client", client));
    return SpecText.read(Path.of("docker", "settings.yaml"))
        .overlaidWith(Spec.EMPTY.with("kafka", kafka));
  }

  /**
   * A service's command, with each path in its container replaced by the file that would be there.
   */
  private static List<String> command(String service, Path settings) throws IOException {
    Spec container = DeployFiles.services().section(service);
    List<String> mounts = DeployFiles.words(container.field("volumes"));
    List<String> command = new ArrayList<>();
    for (String word : DeployFiles.words(container.field("command"))) {
      command.add(
          mounts.contains("./settings.yaml:" + word + ":ro")
              ? settings.toString()
              : word.startsWith("/") ? DeployFiles.origin(word).toString() : word);
    }
    return command;
  }
}
