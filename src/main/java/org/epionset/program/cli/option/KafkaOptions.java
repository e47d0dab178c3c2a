package org.epionset.program.cli.option;

import org.epionset.edge.config.RecordFormat;
import org.epionset.engine.settings.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the topics are. */
public final class KafkaOptions implements SettingsOptions.Flags {
  @Option(
      names = "--brokers",
      paramLabel = "HOST:PORT",
      description = "Kafka's bootstrap servers. Default: 127.0.0.1:9092.")
  private @Nullable String brokers;

  @Option(
      names = "--prefix",
      paramLabel = "NAME",
      description = "What the topics' names begin with. Default: epionset.")
  private @Nullable String prefix;

  @Option(
      names = "--records",
      paramLabel = "avro|json",
      description = "How to write records. Default: avro.")
  private @Nullable RecordFormat format;

  @Override
  public Spec applyTo(Spec settings) {
    Spec located =
        SettingsOptions.set(
            SettingsOptions.set(settings, "kafka.brokers", brokers), "kafka.prefix", prefix);
    return SettingsOptions.set(located, "kafka.format", format);
  }
}
