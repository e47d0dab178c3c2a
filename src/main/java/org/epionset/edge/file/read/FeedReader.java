package org.epionset.edge.file.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.epionset.BadInputException;
import org.epionset.edge.file.ReadOptions;
import org.epionset.edge.file.ReadingNotes;
import org.epionset.edge.file.format.FileOpener;
import org.epionset.edge.file.format.RowSource;
import org.epionset.engine.series.Feed;

/** Reads a table of counts as its publisher issues it, or says what stands in the way. */
public final class FeedReader {
  private final ReadOptions options;
  private final Clock clock;
  private final Consumer<String> notes;

  /** The notes, one line each, say how the file was understood and warn of what is doubtful. */
  public FeedReader(ReadOptions options, Clock clock, Consumer<String> notes) {
    this.options = options;
    this.clock = clock;
    this.notes = notes;
  }

  public Feed read(Path file) {
    return readTable(file.toString(), source -> source.open(file));
  }

  /** Reads to the end, and leaves the stream open. */
  public Feed read(String name, InputStream in) {
    return readTable(name, source -> source.open(in));
  }

  public Feed readStandardInput() {
    return read("standard input", System.in);
  }

  private interface Opener {
    RowSource open(FileOpener source) throws IOException;
  }

  private Feed readTable(String name, Opener opener) {
    ReadingNotes named = new ReadingNotes(name, notes);
    try (FileOpener source = new FileOpener(options.spelling(), named)) {
      return FeedParser.parse(opener.open(source), options, LocalDate.now(clock), named);
    } catch (BadInputException e) {
      throw e.at(name);
    } catch (IOException e) {
      throw unreadable(e).at(name);
    } catch (UncheckedIOException e) {
      throw unreadable(e.getCause() == null ? e : e.getCause()).at(name);
    } catch (OutOfMemoryError e) {
      // Nothing that was read is reachable from here, so the heap is free again.
      throw new BadInputException(
          name + ": does not fit in memory; use --where, or a larger heap (JAVA_OPTS=-Xmx4g)", e);
    }
  }

  static BadInputException unreadable(Exception failure) {
    String cause;
    if (failure instanceof NoSuchFileException missing) {
      cause = "no such file or folder: " + missing.getFile();
    } else if (failure instanceof AccessDeniedException denied) {
      cause = "permission denied: " + denied.getFile();
    } else if (failure instanceof ZipException || failure instanceof EOFException) {
      cause = "the archive or workbook is damaged or cut short; fetch or save it again";
    } else {
      cause = "cannot be read: " + BadInputException.quote(String.valueOf(failure.getMessage()));
    }
    return new BadInputException(cause, failure);
  }
}
