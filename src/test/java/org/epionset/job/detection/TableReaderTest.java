package org.epionset.job.detection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.epionset.avro.TableRecord;
import org.epionset.calendar.PeriodUnit;
import org.epionset.calendar.Season;
import org.epionset.calendar.SeasonCalendar;
import org.epionset.feed.SeriesId;
import org.epionset.monitor.Detector;
import org.epionset.monitor.SeasonTable;
import org.epionset.testing.Damage;
import org.epionset.testing.SyntheticFeed;
import org.epionset.testing.Tables;
import org.epionset.wire.RecordFormat;
import org.epionset.wire.RecordWriter;
import org.epionset.wire.TableCodec;
import org.epionset.wire.TableKey;
import org.junit.jupiter.api.Test;

class TableReaderTest {
  private static final Season SEASON = SyntheticFeed.CALENDAR.season(2024, PeriodUnit.ISO_WEEK);

  private final TableRecord table = Tables.record(SeriesId.of("a/b", "flu"), SEASON, 100, 220);

  @Test
  void anUnknownFormatVersionIsRefusedByName() {
    table.getContent().setFormatVersion(2);
    assertThat(reason(table)).contains("format version 2");
  }

  @Test
  void aTableForAnotherSeasonIsRefusedWithTheCure() {
    assertThat(
            reason(
                Tables.record(
                    null, SeasonCalendar.of("18-39").season(2024, PeriodUnit.ISO_WEEK), 100, 220)))
        .contains("same season settings");
  }

  @Test
  void aTombstoneRemovesTheTableOfItsKey() {
    assertThat(read(TableKey.of(table).bytes(), null))
        .isEqualTo(new TableUpdate.Remove(TableKey.of(table), 0, 0));
  }

  @Property(tries = 1500, seed = "41")
  void aDamagedTableIsRefusedOrCanWalkItsWholeSeason(@ForAll long seed) {
    TableUpdate update =
        read(null, Damage.of(new RecordWriter(RecordFormat.AVRO).write(table), new Random(seed)));
    if (update instanceof TableUpdate.Assign assign) {
      SeasonTable opened = new TableCodec().open(assign.content().array()).table();
      double[] state = Detector.start(opened);
      for (int week = 0; week < assign.season().periods(); week++) {
        Detector.step(opened, state, week, week % 10 < 5 ? 90 : 400, Double.NaN, finding -> {});
        assertThat(Detector.assess(opened, state, week, 90, Double.NaN).index()).isEqualTo(week);
      }
    } else {
      assertThat(((TableUpdate.Unreadable) update).record().getReason()).isNotBlank();
    }
  }

  private static String reason(TableRecord table) {
    return ((TableUpdate.Unreadable) read(null, new RecordWriter(RecordFormat.AVRO).write(table)))
        .record()
        .getReason();
  }

  private static TableUpdate read(byte[] key, byte[] value) {
    List<TableUpdate> updates = new ArrayList<>();
    new TableReader(SyntheticFeed.CALENDAR)
        .deserialize(
            new ConsumerRecord<>("tables", 0, 0, key, value), new ListCollector<>(updates));
    assertThat(updates).hasSize(1);
    return updates.get(0);
  }
}
