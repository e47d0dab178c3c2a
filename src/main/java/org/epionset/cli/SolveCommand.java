package org.epionset.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epionset.BadInputException;
import org.epionset.model.Model;
import org.epionset.rule.Effort;
import org.epionset.rule.Rules;
import org.epionset.rule.Solution;
import org.epionset.spec.Spec;
import org.epionset.wire.SpecText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "solve", description = "Solve specs and show what each rule achieves.")
final class SolveCommand implements Runnable {
  enum Format {
    TEXT,
    JSON
  }

  @CommandLine.Spec private CommandSpec command;

  @Parameters(
      arity = "1..*",
      paramLabel = "SPEC",
      description = "A YAML or JSON file with a model and a rule.")
  private List<Path> files;

  @Option(names = "--format", description = "text (default), or json for one line per spec.")
  private Format format = Format.TEXT;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    for (Path file : files) {
      Spec spec = SpecText.read(file);
      Solution solution;
      try {
        spec.only("model", "rule");
        Model model = Model.of(spec.field("model").spec());
        solution = Rules.of(spec.field("rule").spec()).solve(model, Effort.FINE);
      } catch (BadInputException e) {
        throw e.at(file.toString());
      }
      Map<String, Object> result = new LinkedHashMap<>();
      result.put("spec", file.toString());
      result.put("rule", spec.section("rule").field("type").text());
      result.putAll(solution.figures());
      if (format == Format.JSON) {
        out.println(SpecText.toJson(result));
      } else {
        result.forEach((name, value) -> out.printf("%-30s%s%n", name, shown(value)));
        out.println();
      }
    }
  }

  private static Object shown(Object value) {
    return value instanceof Double number ? String.format(Locale.ROOT, "%.5g", number) : value;
  }
}
