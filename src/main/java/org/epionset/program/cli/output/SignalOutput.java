package org.epionset.program.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.edge.config.JsonText;
import org.epionset.edge.file.CsvOutput;
import org.epionset.engine.desk.SignalFigures;
import org.epionset.engine.desk.SignalRow;
import org.epionset.engine.desk.WatchSignal;
import org.epionset.engine.plugin.Attention;
import org.epionset.engine.plugin.view.Explanation;
import org.epionset.engine.plugin.view.Wording;
import org.epionset.program.live.Desk;
import org.epionset.program.live.SignalFields;
import org.jspecify.annotations.Nullable;

/**
 * The desk's list on standard output. As text an event in the world is one row; CSV and JSON Lines
 * have a line for each signal.
 */
public final class SignalOutput {
  private static final int MOST_MEMBERS = 5;
  private static final int MOST_NAMES = 10;

  private SignalOutput() {}

  /** Prints at most so many rows, and says on the second writer what the list cannot show. */
  public static void print(
      PrintWriter out, PrintWriter err, RecordOutput.Format format, Desk desk, int most) {
    List<SignalRow> rows = desk.rows().subList(0, Math.min(most, desk.rows().size()));
    Stream<Map<String, @Nullable Object>> signals =
        IntStream.rangeClosed(1, rows.size())
            .boxed()
            .flatMap(rank -> SignalFields.of(desk, rows.get(rank - 1), rank));
    switch (format) {
      case TEXT -> text(out, desk, rows);
      case JSON -> signals.forEach(fields -> out.println(JsonText.of(fields)));
      case CSV -> {
        CsvOutput csv = new CsvOutput(out, SignalFields.COLUMNS);
        signals.forEach(fields -> csv.row(new ArrayList<>(fields.values())));
      }
    }
    out.flush();
    for (Attention reason : Attention.BLIND) {
      List<String> names = desk.labels(reason);
      if (!names.isEmpty()) {
        err.println("Warning: " + reason.phrase() + ": " + Wording.some(names, MOST_NAMES));
      }
    }
  }

  private static void text(PrintWriter out, Desk desk, List<SignalRow> rows) {
    out.println(
        desk.lastReport() == null
            ? "No series has been judged yet."
            : "Up to "
                + desk.lastReport()
                + ", in "
                + Wording.count(desk.series().size(), "series")
                + ": "
                + (desk.rows().isEmpty()
                    ? "no signal is open."
                    : Wording.number(desk.rows().size())
                        + " open, of which "
                        + Wording.number(desk.rows().stream().filter(SignalRow::isNew).count())
                        + " new."));
    if (rows.isEmpty()) {
      return;
    }
    TextColumns table =
        new TextColumns(
            ">Rank",
            "",
            "Series",
            "Signals, with their first period",
            "Latest",
            ">Cases",
            ">Expected",
            ">Usual",
            ">Urgency",
            "");
    for (int i = 0; i < rows.size(); i++) {
      SignalRow row = rows.get(i);
      add(table, desk, String.valueOf(i + 1), "", row.own(), row.urgency());
      row.members().stream()
          .limit(MOST_MEMBERS)
          .forEach(member -> add(table, desk, "", "  ", member, member.get(0).urgency()));
      if (row.members().size() > MOST_MEMBERS) {
        table.add(
            "",
            "",
            "  and " + (row.members().size() - MOST_MEMBERS) + " more",
            "",
            "",
            "",
            "",
            "",
            "",
            "");
      }
    }
    out.println();
    table.print(out);
  }

  private static void add(
      TextColumns table,
      Desk desk,
      String rank,
      String indent,
      List<WatchSignal> signals,
      double urgency) {
    WatchSignal lead = signals.get(0);
    SignalFigures.Seen latest = lead.figures().latest();
    table.add(
        rank,
        signals.stream().anyMatch(WatchSignal::isNew) ? "NEW" : "",
        indent + desk.places().label(lead.series()),
        signals.stream()
            .map(signal -> signal.type().opening() + " " + signal.opened().label())
            .collect(Collectors.joining(", ")),
        latest.count().period().label(),
        Explanation.figure(latest.count().knownCases()),
        Explanation.figure(latest.expected()),
        Explanation.figure(lead.figures().usual()),
        String.format(Locale.ROOT, "%.1f", urgency),
        desk.standing(lead).sentence());
  }
}
