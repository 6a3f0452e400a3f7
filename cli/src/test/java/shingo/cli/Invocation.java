package shingo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;

/** One command line that has been run in this process. */
record Invocation(int status, String out, String err) {
  /** DIR in the line stands for the folder. */
  static Invocation of(Path folder, String line) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            line.replace("DIR", folder.toString()).split(" ", -1));
    return new Invocation(status, out.toString(), err.toString());
  }

  JsonNode json() throws IOException {
    assertThat(status).as(err).isZero();
    return new ObjectMapper().readTree(out);
  }
}
