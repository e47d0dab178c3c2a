package org.epionset.cli;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.cli.option.KafkaOptions;
import org.epionset.cli.option.SettingsOptions;
import org.epionset.cli.output.RecordOutput;
import org.epionset.config.KafkaSettings;
import org.epionset.config.Topic;
import org.epionset.job.kafka.TopicReader;
import org.epionset.series.SeriesId;
import org.epionset.wire.Envelope;
import org.epionset.wire.RecordReader;
import org.epionset.wire.StandingEvents;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(name = "alarms", description = "Print the events that stand in the alarm topic.")
final class AlarmsCommand implements Runnable {
  @CommandLine.Spec private CommandSpec command;

  @Option(names = "--format", paramLabel = "text|csv|json", description = "Default: text.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Option(
      names = "--all",
      description = "Print every record, with retractions and what they retract.")
  private boolean all;

  @Option(names = "--status", description = "Print each series' present state, not the events.")
  private boolean status;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    KafkaSettings settings = settingsFile.read(kafka).kafka();
    if (status) {
      RecordOutput.statuses(command.commandLine().getOut(), format, statuses(settings));
    } else {
      List<Envelope<AlarmRecord>> records = records(settings);
      RecordOutput.events(
          command.commandLine().getOut(),
          format,
          all ? records : StandingEvents.of(records, Envelope::record));
    }
  }

  static List<Envelope<AlarmRecord>> records(KafkaSettings settings) {
    RecordReader<AlarmRecord> decoder = new RecordReader<>(AlarmRecord::new);
    return TopicReader.readAll(
        settings,
        Topic.ALARMS,
        (value, headers) -> Envelope.withHeaders(decoder.read(value), headers));
  }

  private static List<Envelope<StatusRecord>> statuses(KafkaSettings settings) {
    Map<SeriesId, Envelope<StatusRecord>> latest = new TreeMap<>();
    RecordReader<StatusRecord> decoder = new RecordReader<>(StatusRecord::new);
    try (TopicReader reader = new TopicReader(settings, Topic.STATUS)) {
      reader.readToEnd(
          entry -> {
            if (entry.value() == null) {
              return;
            }
            StatusRecord status = decoder.read(entry.value());
            latest.put(
                new SeriesId(status.getRegion(), status.getIndicator()),
                Envelope.withHeaders(status, entry.headers()));
          });
    }
    return List.copyOf(latest.values());
  }
}
