package org.epionset.testing;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epionset.program.cli.EmbeddedBroker;

/** A Kafka broker in a process of its own, which can be killed and started again. */
public final class BrokerProcess implements AutoCloseable {
  private final Path folder;
  private final int port = EmbeddedBroker.freePort();
  private ChildProcess process;
  private int starts;

  public BrokerProcess(Path folder) {
    this.folder = folder;
    // A killed broker may register again only once its old session has run out.
    EmbeddedBroker.format(
        folder,
        port,
        Map.of("broker.session.timeout.ms", "4000", "broker.heartbeat.interval.ms", "500"));
    start();
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  public void killAndRestart() {
    process.close();
    start();
  }

  @Override
  public void close() {
    process.close();
  }

  private void start() {
    List<String> arguments =
        List.of(
            FlinkProcesses.LOGGING,
            "-cp",
            System.getProperty("java.class.path"),
            "kafka.Kafka",
            folder.resolve("server.properties").toString());
    process = ChildProcess.java(folder.resolve("broker-" + ++starts + ".log"), Map.of(), arguments);
    await()
        .atMost(Pipeline.PATIENCE)
        .until(() -> process.output().contains("Kafka Server started"));
  }
}
