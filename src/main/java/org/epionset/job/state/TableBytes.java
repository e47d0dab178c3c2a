package org.epionset.job.state;

import org.epionset.monitor.NamedTable;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/** A stored table. Every subtask holds all of them, and opens only those that its series use. */
public final class TableBytes {
  private final byte[] content;
  private @Nullable NamedTable opened;

  public TableBytes(byte[] content) {
    this.content = content;
  }

  public byte[] content() {
    return content;
  }

  NamedTable open(TableCodec codec) {
    if (opened == null) {
      opened = codec.open(content);
    }
    return opened;
  }
}
