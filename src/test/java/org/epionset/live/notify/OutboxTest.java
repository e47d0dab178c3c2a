package org.epionset.live.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.avro.AlarmRecord;
import org.epionset.live.Told;
import org.epionset.wire.Envelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
  private static final long MINUTE = 60_000;

  private final Outbox outbox = new Outbox();
  private long now;

  @Test
  void aSeriesKeepsItsOrderWhileOthersPassIt() {
    Outbox.Letter first = add("A");
    Outbox.Letter second = add("A");
    Outbox.Letter other = add("B");
    assertThat(List.of(attempt(503), attempt(200), attempt(200), attempt(200)))
        .containsExactly(first, other, first, second);
    assertThat(outbox.size()).isZero();
  }

  @Test
  void manyRecordsOfSeriesThatFailLeaveRoomForOthers() {
    IntStream.range(0, 2000).forEach(each -> add(each % 2 == 0 ? "A" : "B"));
    attempt(403);
    assertThat(outbox.isFull()).as("while B is untried").isTrue();
    attempt(403);
    assertThat(outbox.isFull()).isFalse();
    add("C");
    assertThat(outbox.isFull()).isTrue();
  }

  @Test
  void pausesDoubleAndRetryAfterHoldsEverySeriesBack() {
    Outbox.Letter letter = add("A");
    for (long pause : new long[] {250, 500, 1000}) {
      outbox.settle(letter, new Endpoint.Answer(0, "", Duration.ZERO, ""), now);
      assertThat(outbox.next(now + pause - 1)).isNull();
      now += pause;
      assertThat(outbox.next(now)).isSameAs(letter);
    }
    add("B");
    outbox.settle(letter, new Endpoint.Answer(429, "", Duration.ofMinutes(5), ""), now);
    assertThat(outbox.next(now + 5 * MINUTE - 1)).isNull();
    assertThat(outbox.next(now + 5 * MINUTE)).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 301, 401, 403, 404, 410, 429, 500})
  void nothingIsGivenUpWhileTheReceiverTakesNothing(int status) {
    add("A");
    add("B");
    IntStream.range(0, 500).forEach(attempt -> attempt(status));
    assertThat(outbox.size()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"400, 1", "422, 1", "403, 2", "500, 32"})
  void aRecordThatAloneFailsIsGivenUp(int status, int attempts) {
    Outbox.Letter poisoned = add("A");
    int tried = 0;
    while (outbox.size() > 0) {
      assertThat(attempt(status)).isSameAs(poisoned);
      tried++;
      // Another series' record gets through in between, ahead of the one that failed.
      outbox.settle(add("B"), new Endpoint.Answer(200, "", Duration.ZERO, ""), now += MINUTE);
    }
    assertThat(tried).isEqualTo(attempts);
  }

  private Outbox.Letter attempt(int status) {
    now += MINUTE;
    Outbox.Letter letter = outbox.next(now);
    outbox.settle(letter, new Endpoint.Answer(status, "", Duration.ZERO, ""), now);
    return letter;
  }

  private Outbox.Letter add(String region) {
    AlarmRecord record = new AlarmRecord();
    record.setRegion(region);
    record.setIndicator("");
    Outbox.Letter letter = new Outbox.Letter(null, new Told(Envelope.of(record), 0, 0));
    outbox.add(letter);
    return letter;
  }
}
