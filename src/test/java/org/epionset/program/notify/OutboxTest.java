package org.epionset.program.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.epionset.avro.AlarmRecord;
import org.epionset.edge.wire.Envelope;
import org.epionset.program.live.AlarmEntry;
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
    Outbox.Post first = add("A");
    Outbox.Post second = add("A");
    Outbox.Post other = add("B");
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
    Outbox.Post post = add("A");
    for (long pause : new long[] {250, 500, 1000}) {
      outbox.settle(post, new Endpoint.Answer(0, "", Duration.ZERO, ""), now);
      assertThat(outbox.next(now + pause - 1)).isNull();
      now += pause;
      assertThat(outbox.next(now)).isSameAs(post);
    }
    add("B");
    outbox.settle(post, new Endpoint.Answer(429, "", Duration.ofMinutes(5), ""), now);
    assertThat(outbox.next(now + 5 * MINUTE - 1)).isNull();
    assertThat(outbox.next(now + 5 * MINUTE)).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 301, 400, 422, 401, 403, 404, 410, 429, 500})
  void nothingIsGivenUpWhileTheReceiverTakesNothing(int status) {
    add("A");
    add("B");
    IntStream.range(0, 500).forEach(attempt -> attempt(status));
    assertThat(outbox.size()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"400, 2", "422, 2", "403, 2", "500, 32"})
  void aRecordThatAloneFailsIsGivenUp(int status, int attempts) {
    Outbox.Post poisoned = add("A");
    int tried = 0;
    while (outbox.size() > 0) {
      assertThat(attempt(status)).isSameAs(poisoned);
      tried++;
      // Another series' record gets through in between, ahead of the one that failed.
      outbox.settle(add("B"), new Endpoint.Answer(200, "", Duration.ZERO, ""), now += MINUTE);
    }
    assertThat(tried).isEqualTo(attempts);
  }

  @Test
  void aRefusedRecordOfTheOnlySeriesIsGivenUpOnceItsNextOneIsTaken() {
    List<Outbox.Post> posts = List.of(add("A"), add("A"), add("A"));
    assertThat(List.of(attempt(400), attempt(400), attempt(400)))
        .containsExactly(posts.get(0), posts.get(0), posts.get(1));
    assertThat(outbox.next(now)).isSameAs(posts.get(2));
    assertThat(outbox.settle(posts.get(2), new Endpoint.Answer(200, "", Duration.ZERO, ""), now))
        .isEqualTo(posts);
  }

  @Test
  void aMendedSecretGetsEveryRecordInOrder() {
    List<Outbox.Post> posts = List.of(add("A"), add("A"));
    IntStream.range(0, 41).forEach(attempt -> attempt(400));
    assertThat(List.of(attempt(200), attempt(200))).isEqualTo(posts);
  }

  private Outbox.Post attempt(int status) {
    now += MINUTE;
    Outbox.Post post = outbox.next(now);
    outbox.settle(post, new Endpoint.Answer(status, "", Duration.ZERO, ""), now);
    return post;
  }

  private Outbox.Post add(String region) {
    AlarmRecord record = new AlarmRecord();
    record.setRegion(region);
    record.setIndicator("");
    Outbox.Post post = new Outbox.Post(null, new AlarmEntry(Envelope.of(record), null, 0, 0));
    outbox.add(post);
    return post;
  }
}
