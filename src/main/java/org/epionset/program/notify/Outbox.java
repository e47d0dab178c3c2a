package org.epionset.program.notify;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epionset.edge.kafka.TopicEntry;
import org.epionset.edge.wire.BackOff;
import org.epionset.engine.series.SeriesId;
import org.epionset.program.live.AlarmEntry;
import org.jspecify.annotations.Nullable;

/**
 * The records that a webhook is still owed, and when to try which. A series' records go in order,
 * and one series that fails lets the others pass.
 */
final class Outbox {
  /** An alarm record that is still to be delivered, with its failures so far. */
  static final class Post {
    final TopicEntry entry;
    final AlarmEntry alarm;
    private int failures;
    private long dueAt;
    private long acceptedAtLastFailure;
    private long singledOutAt = Long.MAX_VALUE;

    Post(TopicEntry entry, AlarmEntry alarm) {
      this.entry = entry;
      this.alarm = alarm;
    }
  }

  // HTTP statuses that blame the request itself, so that no repeat can succeed.
  private static final Set<Integer> REFUSALS = Set.of(400, 413, 415, 422);

  // HTTP statuses that never depend on the record: no answer (0), a wrong login, or overload.
  private static final Set<Integer> OUTAGES = Set.of(0, 401, 407, 408, 425, 429);
  private static final Duration PATIENCE_WITH_SERVER_ERRORS = Duration.ofHours(1);

  private static final int MOST_IN_HAND = 1000;

  private final Map<SeriesId, Deque<Post>> bySeries = new LinkedHashMap<>();
  private int size;
  private long accepted;
  private int failuresRunning;
  private long pausedUntil;

  void add(Post post) {
    bySeries.computeIfAbsent(post.alarm.series(), series -> new ArrayDeque<>()).add(post);
    size++;
  }

  int size() {
    return size;
  }

  /**
   * Whether further records should wait in the topic. They need not if every series in hand is
   * failing, since the receiver may accept another series.
   */
  boolean isFull() {
    return size >= MOST_IN_HAND
        && bySeries.values().stream().anyMatch(posts -> posts.getFirst().failures == 0);
  }

  /** The one to try at this time, in milliseconds, if any is due. */
  @Nullable Post next(long now) {
    return now < pausedUntil
        ? null
        : bySeries.values().stream()
            .map(Deque::getFirst)
            .filter(post -> post.dueAt <= now)
            .findFirst()
            .orElse(null);
  }

  /**
   * Takes the answer to a post, and returns whether the post is done with: accepted, or refused for
   * good.
   */
  boolean settle(Post post, Endpoint.Answer answer, long now) {
    Deque<Post> own = Objects.requireNonNull(bySeries.remove(post.alarm.series()));
    boolean done =
        answer.accepted()
            || REFUSALS.contains(answer.status())
            || isSingledOut(post, answer.status(), now);
    if (done) {
      own.removeFirst();
      size--;
      accepted += answer.accepted() ? 1 : 0;
      failuresRunning = 0;
    } else {
      post.acceptedAtLastFailure = accepted;
      post.dueAt = now + BackOff.after(++post.failures).toMillis();
      pausedUntil =
          now
              + Math.max(
                  BackOff.after(++failuresRunning).toMillis(), answer.retryAfter().toMillis());
    }
    if (!own.isEmpty()) {
      bySeries.put(post.alarm.series(), own);
    }
    return done;
  }

  /**
   * Whether the receiver rejects this record alone: it has accepted others between two of its
   * failures. Otherwise the fault may be a wrong address, and giving up would drop every alarm. A
   * server error must also last for an hour.
   */
  private boolean isSingledOut(Post post, int status, long now) {
    if (OUTAGES.contains(status) || post.failures == 0 || accepted == post.acceptedAtLastFailure) {
      return false;
    }
    post.singledOutAt = Math.min(post.singledOutAt, now);
    return status < 500 || now - post.singledOutAt >= PATIENCE_WITH_SERVER_ERRORS.toMillis();
  }
}
