package org.epionset.program.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.edge.config.KafkaSettings;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.kafka.TopicReader;
import org.epionset.edge.wire.Envelope;
import org.epionset.edge.wire.RecordReader;
import org.epionset.edge.wire.StandingEvents;
import org.epionset.engine.area.Hierarchy;
import org.epionset.program.cli.option.KafkaOptions;
import org.epionset.program.cli.option.SettingsOptions;
import org.epionset.program.cli.output.RecordOutput;
import org.epionset.program.live.LiveSeries;
import org.epionset.program.live.SeriesBoard;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(name = "alarms", description = "Print the events that stand in the alarm topic.")
final class AlarmsCommand implements Runnable {
  private static final Duration POLL = Duration.ofMillis(200);

  @CommandLine.Spec private CommandSpec command;

  @Option(names = "--format", paramLabel = "text|csv|json", description = "Default: text.")
  private RecordOutput.Format format = RecordOutput.Format.TEXT;

  @Option(
      names = "--all",
      description = "Print every record, with retractions and what they retract.")
  private boolean all;

  @Option(names = "--status", description = "Print each series' present state, not the events.")
  private boolean status;

  @Option(names = "--follow", description = "Then print each new record as it comes, until Ctrl-C.")
  private boolean follow;

  @Mixin private KafkaOptions kafka;
  @Mixin private SettingsOptions settingsFile;

  @Override
  public void run() {
    KafkaSettings settings = settingsFile.read(kafka).kafka();
    PrintWriter out = command.commandLine().getOut();
    try (TopicReader reader = new TopicReader(settings, status ? Topic.STATUS : Topic.ALARMS)) {
      if (status) {
        SeriesBoard board = new SeriesBoard(settings, Hierarchy.NONE);
        reader.readToEnd(board::takeStatus);
        List<Envelope<StatusRecord>> statuses =
            board.all().stream()
                .sorted(Comparator.comparing(LiveSeries::series))
                .map(LiveSeries::status)
                .filter(Objects::nonNull)
                .toList();
        if (follow) {
          follow(
              reader,
              new RecordReader<>(StatusRecord::new, settings),
              statuses,
              RecordOutput.statusLines(out, format));
        } else {
          RecordOutput.statuses(out, format, statuses);
        }
      } else {
        RecordReader<AlarmRecord> decoder = new RecordReader<>(AlarmRecord::new, settings);
        List<Envelope<AlarmRecord>> records = new ArrayList<>();
        reader.readToEnd(decoding(decoder, records::add));
        List<Envelope<AlarmRecord>> shown =
            all ? records : StandingEvents.of(records, Envelope::record);
        if (follow) {
          follow(reader, decoder, shown, RecordOutput.eventLines(out, format));
        } else {
          RecordOutput.events(out, format, shown);
        }
      }
    }
  }

  static List<Envelope<AlarmRecord>> records(KafkaSettings settings) {
    RecordReader<AlarmRecord> decoder = new RecordReader<>(AlarmRecord::new, settings);
    return TopicReader.readAll(
        settings,
        Topic.ALARMS,
        (value, headers) -> Envelope.withHeaders(decoder.read(value), headers));
  }

  /** Until the output is closed, as by the end of a pipe. Checking for that also flushes it. */
  private <T extends SpecificRecordBase> void follow(
      TopicReader reader,
      RecordReader<T> decoder,
      List<Envelope<T>> first,
      Consumer<Envelope<T>> printer) {
    first.forEach(printer);
    while (!command.commandLine().getOut().checkError()) {
      reader.poll(POLL, decoding(decoder, printer));
    }
  }

  private static <T extends SpecificRecordBase> Consumer<TopicEntry> decoding(
      RecordReader<T> decoder, Consumer<Envelope<T>> taker) {
    return entry -> {
      if (entry.value() != null) {
        taker.accept(Envelope.withHeaders(decoder.read(entry.value()), entry.headers()));
      }
    };
  }
}
