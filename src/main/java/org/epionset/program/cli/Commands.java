package org.epionset.program.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.epionset.BadInputException;
import org.epionset.Heap;
import org.epionset.UnavailableException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line. Results go to standard output; progress and warnings to standard error. */
@Command(
    name = "epionset",
    description = "Epidemic onset alarms from optimal stopping rules.",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100)
public final class Commands {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          DetectCommand.class,
          SignalsCommand.class,
          BacktestCommand.class,
          ReplayCommand.class,
          TidyCommand.class,
          SolveCommand.class,
          SimulateCommand.class,
          TopicsCommand.class,
          PublishCommand.class,
          CalibrateCommand.class,
          RunCommand.class,
          AlarmsCommand.class,
          NotifyCommand.class,
          ServeCommand.class,
          ReannounceCommand.class,
          RemoveCommand.class,
          CommandLine.HelpCommand.class);

  private Commands() {}

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show Flink's and Kafka's logs.")
  void verbose(boolean verbose) {
    if (verbose) {
      System.setProperty("epionset.log", "info");
    }
  }

  public static void run(String[] arguments) {
    PrintWriter out =
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(
                    calledByFlink() ? System.out : new FileOutputStream(FileDescriptor.out),
                    StandardCharsets.UTF_8)));
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    if (!calledByFlink()) {
      System.exit(execute(out, err, arguments));
    }
    // Flink tells a cancelled job from a failed one by the exception that main throws.
    try {
      new CommandLine.RunLast().execute(commandLine(out, err, arguments).parseArgs(arguments));
    } finally {
      out.flush();
    }
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return executeWithinHeap(out, err, arguments);
    } catch (OutOfMemoryError e) {
      err.println("epionset: the input needs more memory than there is; " + Heap.REMEDY);
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int executeWithinHeap(PrintWriter out, PrintWriter err, String... arguments) {
    return commandLine(out, err, arguments)
        .setParameterExceptionHandler(
            (failure, words) -> {
              CommandLine command = failure.getCommandLine();
              err.println("epionset: " + failure.getMessage());
              if (!CommandLine.UnmatchedArgumentException.printSuggestions(failure, err)
                  && command.getParent() == null) {
                command.usage(err);
              }
              err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
              return BAD_INPUT;
            })
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof BadInputException
                  || failure instanceof UnavailableException)) {
                throw failure;
              }
              err.println("epionset: " + failure.getMessage());
              return failure instanceof BadInputException ? BAD_INPUT : FAILED;
            })
        .execute(arguments);
  }

  /**
   * Setting up every command takes a tenth of a second, so only the named one is, if there is one.
   */
  private static CommandLine commandLine(PrintWriter out, PrintWriter err, String[] arguments) {
    String name = arguments.length == 0 || arguments[0].equals("help") ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command.getAnnotation(Command.class).name().equals(name))
            .toList();
    CommandLine all = new CommandLine(new Commands());
    (named.isEmpty() ? COMMANDS : named).forEach(all::addSubcommand);
    return all.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** In Flink's client or JobManager, exiting would end more than this program. */
  static boolean calledByFlink() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(frame -> frame.getClassName().startsWith("org.apache.flink.")));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "EpiOnset "
            + Objects.requireNonNullElse(
                Commands.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
