package shingo.roadside.radio;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Srm;
import shingo.roadside.priority.PriorityRequests;
import shingo.roadside.trust.MessageVerifier;

/**
 * Which messages a unit that verifies signatures lets in. A request for priority needs a verified
 * signature. A beacon may go without one, unless the operator says otherwise, or it bears the id of
 * a vehicle that has asked for priority and signs its own: it could move that vehicle to another
 * road. So could another vehicle's signed beacon, which gives way to the requester's own.
 */
final class SignatureGate {
  private static final long SIGNING_MS = 3000;

  private final MessageVerifier verifier;
  private final PriorityRequests priority;
  private final Counters counters;

  /** By vehicle with a request: when it last sent a verified beacon. */
  private final Map<Integer, Long> signedMs = new HashMap<>();

  /** Likewise, for a beacon under the certificate that signed the request. */
  private final Map<Integer, Long> ownSignedMs = new HashMap<>();

  SignatureGate(MessageVerifier verifier, PriorityRequests priority, Counters counters) {
    this.verifier = verifier;
    this.priority = priority;
    this.counters = counters;
  }

  /**
   * The id of the message's signer, or 0 if it is let in with none. It is empty if it is refused.
   */
  OptionalLong admit(byte[] datagram, MessageFrameCodec.Read message, long nowMs) {
    MessageFrame frame = message.frame();
    Integer vehicle =
        frame instanceof Bsm bsm
            ? Integer.valueOf(bsm.id())
            : frame instanceof Cam cam ? Integer.valueOf(cam.stationId()) : null;
    boolean asks = vehicle != null && priority.asks(vehicle);
    if (message.signedFrom() != MessageFrame.ABSENT) {
      MessageVerifier.Verdict verdict =
          verifier.check(datagram, message, asks || frame instanceof Srm, nowMs);
      counters.count(verdict.counter());
      if (verdict.verified()) {
        if (asks && !admitsSigned(requireNonNull(vehicle), verdict.signer(), nowMs)) {
          counters.count(Counter.UNVERIFIED_REFUSED);
          return OptionalLong.empty();
        }
        return OptionalLong.of(verdict.signer());
      }
      if (verdict.failed()) {
        return OptionalLong.empty();
      }
    }
    if (frame instanceof Srm || !admitsUnsigned(vehicle, nowMs)) {
      counters.count(Counter.UNVERIFIED_REFUSED);
      return OptionalLong.empty();
    }
    return OptionalLong.of(0);
  }

  /** A vehicle may well sign its requests with one certificate, and its beacons with another. */
  private boolean admitsSigned(int vehicle, long signer, long nowMs) {
    signedMs.keySet().removeIf(other -> !priority.asks(other));
    ownSignedMs.keySet().retainAll(signedMs.keySet());
    if (priority.asksAs(vehicle, signer)) {
      ownSignedMs.put(vehicle, nowMs);
    } else if (recent(ownSignedMs.get(vehicle), nowMs)) {
      return false;
    }
    signedMs.put(vehicle, nowMs);
    return true;
  }

  boolean admitsUnsigned(@Nullable Integer vehicle, long nowMs) {
    return !verifier.signedOnly() && (vehicle == null || !recent(signedMs.get(vehicle), nowMs));
  }

  private static boolean recent(@Nullable Long lastMs, long nowMs) {
    return lastMs != null && Math.abs(nowMs - lastMs) <= SIGNING_MS;
  }
}
