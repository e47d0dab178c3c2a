package org.epionset.cli;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.epionset.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. Results go to standard output; progress and warnings to standard error. */
@Command(
    name = "epionset",
    description = "Epidemic onset alarms from optimal stopping rules.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    subcommands = {
      TidyCommand.class,
      SolveCommand.class,
      SimulateCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] arguments) {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    System.exit(execute(out, err, arguments));
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (failure instanceof BadInputException) {
                    err.println("epionset: " + failure.getMessage());
                    return BAD_INPUT;
                  }
                  throw failure;
                })
            .execute(arguments);
    out.flush();
    err.flush();
    return status;
  }
}
