package shingo.files.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Opens files as people really save them: gzipped or not, with any common encoding. */
public final class InputFile {
  private static final int GZIP_MAGIC = 0x1f8b;

  private InputFile() {}

  /** The file's bytes, unpacked if it is gzip, whatever its name. Refuses more than the limit. */
  public static InputStream open(Path file, int limitMiB) throws IOException {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, "this is a folder. Name a file.");
    }
    var in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(2);
      boolean gzip = ((in.read() << 8) | in.read()) == GZIP_MAGIC;
      in.reset();
      return new Limited(gzip ? new GZIPInputStream(in) : in, file, limitMiB);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The file's text, in whichever of the {@link Encodings} it has, with plain line ends. */
  public static String text(Path file, int limitMiB) {
    byte[] bytes;
    try (InputStream in = open(file, limitMiB)) {
      bytes = in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    String text = Encodings.decode(bytes);
    return (text.startsWith("\uFEFF") ? text.substring(1) : text)
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Puts a failure to read in the user's words. */
  public static BadInputException unreadable(Path file, IOException e) {
    if (e instanceof NoSuchFileException) {
      return new BadInputException(file, "no such file. Check the path.");
    }
    if (e instanceof AccessDeniedException) {
      return new BadInputException(file, "permission denied. Make the file readable.");
    }
    if (e instanceof EOFException) {
      return new BadInputException(file, "the file is cut off. Copy or save it again.");
    }
    return new BadInputException(
        file, "cannot be read (" + e.getMessage() + "). Copy or save it again.");
  }

  private static final class Limited extends FilterInputStream {
    private final Path file;
    private final int limitMiB;
    private long count;

    Limited(InputStream in, Path file, int limitMiB) {
      super(in);
      this.file = file;
      this.limitMiB = limitMiB;
    }

    @Override
    public int read() throws IOException {
      count(1);
      return super.read();
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
      int read = super.read(into, from, length);
      count(Math.max(read, 0));
      return read;
    }

    private void count(int bytes) {
      count += bytes;
      if (count > (long) limitMiB << 20) {
        throw new BadInputException(
            file, "holds more than the limit of " + limitMiB + " MiB. Use a smaller file.");
      }
    }
  }

  /** The path that a user typed. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          name + ": this is not a usable path here. Rename the file, or use a UTF-8 locale.");
    }
  }
}
