package org.epionset.program.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.config.Topic;
import org.epionset.edge.kafka.TopicWriter;
import org.epionset.edge.wire.RecordReader;
import org.epionset.program.cli.EmbeddedBroker;
import org.epionset.testing.Pipeline;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.threeten.extra.YearWeek;

/** Each release's savepoint, taken in mid-season on the heap at parallelism 2. */
class SavepointCompatibilityIT {

  @TempDir private Path scratch;

  @ParameterizedTest
  @CsvSource({"1.0.0, 1, heap", "1.0.0, 3, rocksdb", "1.1.0, 3, rocksdb", "1.2.0, 3, rocksdb"})
  void continuesToTheEventsOfAnUndisturbedRun(String release, int parallelism, String backend)
      throws IOException {
    Path savepoint = ReleasedFiles.ALL.resolve(release).resolve("savepoint");
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(scratch.resolve("kafka"), EmbeddedBroker.freePort(), Map.of())) {
      Pipeline pipeline =
          Pipeline.create(broker.address(), scratch, "released", ReleasedFiles.SETTINGS)
              .with(ReleasedFiles.areas(savepoint))
              .with("flink: {parallelism: %d, stateBackend: %s}".formatted(parallelism, backend));
      fillUpToTheSavedOffsets(pipeline, savepoint);
      pipeline.command("publish", savepoint.resolve("counts-after.csv"));
      try (DetectionJob job = DetectionJob.startEmbedded(pipeline.settings(), savepoint)) {
        pipeline.finish(job);
      }
      RecordReader<AlarmRecord> reader =
          new RecordReader<>(AlarmRecord::new, pipeline.settings().kafka());
      List<AlarmRecord> records = new ArrayList<>();
      Files.readAllLines(savepoint.resolve("events-before.jsonl"))
          .forEach(line -> records.add(reader.read(line.getBytes(UTF_8))));
      records.addAll(pipeline.alarms());
      assertThat(Pipeline.standing(records))
          .usingElementComparator(
              (now, then) ->
                  now.equals(then) || (release.equals("1.1.0") && isRiseAWeekEarlier(now, then))
                      ? 0
                      : 1)
          .containsExactlyElementsOf(
              Files.readAllLines(savepoint.resolve("standing-at-the-end.txt")));
      assertThat(records)
          .extracting(record -> record.getId() + record.getRevision())
          .doesNotHaveDuplicates();
      assertThat(pipeline.alarms())
          .filteredOn(record -> record.getRetracts() != null)
          .extracting(AlarmRecord::getSeason)
          .contains(2021, 2022);
      assertThat(pipeline.rejections()).isEmpty();
    }
  }

  /** Revised counts are judged by today's wave watch, which can be quicker than that of 1.1.0. */
  private static boolean isRiseAWeekEarlier(String now, String then) {
    String[] words = then.split(" ", -1);
    return words[2].equals("RISE")
        && now.startsWith(
            String.join(
                " ",
                words[0],
                words[1],
                "RISE",
                YearWeek.parse(words[3]).minusWeeks(1).toString()));
  }

  /** With rubbish, so that tables and earlier counts can come from the savepoint alone. */
  private static void fillUpToTheSavedOffsets(Pipeline pipeline, Path savepoint)
      throws IOException {
    Properties offsets = new Properties();
    try (Reader in = Files.newBufferedReader(savepoint.resolve("offsets.properties"))) {
      offsets.load(in);
    }
    for (Topic topic : List.of(Topic.OBSERVATIONS, Topic.TABLES)) {
      try (TopicWriter publisher = new TopicWriter(pipeline.settings().kafka(), topic)) {
        for (int offset = 0;
            offset < Integer.parseInt(offsets.getProperty(topic.role()));
            offset++) {
          publisher.send(("key " + offset).getBytes(UTF_8), "rubbish".getBytes(UTF_8));
        }
      }
    }
  }
}
