package org.epionset.engine.series;

import org.jspecify.annotations.Nullable;

/** The part of an {@link AreaBook} that every new period touches. */
final class AreaHead {
  long hierarchy;
  @Nullable AreaSpan span;
  // The quarters that may have a page. There are none while the first lies after the last.
  int firstQuarter = Integer.MAX_VALUE;
  int lastQuarter = Integer.MIN_VALUE;
  AreaPage lastPage = AreaPage.EMPTY;

  void writeTo(PackedBytes out) {
    out.putLong(hierarchy);
    AreaSpan.write(span, out);
    out.putLong(firstQuarter);
    out.putLong(lastQuarter);
    lastPage.writeTo(out);
  }

  static AreaHead readFrom(PackedBytes.Reader in) {
    AreaHead head = new AreaHead();
    head.hierarchy = in.nextLong();
    head.span = AreaSpan.read(in);
    head.firstQuarter = in.nextInt();
    head.lastQuarter = in.nextInt();
    head.lastPage = AreaPage.readFrom(in);
    return head;
  }
}
