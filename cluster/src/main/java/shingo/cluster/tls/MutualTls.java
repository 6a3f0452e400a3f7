package shingo.cluster.tls;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.bouncycastle.util.IPAddress;
import shingo.files.input.BadInputException;

/**
 * TLS 1.3 in which both ends show a certificate of the cluster's authority, and the end that is
 * called shows one for the host that was called.
 */
public final class MutualTls {
  private static final char[] NO_PASSWORD = {};

  private final SSLContext context;

  /** Reads a host's folder, and refuses a certificate that its peers would refuse. */
  public MutualTls(Path folder, String host) {
    Path file = folder.resolve(Pem.CERTIFICATE);
    X509Certificate[] chain = Pem.certificates(file).toArray(X509Certificate[]::new);
    try {
      KeyStore own = emptyStore();
      own.setKeyEntry("own", Pem.key(folder.resolve(Pem.KEY), chain[0]), NO_PASSWORD, chain);
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(own, NO_PASSWORD);
      KeyStore authorities = emptyStore();
      for (X509Certificate authority : Pem.certificates(folder.resolve(Pem.AUTHORITY))) {
        authorities.setCertificateEntry("authority-" + authorities.size(), authority);
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(authorities);
      checkOwn(
          file,
          chain,
          (X509TrustManager) trust.getTrustManagers()[0],
          CertificateAuthority.bare(host));
      context = SSLContext.getInstance("TLSv1.3");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(
          folder, "its certificates cannot be used (" + e.getMessage() + "). Make them anew.");
    }
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static void checkOwn(
      Path file, X509Certificate[] chain, X509TrustManager trust, String host)
      throws IOException, CertificateException {
    try {
      trust.checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
    } catch (CertificateException e) {
      throw new BadInputException(
          file,
          "it is out of date, or not signed by the "
              + Pem.AUTHORITY
              + " beside it. Make it anew with `shingo certs`.");
    }
    String wanted = IPAddress.isValid(host) ? InetAddress.getByName(host).getHostAddress() : host;
    Collection<List<?>> alternatives = chain[0].getSubjectAlternativeNames();
    List<String> names =
        alternatives == null
            ? List.of()
            : alternatives.stream()
                .map(name -> String.valueOf(name.get(1)).toLowerCase(Locale.ROOT))
                .toList();
    if (!names.contains(wanted) && !names.contains(wanted.replaceFirst("^[^.]+", "*"))) {
      throw new BadInputException(
          file, "it is for " + names + ", and not for " + host + ". Give this host's own folder.");
    }
  }

  public SSLEngine server() {
    SSLEngine engine = context.createSSLEngine();
    engine.setUseClientMode(false);
    engine.setEnabledProtocols(new String[] {"TLSv1.3"});
    engine.setNeedClientAuth(true);
    return engine;
  }

  public SSLEngine client(String host, int port) {
    SSLEngine engine = context.createSSLEngine(CertificateAuthority.bare(host), port);
    engine.setUseClientMode(true);
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setProtocols(new String[] {"TLSv1.3"});
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    engine.setSSLParameters(parameters);
    return engine;
  }
}
