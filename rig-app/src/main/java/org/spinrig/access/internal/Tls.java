package org.spinrig.access.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;

/**
 * The console's key and certificate.
 *
 * @param hosts the names and addresses that the certificate is for
 */
public record Tls(KeyStore keys, String password, List<String> hosts) {
  public static final String PASSWORD_VARIABLE = "SPINRIG_TLS_PASSWORD";
  private static final Set<Integer> DNS_OR_IP = Set.of(2, 7);

  public static Tls read(Path file, String password) {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore keys = KeyStore.getInstance("PKCS12");
      keys.load(in, password.toCharArray());
      List<String> hosts = new ArrayList<>();
      for (String alias : Collections.list(keys.aliases())) {
        if (keys.isKeyEntry(alias)
            && keys.getCertificate(alias) instanceof X509Certificate certificate) {
          Stream.ofNullable(certificate.getSubjectAlternativeNames())
              .flatMap(Collection::stream)
              .filter(name -> DNS_OR_IP.contains(name.get(0)))
              .forEach(name -> hosts.add(String.valueOf(name.get(1)).toLowerCase(Locale.ROOT)));
        }
      }
      hosts.removeIf(host -> host.contains("*"));
      if (hosts.isEmpty()) {
        throw Place.of(file)
            .error(
                "it holds no key whose certificate names this host in a subject alternative name");
      }
      return new Tls(keys, password, hosts);
    } catch (FileSystemException e) {
      throw Place.of(file).error(TextFiles.cause(e));
    } catch (IOException | GeneralSecurityException e) {
      throw Place.of(file)
          .error(
              "expected a PKCS #12 file, with its password in "
                  + PASSWORD_VARIABLE
                  + ": "
                  + e.getMessage());
    }
  }
}
