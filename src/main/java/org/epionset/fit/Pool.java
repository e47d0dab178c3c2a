package org.epionset.fit;

import java.io.Serializable;
import java.util.List;
import org.epionset.feed.SeriesHistory;

/** What a feed's series have in common. */
public record Pool(int series) implements Serializable {
  /** From the sample's seasons before the one to be fitted. The sample may be empty. */
  public static Pool learn(List<SeriesHistory> sample, FitOptions options) {
    return new Pool(sample.size());
  }
}
