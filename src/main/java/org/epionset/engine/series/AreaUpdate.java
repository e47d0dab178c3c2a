package org.epionset.engine.series;

import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the summing of areas has changed for one series.
 *
 * @param hierarchy the fingerprint of the regions and strata. All that was said under another is
 *     void.
 * @param span absent for a series that is no sum
 * @param pages those that have changed, by quarter
 */
public record AreaUpdate(
    SeriesId series, long hierarchy, @Nullable AreaSpan span, SortedMap<Integer, AreaPage> pages) {
  public void writeTo(PackedBytes out) {
    out.putText(series.key());
    out.putLong(hierarchy);
    AreaSpan.write(span, out);
    out.putLong(pages.size());
    pages.forEach(
        (quarter, page) -> {
          out.putLong(quarter);
          page.writeTo(out);
        });
  }

  public static AreaUpdate readFrom(PackedBytes.Reader in) {
    AreaUpdate update =
        new AreaUpdate(
            SeriesId.fromKey(in.nextText()), in.nextLong(), AreaSpan.read(in), new TreeMap<>());
    for (int left = in.nextInt(); left > 0; left--) {
      update.pages.put(in.nextInt(), AreaPage.readFrom(in));
    }
    return update;
  }
}
