package org.epionset.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epionset.program.cli.EmbeddedBroker;

/** A standalone Flink cluster of separate processes on 127.0.0.1, from the Maven jars. */
public final class FlinkProcesses implements AutoCloseable {
  public static final Path SLIM_JAR = Path.of("target", "epionset-slim.jar").toAbsolutePath();

  static final String LOGGING =
      "-Dlog4j2.configurationFile="
          + Path.of("src/test/resources/log4j2-process.properties").toAbsolutePath();

  // What a Flink distribution holds, so that all else must come from the slim jar.
  private static final Pattern DISTRIBUTION =
      Pattern.compile(
          "(flink-(?!connector-kafka|test-utils|table|.*-tests)|commons-(cli|collections|compress|io|lang3|math3|text)|log4j|slf4j|kryo|reflectasm|objenesis|minlog|javassist|jsr305|snakeyaml-engine|frocksdbjni|snappy-java|lz4-java|async-profiler).*");

  private static final String MEMORY =
      "task.heap.size=384m task.off-heap.size=32m framework.heap.size=128m"
          + " framework.off-heap.size=64m managed.size=64m network.min=32m network.max=32m"
          + " jvm-metaspace.size=256m jvm-overhead.min=192m jvm-overhead.max=192m";

  private final Path folder;
  private final Map<String, String> environment;
  private final int restPort = EmbeddedBroker.freePort();
  private final List<ChildProcess> started = new ArrayList<>();

  /** The given options go on top of the defaults; addresses and memory are always this class's. */
  public FlinkProcesses(Path folder, Map<String, String> options, Map<String, String> variables)
      throws IOException {
    this.folder = folder;
    Map<String, String> config = new TreeMap<>();
    config.put("execution.checkpointing.dir", checkpoints().toUri().toString());
    config.put("restart-strategy.type", "fixed-delay");
    config.put("restart-strategy.fixed-delay.attempts", "1000");
    config.put("heartbeat.interval", "500ms");
    config.put("heartbeat.timeout", "20s");
    config.put("cluster.registration.max-timeout", "1s");
    config.put("cluster.registration.error-delay", "500ms");
    config.put("metrics.fetcher.update-interval", "500ms");
    config.putAll(options);
    for (String host :
        List.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address")) {
      config.put(host, "127.0.0.1");
    }
    config.put("rest.port", Integer.toString(restPort));
    config.put("jobmanager.rpc.port", Integer.toString(EmbeddedBroker.freePort()));
    config.put("io.tmp.dirs", Files.createDirectories(folder.resolve("tmp")).toString());
    config.put("web.tmpdir", folder.resolve("tmp").toString());
    config.put("taskmanager.cpu.cores", "1");
    Pattern.compile(" ")
        .splitAsStream(MEMORY)
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> config.put("taskmanager.memory." + pair[0], pair[1]));
    Files.write(
        folder.resolve("config.yaml"),
        config.entrySet().stream().map(entry -> entry.getKey() + ": " + entry.getValue()).toList());
    environment = new TreeMap<>(variables);
    environment.put("FLINK_CONF_DIR", folder.toString());
    environment.put("FLINK_LIB_DIR", Files.createDirectories(folder.resolve("lib")).toString());
  }

  public Path checkpoints() {
    return folder.resolve("checkpoints");
  }

  public ChildProcess startSession() {
    return start(
        "jobmanager",
        "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint",
        List.of("--configDir", folder.toString()));
  }

  /** What the official image's standalone-job does, with the slim jar in usrlib. */
  public ChildProcess startApplication(List<String> arguments) throws IOException {
    Path jar = Files.createDirectories(folder.resolve("usrlib")).resolve("epionset.jar");
    if (!Files.exists(jar)) {
      Files.copy(SLIM_JAR, jar);
    }
    return start(
        "jobmanager",
        "org.apache.flink.container.entrypoint.StandaloneApplicationClusterEntryPoint",
        Stream.concat(Stream.of("--configDir", folder.toString()), arguments.stream()).toList());
  }

  public ChildProcess startTaskManager() {
    return start(
        "taskmanager",
        "org.apache.flink.runtime.taskexecutor.TaskManagerRunner",
        List.of("--configDir", folder.toString()));
  }

  /** Runs bin/flink to its end. */
  public String client(Object... arguments) {
    await()
        .atMost(Pipeline.PATIENCE)
        .ignoreExceptions()
        .until(() -> rest("/overview").has("taskmanagers"));
    return start(
            "client",
            "org.apache.flink.client.cli.CliFrontend",
            Stream.of(arguments).map(Object::toString).toList())
        .succeed();
  }

  public JsonNode rest(String path) throws IOException {
    return Http.json("http://127.0.0.1:" + restPort + path);
  }

  public String runningJob() {
    return await()
        .atMost(Pipeline.PATIENCE)
        .ignoreExceptions()
        .until(
            () ->
                rest("/jobs").get("jobs").findParents("id").stream()
                    .filter(job -> job.get("status").asText().equals("RUNNING"))
                    .findAny()
                    .orElseThrow(),
            job -> true)
        .get("id")
        .asText();
  }

  /** Waits until the job, running, completes a checkpoint that began after this call. */
  public void awaitCheckpoint() {
    String path = "/jobs/" + runningJob() + "/checkpoints";
    long since = System.currentTimeMillis();
    await()
        .atMost(Pipeline.PATIENCE)
        .ignoreExceptions()
        .until(() -> rest(path).at("/latest/completed/trigger_timestamp").asLong() > since);
  }

  /** The REST path of the operator chain that holds the monitor. */
  public String monitorVertex() throws IOException {
    String job = "/jobs/" + runningJob();
    for (JsonNode vertex : rest(job).get("vertices")) {
      if (vertex.get("name").asText().startsWith("monitor")) {
        return job + "/vertices/" + vertex.get("id").asText();
      }
    }
    throw new AssertionError("the job has no monitor");
  }

  /** One of the product's metrics, summed over subtasks. */
  public long metric(String name) throws IOException {
    JsonNode values =
        rest(monitorVertex() + "/subtasks/metrics?agg=sum&get=monitor.epionset." + name);
    assertThat(values.size()).as("the metric %s", name).isOne();
    return values.get(0).get("sum").asLong();
  }

  public String allLogs() {
    return started.stream().map(ChildProcess::output).collect(Collectors.joining());
  }

  @Override
  public void close() {
    started.forEach(ChildProcess::close);
  }

  private ChildProcess start(String role, String mainClass, List<String> arguments) {
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(jar -> DISTRIBUTION.matcher(new File(jar).getName()).matches())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                LOGGING,
                "-Djava.io.tmpdir=" + folder.resolve("tmp"),
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-cp",
                classPath,
                mainClass));
    command.addAll(arguments);
    ChildProcess process =
        ChildProcess.java(
            folder.resolve(role + "-" + started.size() + ".log"), environment, command);
    started.add(process);
    return process;
  }
}
