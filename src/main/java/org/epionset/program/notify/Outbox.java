package org.epionset.program.notify;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** What the receiver last said of it. */
    String fault = "";

    private int failures;
    private long dueAt;
    private long acceptedAtLastFailure;
    private long singledOutAt = Long.MAX_VALUE;

    Post(TopicEntry entry, AlarmEntry alarm) {
      this.entry = entry;
      this.alarm = alarm;
    }
  }

  // So many of a series' records are tried in a row, to see whether the receiver takes any.
  private static final int MOST_PROBES = 10;

  // HTTP statuses that never depend on the record: no answer (0), a wrong login, or overload.
  private static final Set<Integer> OUTAGES = Set.of(0, 401, 407, 408, 425, 429);
  private static final Duration PATIENCE_WITH_SERVER_ERRORS = Duration.ofHours(1);

  private static final int MOST_IN_HAND = 1000;

  private final Map<SeriesId, Deque<Post>> bySeries = new LinkedHashMap<>();
  private int size;
  private long accepted;
  private int failuresRunning;
  private long pausedUntil;
  // The series' next record, to be tried at once after the refusal of those before it.
  private @Nullable Post probe;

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
    return probe != null || now < pausedUntil
        ? probe
        : bySeries.values().stream()
            .map(Deque::getFirst)
            .filter(post -> post.dueAt <= now)
            .findFirst()
            .orElse(null);
  }

  /**
   * Takes the answer to a post, and returns the posts that are done with. All but an accepted one
   * are refused for good, which needs proof that the receiver takes others.
   */
  List<Post> settle(Post post, Endpoint.Answer answer, long now) {
    Deque<Post> own = Objects.requireNonNull(bySeries.remove(post.alarm.series()));
    List<Post> done = new ArrayList<>();
    post.fault = answer.fault();
    probe = null;
    if (answer.accepted()
        || (post.equals(own.getFirst()) && isSingledOut(post, answer.status(), now))) {
      while (!done.contains(post)) {
        done.add(own.removeFirst());
      }
      size -= done.size();
      accepted += answer.accepted() ? 1 : 0;
      failuresRunning = 0;
    } else {
      post.acceptedAtLastFailure = accepted;
      post.dueAt = now + BackOff.after(++post.failures).toMillis();
      pausedUntil = now + answer.pauseAfter(++failuresRunning).toMillis();
      if (answer.blamesTheBody() && own.getFirst().failures > 1) {
        probe =
            own.stream()
                .limit(MOST_PROBES)
                .dropWhile(each -> !each.equals(post))
                .skip(1)
                .findFirst()
                .orElse(null);
      }
    }
    if (!own.isEmpty()) {
      bySeries.put(post.alarm.series(), own);
    }
    return done;
  }

  /** Lets go of a post that is not to be sent, and returns it. */
  List<Post> skip(Post post) {
    Deque<Post> own = Objects.requireNonNull(bySeries.get(post.alarm.series()));
    own.remove(post);
    size--;
    probe = null;
    if (own.isEmpty()) {
      bySeries.remove(post.alarm.series());
    }
    return List.of(post);
  }

  /**
   * Whether the receiver rejects this record alone: it has accepted others between two of its
   * failures. Otherwise the fault may be a wrong address or secret, and giving up would drop every
   * alarm. A server error must also last for an hour.
   */
  private boolean isSingledOut(Post post, int status, long now) {
    if (OUTAGES.contains(status) || post.failures == 0 || accepted == post.acceptedAtLastFailure) {
      return false;
    }
    post.singledOutAt = Math.min(post.singledOutAt, now);
    return status < 500 || now - post.singledOutAt >= PATIENCE_WITH_SERVER_ERRORS.toMillis();
  }
}
