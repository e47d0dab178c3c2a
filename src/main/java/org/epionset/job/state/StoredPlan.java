package org.epionset.job.state;

import org.epionset.watch.season.SeasonDetector;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/**
 * A solved plan's content. Every subtask holds all of them, and opens only those that its series
 * use.
 */
final class StoredPlan {
  final long hash;
  final byte[] content;

  /** How many assignments name it. */
  int users;

  private @Nullable SeasonDetector opened;

  StoredPlan(long hash, byte[] content) {
    this.hash = hash;
    this.content = content;
  }

  SeasonDetector open(TableCodec codec) {
    if (opened == null) {
      opened = codec.open(content);
    }
    return opened;
  }
}
