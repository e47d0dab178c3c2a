package org.epionset.program.cli;

import org.epionset.edge.config.Settings;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.SettingsOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    name = "reannounce",
    description = "Have the detection job repeat its standing events, after a long outage.")
final class ReannounceCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;
  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    Settings settings = settingsFile.read(kafka);
    TopicWriter.requestReannouncement(settings.kafka(), settings.clock().instant());
    command
        .commandLine()
        .getErr()
        .println(
            "Requested. The detection job repeats its events and statuses, under their own ids, as"
                + " soon as it runs.");
  }
}
