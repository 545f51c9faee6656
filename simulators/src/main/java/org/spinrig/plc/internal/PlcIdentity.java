package org.spinrig.plc.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/**
 * The simulated PLC's key and certificate. They are kept, so that it has to be trusted only once.
 */
record PlcIdentity(KeyPair keys, X509Certificate certificate) {
  static final String APPLICATION = "urn:spinrig:simulated-plc";
  static final String NAME = "Spinrig simulated PLC";

  static PlcIdentity keptIn(Path folder) throws Exception {
    Path certificate = folder.resolve("plc.der");
    Path key = folder.resolve("plc.key");
    if (!Files.exists(certificate)) {
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
      Files.createDirectories(folder);
      Files.write(key, keys.getPrivate().getEncoded());
      Files.write(
          certificate,
          new SelfSignedCertificateBuilder(keys)
              .setCommonName(NAME)
              .setOrganization("Spinrig")
              .setApplicationUri(APPLICATION)
              .addDnsName("localhost")
              .build()
              .getEncoded());
    }
    X509Certificate read = CertificateUtil.decodeCertificate(Files.readAllBytes(certificate));
    return new PlcIdentity(
        new KeyPair(
            read.getPublicKey(),
            KeyFactory.getInstance("RSA")
                .generatePrivate(new PKCS8EncodedKeySpec(Files.readAllBytes(key)))),
        read);
  }
}
