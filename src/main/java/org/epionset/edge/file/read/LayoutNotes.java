package org.epionset.edge.file.read;

import java.util.List;
import java.util.Set;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.Vocabulary;
import org.epionset.edge.file.format.RowSource;
import org.epionset.edge.file.layout.CaseColumns;
import org.epionset.edge.file.layout.Header;
import org.epionset.edge.file.layout.KnownLayout;
import org.epionset.edge.file.layout.Layout;
import org.epionset.edge.file.layout.LineListColumns;

/** Tells the user which columns were read, and which were passed over. */
record LayoutNotes(Layout layout, ReadOptions options, ReadingNotes notes) {
  void describe(RowSource table) {
    KnownLayout publisher = layout.publisher();
    Header header = layout.header();
    notes.note(
        table.description()
            + (publisher == KnownLayout.UNKNOWN ? "" : " in the layout of " + publisher.title)
            + (header.above().isEmpty() ? "" : "; header on line " + header.line())
            + "; "
            + layout.description()
            + (publisher == KnownLayout.SURVSTAT ? "; empty cells are zero" : ""));
    if (options.columns().region().isEmpty()
        && layout.region().size() == 1
        && Vocabulary.DISEASE.isIn(header.name(layout.region().get(0)))) {
      notes.warn(
          "%1$s seems to hold diseases, and is read as regions, whose seasons are fitted together; to keep the diseases apart, use --region none --indicator %1$s"
              .formatted(header.label(layout.region().get(0))));
    }
    if (options.lineList() != null) {
      describeLineList(new LineListColumns(header));
    } else if (publisher == KnownLayout.UNKNOWN && options.columns().cases().isEmpty()) {
      List<Integer> unread = layout.unreadFigures();
      if (!unread.isEmpty()) {
        notes.note("not read: " + header.labels(unread) + " (see --cases and --denominator)");
      }
      int column = layout.measures().get(0).columns().get(0);
      if (CaseColumns.namesReporters(header.name(column))) {
        notes.warn(
            header.label(column) + " seems to count those who report, not cases (see --cases)");
      }
    }
  }

  private void describeLineList(LineListColumns columns) {
    Set<Integer> used = layout.usedColumns();
    List<Integer> dates = columns.dates().stream().filter(i -> !used.contains(i)).toList();
    if (!dates.isEmpty()) {
      notes.note("not read: " + layout.header().labels(dates) + " (see --date and --as-of)");
    }
    if (options.columns().cases().isEmpty() && !columns.counts().isEmpty()) {
      notes.warn(
          "each row counts as one case; to add up "
              + layout.header().labels(columns.counts())
              + " instead, use --cases");
    }
  }
}
