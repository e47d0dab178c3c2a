package org.epionset.cli;

import org.epionset.program.cli.Commands;

/** The entry point of the jar. Deployments name this class, so it must not move. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Commands.run(arguments);
  }
}
