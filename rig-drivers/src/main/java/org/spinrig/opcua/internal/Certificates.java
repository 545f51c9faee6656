package org.spinrig.opcua.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.DefaultServerCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.validation.ValidationCheck;
import org.spinrig.input.internal.TextFiles;

/** A folder with our own key and certificate, and the certificates that the user trusts. */
public record Certificates(Path folder, String application, List<String> hosts) {
  static final String APPLICATION = "urn:spinrig:client";

  /** Of the client. */
  Certificates(Path folder) {
    this(folder, APPLICATION, List.of("localhost"));
  }

  /** Our key and certificate. */
  public record Own(KeyPair keys, X509Certificate certificate) {}

  Path ownCertificate() {
    return folder.resolve("own").resolve("spinrig.der");
  }

  /** Made at first use. */
  public Own own() throws IOException {
    Path key = ownCertificate().resolveSibling("spinrig.key");
    try {
      if (!Files.exists(ownCertificate())) {
        create(key);
      }
      X509Certificate certificate =
          CertificateUtil.decodeCertificate(Files.readAllBytes(ownCertificate()));
      return new Own(
          new KeyPair(
              certificate.getPublicKey(),
              KeyFactory.getInstance("RSA")
                  .generatePrivate(new PKCS8EncodedKeySpec(Files.readAllBytes(key)))),
          certificate);
    } catch (Exception e) {
      throw new IOException(
          "cannot use "
              + key
              + " and the certificate beside it: "
              + (e instanceof IOException failure ? TextFiles.cause(failure) : e.getMessage()),
          e);
    }
  }

  private void create(Path key) throws Exception {
    KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    Files.createDirectories(folder.resolve("own"));
    TextFiles.writeSecret(key, keys.getPrivate().getEncoded());
    SelfSignedCertificateBuilder certificate =
        new SelfSignedCertificateBuilder(keys)
            .setCommonName("Spinrig")
            .setOrganization("Spinrig")
            .setApplicationUri(application)
            .setValidityPeriod(Period.ofYears(10));
    for (String host : hosts) {
      if (host.matches("[\\d.]+|.*:.*")) {
        certificate.addIpAddress(host);
      } else {
        certificate.addDnsName(host);
      }
    }
    Files.write(ownCertificate(), certificate.build().getEncoded());
  }

  /**
   * Refuses a server that the user has not trusted, and keeps its certificate for them to look at.
   */
  CertificateValidator trusting(byte[] offered, String server, String host) throws IOException {
    try {
      List<X509Certificate> chain = CertificateUtil.decodeCertificates(offered);
      List<X509Certificate> trusted = trusted();
      MemoryTrustListManager list = new MemoryTrustListManager();
      list.setTrustedCertificates(trusted);
      Set<ValidationCheck> checks =
          new HashSet<>(Set.of(ValidationCheck.VALIDITY, ValidationCheck.APPLICATION_URI));
      if (!trusted.contains(chain.get(0))) {
        // An authority vouches for many servers, so this one must also be the one that was asked
        // for.
        checks.add(ValidationCheck.HOSTNAME);
      }
      MemoryCertificateQuarantine rejected = new MemoryCertificateQuarantine();
      CertificateValidator validator =
          new DefaultClientCertificateValidator(list, checks, rejected);
      try {
        validator.validateCertificateChain(chain, server, new String[] {host});
      } catch (UaException e) {
        throw new IOException(
            rejected.getRejectedCertificates().isEmpty() || trusted.contains(chain.get(0))
                ? "its certificate is not valid: " + Statuses.cause(e)
                : reject(chain.get(0)),
            e);
      }
      return validator;
    } catch (UaException | GeneralSecurityException | IndexOutOfBoundsException e) {
      throw new IOException("its certificate cannot be read", e);
    }
  }

  /**
   * The same for clients. The folder is read at each connection, so trusting one needs no restart.
   */
  public CertificateValidator admitting(Consumer<String> onRefusal) {
    return (chain, client, names) -> {
      try {
        MemoryTrustListManager list = new MemoryTrustListManager();
        list.setTrustedCertificates(trusted());
        try {
          new DefaultServerCertificateValidator(
                  list,
                  Set.of(ValidationCheck.VALIDITY, ValidationCheck.APPLICATION_URI),
                  new MemoryCertificateQuarantine())
              .validateCertificateChain(chain, client, names);
        } catch (UaException e) {
          // Strangers must not fill the disk.
          if (Objects.requireNonNullElse(folder.resolve("rejected").toFile().list(), new String[0])
                  .length
              < 100) {
            onRefusal.accept(
                list.getTrustedCertificates().contains(chain.get(0))
                    ? "its certificate is not valid"
                    : reject(chain.get(0)));
          }
          throw e;
        }
      } catch (IOException | GeneralSecurityException e) {
        onRefusal.accept(String.valueOf(e.getMessage()));
        throw new UaException(StatusCodes.Bad_SecurityChecksFailed, e);
      }
    };
  }

  private List<X509Certificate> trusted() throws IOException {
    List<X509Certificate> trusted = new ArrayList<>();
    try (Stream<Path> files = Files.list(Files.createDirectories(folder.resolve("trusted")))) {
      for (Path file :
          files.filter(each -> each.toString().matches("(?is).*\\.(der|cer|crt|pem)")).toList()) {
        try {
          trusted.addAll(CertificateUtil.decodeCertificates(Files.readAllBytes(file)));
        } catch (UaException e) {
          throw new IOException(file + " is not a certificate", e);
        }
      }
    }
    return trusted;
  }

  private String reject(X509Certificate certificate) throws IOException, GeneralSecurityException {
    String thumbprint =
        HexFormat.of()
            .formatHex(MessageDigest.getInstance("SHA-1").digest(certificate.getEncoded()));
    Path kept =
        Files.write(
            Files.createDirectories(folder.resolve("rejected")).resolve(thumbprint + ".der"),
            certificate.getEncoded());
    return "its certificate is not trusted ("
        + certificate.getSubjectX500Principal().getName()
        + "). If it shows the thumbprint "
        + thumbprint
        + ", move "
        + kept
        + " into "
        + folder.resolve("trusted");
  }
}
