package shingo.roadside.trust;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.bouncycastle.oer.its.ieee1609dot2.Certificate;
import org.bouncycastle.oer.its.ieee1609dot2.HeaderInfo;
import org.bouncycastle.oer.its.ieee1609dot2.SequenceOfCertificate;
import org.bouncycastle.oer.its.ieee1609dot2.SignerIdentifier;
import org.bouncycastle.oer.its.ieee1609dot2.ToBeSignedData;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.HashedId8;
import org.bouncycastle.oer.its.ieee1609dot2.basetypes.Signature;
import org.bouncycastle.oer.its.template.ieee1609dot2.IEEE1609dot2;
import org.bouncycastle.oer.its.template.ieee1609dot2.basetypes.Ieee1609Dot2BaseTypes;
import shingo.roadside.counters.Counter;
import shingo.roadside.j2735.LocalTangentPlane;
import shingo.roadside.j2735.MessageFrameCodec;

/**
 * Decides whether a signed message is genuine, permitted, fresh and new. It runs on the thread that
 * receives, and keeps to a share of its time, so that a flood of signatures does not make the unit
 * deaf. What bears on priority has a share of its own.
 *
 * <p>Checking takes at most 70 % of the thread's time, and a further 20 % is kept for requests and
 * their vehicles.
 */
public final class MessageVerifier {
  private static final long MAX_AGE_MS = 2000;
  private static final long MAX_LEAD_MS = 500;
  private static final int MAX_SIGNERS = 2048;
  private static final int MAX_SENT_CERTIFICATES = 4;

  /** Before the data that is signed come the version, the kind of content and the kind of hash. */
  private static final int HEAD_BYTES = 3;

  /**
   * What the operator asks for.
   *
   * @param signedOnly whether beacons too need a verified signature
   * @param clockOffsetMs what makes a bench's clock Unix time, and otherwise 0
   */
  public record Policy(TrustStore store, boolean signedOnly, long clockOffsetMs) {}

  /**
   * How a message counts.
   *
   * @param signer the id of its certificate, if it is verified
   */
  public record Verdict(Counter counter, long signer) {
    public boolean verified() {
      return counter == Counter.SIGNATURES_VERIFIED;
    }

    /** Whether a check has failed, as against none having been possible. */
    public boolean failed() {
      return !verified()
          && counter != Counter.SIGNATURES_UNCHECKED
          && counter != Counter.SIGNATURES_UNSUPPORTED;
    }
  }

  private final Policy policy;
  private final LocalTangentPlane site;
  private final Consumer<String> log;
  private final TimeShare forBeacons = new TimeShare(0.7);
  private final TimeShare forPriority = new TimeShare(0.2);
  private final Set<Counter> logged = EnumSet.noneOf(Counter.class);

  /** By a signer's id. Vehicles send their certificate now and then, and otherwise only its id. */
  private final Map<Long, List<ItsCertificate>> chains = new LinkedHashMap<>(16, 0.75f, true);

  private final Map<Long, RefusedException> refusals = new LinkedHashMap<>();

  /**
   * The time of each verified message that is still fresh, by the hash of what was signed. A
   * signature can be altered and stay valid, so it does not tell a message from its copy.
   */
  private final Map<Long, Long> taken = new LinkedHashMap<>();

  /** An earlier unit may have taken whatever was sent before this one started. */
  private long startMs;

  public MessageVerifier(
      Policy policy, LocalTangentPlane site, long startMs, Consumer<String> log) {
    this.policy = policy;
    this.site = site;
    this.startMs = startMs + policy.clockOffsetMs();
    this.log = log;
  }

  public boolean signedOnly() {
    return policy.signedOnly();
  }

  /** Takes a signed message, which is {@code urgent} if it bears on priority. */
  public Verdict check(
      byte[] datagram, MessageFrameCodec.Read message, boolean urgent, long nowMs) {
    TimeShare time =
        urgent && forPriority.begin() ? forPriority : forBeacons.begin() ? forBeacons : null;
    try {
      if (time == null) {
        throw new RefusedException(
            Counter.SIGNATURES_UNCHECKED, "more signatures come than this machine can check");
      }
      return new Verdict(
          Counter.SIGNATURES_VERIFIED, verify(datagram, message, nowMs + policy.clockOffsetMs()));
    } catch (RefusedException e) {
      if (logged.add(e.counter)) {
        log.accept(
            "A signed message is not verified, because %s. Others like it are only counted, as %s."
                .formatted(e.getMessage(), e.counter.key()));
      }
      return new Verdict(e.counter, 0);
    } finally {
      if (time != null) {
        time.done();
      }
    }
  }

  private long verify(byte[] datagram, MessageFrameCodec.Read message, long nowMs)
      throws RefusedException {
    int from = message.signedFrom() + HEAD_BYTES;
    var in = new Oer(datagram, from, message.end());
    try {
      HeaderInfo header =
          in.next(IEEE1609dot2.ToBeSignedData, ToBeSignedData::getInstance).getHeaderInfo();
      byte[] data = Arrays.copyOfRange(datagram, from, in.position());
      List<ItsCertificate> chain =
          chain(in.next(IEEE1609dot2.SignerIdentifier, SignerIdentifier::getInstance));
      Signature signature = in.next(Ieee1609Dot2BaseTypes.Signature, Signature::getInstance);
      long sentMs = freshTime(header, nowMs);
      ItsCertificate signer = chain.get(0);
      byte[] toBeSigned = signer.curve.toBeSigned(data, signer.hash);
      if (datagram[from - 1] != signer.curve.hashAlgorithm().intValueExact()
          || !signer.signed(toBeSigned, signature)) {
        throw new RefusedException(
            Counter.SIGNATURES_FORGED, "its signature is not that of its certificate");
      }
      if (!chain.stream().allMatch(one -> one.validAt(sentMs) && one.validAt(nowMs))) {
        throw new RefusedException(
            Counter.SIGNATURES_EXPIRED, "a certificate has expired, or is not valid yet");
      }
      int psid = Permissions.psid(message.frame(), message.dialect());
      if (!Permissions.is(header.getPsid(), psid)) {
        throw new RefusedException(
            Counter.SIGNATURES_UNPERMITTED, "it is signed as another kind of message");
      }
      Permissions.require(chain, psid, message.frame());
      takeOnce(ItsCertificate.id(toBeSigned), sentMs, nowMs);
      return signer.id();
    } catch (IOException e) {
      throw RefusedException.unsupported(
          "a wrapper that is damaged, or has a part of a later edition,");
    }
  }

  private List<ItsCertificate> chain(SignerIdentifier signer) throws RefusedException {
    if (signer.getChoice() == SignerIdentifier.digest) {
      long id =
          ItsCertificate.id(HashedId8.getInstance(signer.getSignerIdentifier()).getHashBytes());
      List<ItsCertificate> known = chains.get(id);
      if (known == null) {
        throw refusals.getOrDefault(
            id,
            new RefusedException(
                Counter.SIGNATURES_UNCHECKED, "its certificate has not been heard yet"));
      }
      return known;
    }
    List<Certificate> named =
        signer.getChoice() == SignerIdentifier.certificate
            ? SequenceOfCertificate.getInstance(signer.getSignerIdentifier()).getCertificates()
            : List.of();
    if (named.isEmpty() || named.size() > MAX_SENT_CERTIFICATES) {
      throw RefusedException.unsupported(
          "a signer with no certificate, or with over " + MAX_SENT_CERTIFICATES + ",");
    }
    List<ItsCertificate> sent = new ArrayList<>();
    for (Certificate one : named) {
      sent.add(new ItsCertificate(one));
    }
    ItsCertificate own = sent.get(0);
    List<ItsCertificate> chain = chains.get(own.id());
    try {
      if (chain == null || !Arrays.equals(chain.get(0).hash, own.hash)) {
        chain = policy.store().chain(sent, site);
        remember(chains, own.id(), chain);
      }
      return chain;
    } catch (RefusedException e) {
      remember(refusals, own.id(), e);
      throw e;
    }
  }

  private static <V> void remember(Map<Long, V> bySigner, long id, V value) {
    bySigner.put(id, value);
    if (bySigner.size() > MAX_SIGNERS) {
      bySigner.remove(bySigner.keySet().iterator().next());
    }
  }

  private long freshTime(HeaderInfo header, long nowMs) throws RefusedException {
    if (header.getGenerationTime() == null) {
      throw new RefusedException(Counter.SIGNATURES_STALE, "it does not say when it was signed");
    }
    long sentMs = ItsTime.unixMs(header.getGenerationTime());
    startMs = Math.min(startMs, nowMs);
    if (sentMs < Math.max(startMs, nowMs - MAX_AGE_MS) || sentMs > nowMs + MAX_LEAD_MS) {
      throw new RefusedException(
          Counter.SIGNATURES_STALE,
          "its time is " + (sentMs - nowMs) + " ms from this unit's clock");
    }
    if (header.getExpiryTime() != null && ItsTime.unixMs(header.getExpiryTime()) < nowMs) {
      throw new RefusedException(Counter.SIGNATURES_EXPIRED, "its own expiry time has passed");
    }
    return sentMs;
  }

  private void takeOnce(long message, long sentMs, long nowMs) throws RefusedException {
    Iterator<Long> oldest = taken.values().iterator();
    while (oldest.hasNext() && Math.abs(nowMs - oldest.next()) > 2 * MAX_AGE_MS) {
      oldest.remove();
    }
    if (taken.putIfAbsent(message, sentMs) != null) {
      throw new RefusedException(Counter.SIGNATURES_REPLAYED, "it has been heard before");
    }
  }
}
