package org.epionset.program.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;

/** One command, run in this process as a user would type it. */
public record CommandRun(int status, String out, String err) {
  public static CommandRun of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Commands.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new CommandRun(status, out.toString(), err.toString());
  }

  /** What a command prints with --format=json. It must succeed. */
  public static List<JsonNode> json(Object... arguments) throws IOException {
    CommandRun run = of(Stream.concat(Stream.of(arguments), Stream.of("--format=json")).toArray());
    Assertions.assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
  }
}
