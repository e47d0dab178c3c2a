package org.epionset.edge.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epionset.BadInputException;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.ReannounceRecord;
import org.epionset.edge.config.FeedConventions;
import org.epionset.edge.config.RecordFormat;
import org.epionset.edge.config.Settings;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.settings.Spec;
import org.epionset.math.calendar.Period;
import org.epionset.math.calendar.WeekSystem;
import org.epionset.testing.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationDecoderTest {
  private static final Instant NOW = Instant.parse("2026-02-01T00:00:00Z");
  private static final Observation SAMPLE =
      Observation.of(
              SeriesId.of("Côte-d'Or, \"Nord\"", "flu"), WeekSystem.MMWR.week(2025, 53), 12.5, 400)
          .asCumulative();

  private final ObservationDecoder decoder =
      new ObservationDecoder(
          new FeedConventions(null, false, Map.of()), Settings.of(Spec.EMPTY).kafka());

  @Test
  void readsWhatAvrosOwnEncoderWritesAndTheReverse() throws IOException {
    ByteBuffer encoded = Records.of(SAMPLE, NOW).toByteBuffer();
    byte[] bytes = new byte[encoded.remaining()];
    encoded.get(bytes);
    assertThat(decode(bytes, 0, 0).withVersion(0)).isEqualTo(SAMPLE);
    assertThat(ObservationRecord.getDecoder().decode(written(RecordFormat.AVRO)))
        .isEqualTo(Records.of(SAMPLE, NOW));
  }

  @Test
  void jsonGivesWhatAvroGives() {
    assertThat(decode(written(RecordFormat.JSON), 0, 7))
        .isEqualTo(decode(written(RecordFormat.AVRO), 0, 7));
  }

  @Test
  void aDateOrAWeekNamesThePeriod() {
    assertThat(json("'date':'2025-01-18','cases':1").period())
        .isEqualTo(WeekSystem.MMWR.week(2025, 3));
    assertThat(json("'date':'2025-01-19','cases':1").period())
        .isEqualTo(WeekSystem.ISO.week(2025, 3));
    assertThat(json("'week':202053,'cases':1").period()).isEqualTo(WeekSystem.ISO.week(2020, 53));
    assertThat(json("'week':'2025-W53','period':'MMWR_WEEK','cases':1").period().lastDay())
        .isEqualTo("2026-01-03");
    assertThat(json("'date':'2025-01-15','period':'DAY','cases':1").period())
        .isEqualTo(Period.day(LocalDate.of(2025, 1, 15)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"null", "-999999", "-99", "'NA'", "'0-2'", "'<5'", "'X'", "0,'denominator':0"})
  void marksAreMissingAndZeroStaysZero(String cases) {
    assertThat(json("'week':'2025-W03','cases':" + cases).isMissing()).isTrue();
    assertThat(json("'week':'2025-W03','cases':0").cases()).isZero();
  }

  @Test
  void theReportTimeOrdersReportsAndTheOffsetSettlesATie() {
    byte[] undated = "{\"region\":\"A\",\"week\":\"2025-W03\",\"cases\":1}".getBytes(UTF_8);
    assertThat(decode(undated, 5, 900).version()).isLessThan(decode(undated, 6, 1).version());
    assertThat(decode(undated, 6, 2).offset()).isEqualTo(2);
    assertThat(json("'week':'2025-W03','cases':1,'reportedAt':'2025-01-24'").version())
        .isLessThan(
            json("'week':'2025-W03','cases':1,'reportedAt':'2025-01-24T01:00:01+01:00'").version());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'week':'2025-W53','cases':1 | --weeks mmwr",
        "'date':'2096-01-01','cases':1 | 2096-01-01 is in the future",
        "'date':'2025-01-15','cases':1 | is a Wednesday",
        "'date':'03/04/2021','cases':1 | date must be a date such as",
        "'week':'2025-W03','case':1 | cases is missing",
        "'week':'2025-W03','cases':-3 | cases is negative",
        "'week':'2025-W03','cases':1e13 | above the limit",
        "'week':'2025-W03','cases':'many' | cases must be a number",
        "'week':'2025-W03','cases':1,'cases':2 | Duplicate field",
        "'week':'2025-W03','cases':1,'reportedAt':'2096-01-01' | in the future",
        "'week':'2025-W03','cases':1,'indicator':'a\\nb' | control character",
        "'week':'2025-W03','cases':1,'x':[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]] | nesting"
            + " depth"
      })
  void aRefusalNamesItsCause(String fields, String reason) {
    assertThatThrownBy(() -> json(fields))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void otherFramingsAreRefusedByName() {
    assertThatThrownBy(() -> decode(new byte[] {0, 0, 0, 1, 2, 6, 65}, 0, 0))
        .hasMessageContaining("Confluent")
        .hasMessageContaining("258");
    byte[] other = new RecordWriter(RecordFormat.AVRO).write(new ReannounceRecord(NOW));
    assertThatThrownBy(() -> decode(other, 0, 0))
        .hasMessageContaining("unknown Avro schema with fingerprint");
    assertThatThrownBy(() -> decode(null, 0, 0)).hasMessageContaining("no value");
    assertThatThrownBy(() -> decode(new byte[70_000], 0, 0))
        .hasMessageContaining("above the limit of 65536");
  }

  @Test
  void aClaimedLengthOfTwoGigabytesIsNotAllocated() {
    byte[] bytes = Arrays.copyOf(written(RecordFormat.AVRO), 15);
    System.arraycopy(
        new byte[] {(byte) 0x80, (byte) 0x80, (byte) 0x80, (byte) 0xff, 0x0f}, 0, bytes, 10, 5);
    assertThatThrownBy(() -> decode(bytes, 0, 0)).hasMessageContaining("cut short or damaged");
  }

  @Property(tries = 4000, seed = "31")
  void damagedRecordsAreReadOrRefusedCleanly(@ForAll long seed, @ForAll RecordFormat format) {
    byte[] bytes = Damage.of(written(format), new Random(seed));
    Throwable failure = catchThrowable(() -> decode(bytes, 0, 0));
    if (failure != null) {
      assertThat(failure).isInstanceOf(BadInputException.class).hasMessageMatching("(?s).{10,400}");
    }
  }

  @Property(tries = 1000, seed = "32")
  void randomBytesAreRefusedCleanly(@ForAll byte[] bytes) {
    assertThatThrownBy(() -> decode(bytes, 0, 0)).isInstanceOf(BadInputException.class);
  }

  private Observation json(String fields) {
    return decode(("{'region':'A'," + fields + "}").replace('\'', '"').getBytes(UTF_8), 0, 0);
  }

  private static byte[] written(RecordFormat format) {
    return new RecordWriter(format).write(Records.of(SAMPLE, NOW));
  }

  private Observation decode(byte[] value, long timestamp, long offset) {
    return (Observation) decoder.decode(value, timestamp, offset, NOW.toEpochMilli());
  }
}
