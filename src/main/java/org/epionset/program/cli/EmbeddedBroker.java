package org.epionset.program.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A real single-node Kafka broker in this process, on 127.0.0.1. */
public final class EmbeddedBroker implements AutoCloseable {
  private final KafkaRaftServer server;
  private final String address;

  private EmbeddedBroker(KafkaRaftServer server, String address) {
    this.server = server;
    this.address = address;
  }

  public static EmbeddedBroker start(Path directory, int port, Map<String, String> overrides) {
    Properties config = format(directory, port, overrides);
    KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, "127.0.0.1:" + port);
  }

  /** Prepares the directory for a broker, whose configuration it writes to server.properties. */
  public static Properties format(Path directory, int port, Map<String, String> overrides) {
    String controller = "127.0.0.1:" + freePort();
    Properties config = new Properties();
    config.put("process.roles", "broker,controller");
    config.put("node.id", "1");
    config.put("controller.quorum.voters", "1@" + controller);
    config.put("controller.listener.names", "CONTROLLER");
    config.put("inter.broker.listener.name", "CLIENT");
    config.put("listeners", "CLIENT://127.0.0.1:" + port + ",CONTROLLER://" + controller);
    config.put("advertised.listeners", "CLIENT://127.0.0.1:" + port);
    config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    config.put("log.dirs", directory.resolve("log").toString());
    config.put("auto.create.topics.enable", "false");
    config.put("offsets.topic.replication.factor", "1");
    config.put("offsets.topic.num.partitions", "1");
    config.put("transaction.state.log.replication.factor", "1");
    config.put("transaction.state.log.min.isr", "1");
    config.put("transaction.state.log.num.partitions", "1");
    config.put("group.initial.rebalance.delay.ms", "0");
    config.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    config.putAll(overrides);
    Path file = directory.resolve("server.properties");
    try {
      Files.createDirectories(directory);
      try (Writer out = Files.newBufferedWriter(file)) {
        config.store(out, null);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String[] arguments = {
      "format", "--cluster-id=" + Uuid.randomUuid(), "--config", file.toString()
    };
    StorageTool.execute(
        arguments, new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    return config;
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String address() {
    return address;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
