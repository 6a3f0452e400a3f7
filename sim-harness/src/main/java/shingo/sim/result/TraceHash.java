package shingo.sim.result;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import shingo.road.signal.Lights;
import shingo.sim.world.Trip;

/** A digest of every light change and every arrival, by which two runs are known to be the same. */
public final class TraceHash {
  private final MessageDigest digest;

  public TraceHash() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  static String combined(List<String> hashes) {
    var trace = new TraceHash();
    hashes.forEach(trace::add);
    return trace.hash();
  }

  public void lights(long timeMs, int signal, Lights lights) {
    add(timeMs + " " + signal + " " + lights);
  }

  public void trip(Trip trip) {
    if (trip.arrived()) {
      add(Math.round((trip.dueSeconds() + trip.travelSeconds()) * 1000) + " " + trip.vehicle());
    }
  }

  private void add(String line) {
    digest.update((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** Ends the trace. */
  public String hash() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
