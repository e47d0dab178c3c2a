package org.epionset.program.job.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.avro.TableRecord;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.wire.RecordWriter;
import org.epionset.edge.wire.plan.PlanRecords;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeasonValues;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.season.SeasonState;
import org.epionset.engine.watch.season.SeasonWatch;
import org.epionset.engine.watch.season.YearPlan;
import org.epionset.math.calendar.PeriodUnit;
import org.epionset.math.calendar.Season;
import org.epionset.math.calendar.SeasonCalendar;
import org.epionset.math.calendar.SeasonChoice;
import org.epionset.testing.Damage;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.junit.jupiter.api.Test;

class PlanDeserializerTest {
  private static final Season SEASON = SyntheticFeed.CALENDAR.season(2024, PeriodUnit.ISO_WEEK);

  private final TableRecord table = Tables.record(SeriesId.of("a/b", "flu"), SEASON, 100, 220);

  @Test
  void anUnknownFormatVersionIsRefusedByName() {
    table.getContent().setFormatVersion(9);
    assertThat(reason(table)).contains("format version 9");
  }

  @Test
  void aTableForAnotherSeasonIsRefusedWithTheCure() {
    assertThat(
            reason(
                Tables.record(
                    SeriesId.ALL,
                    SeasonCalendar.of("18-39").season(2024, PeriodUnit.ISO_WEEK),
                    100,
                    220)))
        .contains("same season settings");
  }

  @Test
  void aTombstoneRemovesTheTableOfItsKey() {
    byte[] key = "2024/ISO_WEEK/a/b\u001fflu".getBytes(StandardCharsets.UTF_8);
    PlanEntry entry = ((MonitorInput.Plan) read(key, null)).entry();
    assertThat(entry.isRemoved()).isTrue();
    assertThat(entry.key()).isEqualTo(key);
    assertThat(
            ((MonitorInput.Plan) read(null, new RecordWriter(RecordFormat.AVRO).write(table)))
                .entry()
                .key())
        .isEqualTo(key);
  }

  @Property(tries = 1500, seed = "41")
  void aDamagedTableIsRefusedOrCanWalkItsWholeSeason(@ForAll long seed) {
    MonitorInput update =
        read(null, Damage.of(new RecordWriter(RecordFormat.AVRO).write(table), new Random(seed)));
    if (update instanceof MonitorInput.Plan plan) {
      PlanEntry assign = plan.entry();
      SeasonWatch watch =
          SeasonWatch.of(assign.season(), ((YearPlan) PlanRecords.FORMAT.open(assign)).solved());
      SeasonState state = watch.start();
      double[] cases =
          IntStream.range(0, assign.season().periods())
              .mapToDouble(week -> week % 10 < 5 ? 90 : 400)
              .toArray();
      watch.walk(
          state,
          SeasonValues.of(assign.season(), cases).counts(),
          count -> assertThat(watch.assess(state).count()).isEqualTo(count));
    } else {
      assertThat(((MonitorInput.Refusal) update).record().getReason()).isNotBlank();
    }
  }

  private static String reason(TableRecord table) {
    return ((MonitorInput.Refusal) read(null, new RecordWriter(RecordFormat.AVRO).write(table)))
        .record()
        .getReason();
  }

  private static MonitorInput read(byte[] key, byte[] value) {
    List<MonitorInput> updates = new ArrayList<>();
    new PlanDeserializer(
            PerSeries.all(new SeasonChoice(SeasonChoice.Mode.GIVEN, SyntheticFeed.CALENDAR)))
        .deserialize(
            new ConsumerRecord<>("tables", 0, 0, key, value), new ListCollector<>(updates));
    assertThat(updates).hasSize(1);
    return updates.get(0);
  }
}
