package shingo.sim.plugin;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import shingo.agent.plugin.ControllerFault;
import shingo.files.input.BadInputException;
import shingo.files.settings.Settings;
import shingo.sim.process.ChildProcesses;

/** A controller's program, which answers each line of JSON with one. One question at a time. */
final class ControllerProcess {
  private static final int MAX_LINE_BYTES = 1 << 20;
  private static final int SHOWN_CHARS = 80;

  /**
   * How long a program that has closed its output is given to exit, so that its status is known.
   */
  private static final long EXITING_MS = 2000;

  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Process process;
  private final StandardError remarks;

  /** Once the program has exited, the system no longer tells which processes it started. */
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();

  private final OutputHolders outputHolders;
  private volatile boolean killed;
  private @Nullable String endComplaint;

  ControllerProcess(String name, ExecCommand command) {
    try {
      process = ChildProcesses.start(new ProcessBuilder(command.words()), unused -> kill());
    } catch (IOException e) {
      throw new BadInputException(
          "the controller "
              + name
              + " cannot be started ("
              + (e.getCause() == null ? e : e.getCause()).getMessage()
              + "). Check the program's name. No shell reads the command.");
    }
    outputHolders = new OutputHolders(process);
    remarks = new StandardError(process.getErrorStream());
  }

  /** Blocks until the answer comes, or the program is killed. */
  ObjectNode ask(ObjectNode request) {
    String line;
    try {
      line = exchange(JSON.writeValueAsBytes(request));
    } catch (IOException e) {
      throw ended();
    }
    try {
      JsonNode answer = JSON.readTree(line);
      if (answer instanceof ObjectNode object) {
        remarks.passOn();
        return object;
      }
    } catch (JacksonException e) {
      // It is rubbish, as is any JSON that is not an object.
    }
    throw new ControllerFault(
        "printed \""
            + shortened(line)
            + "\", which is not a JSON object. Print remarks on standard error.");
  }

  private String exchange(byte[] request) throws IOException {
    try {
      OutputStream out = process.getOutputStream();
      out.write(request);
      out.write('\n');
      out.flush();
    } catch (IOException closed) {
      // What it printed before it stopped reading says more than this.
    }
    return readLine();
  }

  private String readLine() throws IOException {
    InputStream in = process.getInputStream();
    var line = new ByteArrayOutputStream();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw ended();
      }
      if (line.size() == MAX_LINE_BYTES) {
        throw new ControllerFault(
            "printed a line of more than " + (MAX_LINE_BYTES >> 20) + " MiB.");
      }
      line.write(next);
    }
    return line.toString(StandardCharsets.UTF_8);
  }

  /** A further line would be taken for the answer to the next question, at another signal. */
  void requireSilence() {
    try {
      if (process.getInputStream().available() > 0) {
        throw new ControllerFault(
            "printed \""
                + shortened(readLine())
                + "\" when it was asked nothing. Answer each request with exactly one line.");
      }
    } catch (IOException e) {
      throw ended();
    }
  }

  static String shortened(String text) {
    return text.length() <= SHOWN_CHARS ? text : text.substring(0, SHOWN_CHARS) + "...";
  }

  /** Two threads may ask, and the last words can be taken only once. */
  private synchronized ControllerFault ended() {
    if (endComplaint == null) {
      boolean exited = exited(EXITING_MS);
      ChildProcesses.failIfStopping();
      remarks.awaitEnd();
      endComplaint =
          (exited ? "exited with status " + process.exitValue() : "closed its standard output")
              + "."
              + remarks.lastWords();
    }
    return new ControllerFault(endComplaint);
  }

  /** Says that it has exited, which a reader cannot see while a child of it holds the pipe open. */
  Optional<String> exitComplaint() {
    return process.isAlive() ? Optional.empty() : Optional.ofNullable(ended().getMessage());
  }

  /** What it has written on standard error since its last answer, as a sentence or as nothing. */
  String lastWords() {
    return remarks.lastWords();
  }

  void noteDescendants() {
    process.descendants().forEach(descendants::add);
  }

  /**
   * Closes its input, gives it this long to save its work and exit, and then kills what is left.
   * Gives a complaint if it did not exit well.
   */
  Optional<String> finish(double graceSeconds) {
    noteDescendants();
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // It has stopped reading already.
    }
    boolean exited = exited(Math.round(graceSeconds * 1000));
    boolean well = killed || (exited && process.exitValue() == 0);
    kill();
    remarks.awaitEnd();
    if (well) {
      remarks.passOn();
      return Optional.empty();
    }
    return Optional.of(
        (exited
                ? "exited with status " + process.exitValue() + " after the run."
                : "had not exited "
                    + Settings.plain(graceSeconds)
                    + " s after the run, and was killed. If it needs longer, raise --controller-timeout.")
            + remarks.lastWords());
  }

  /** Through the handle, since the process's own method would wait for a write that is stuck. */
  void kill() {
    killed = true;
    noteDescendants();
    if (!process.isAlive()) {
      descendants.addAll(outputHolders.find());
    }
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    exited(EXITING_MS);
  }

  private boolean exited(long withinMs) {
    try {
      return process.waitFor(withinMs, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
