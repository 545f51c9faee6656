package org.spinrig.access.internal;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.spinrig.input.internal.Value;

/** A salted PBKDF2-HMAC-SHA256 hash. */
record Password(int rounds, byte[] salt, byte[] hash) {
  private static final int ROUNDS = 600_000;
  private static final Pattern FORM =
      Pattern.compile("pbkdf2-sha256:([1-9]\\d{0,6}):([0-9a-f]{32}):([0-9a-f]{64})");

  /** Matches nothing, as slowly as any other. */
  static Password nobodys() {
    return new Password(ROUNDS, new byte[16], new byte[0]);
  }

  static Password of(String secret) {
    byte[] salt = new byte[16];
    new SecureRandom().nextBytes(salt);
    return new Password(ROUNDS, salt, derive(secret, salt, ROUNDS));
  }

  static Password read(Value value) {
    Matcher parts = FORM.matcher(value.text());
    if (!parts.matches()) {
      throw value.error("this is no hash of a password; 'rig user' writes one");
    }
    return new Password(
        Integer.parseInt(parts.group(1)),
        HexFormat.of().parseHex(parts.group(2)),
        HexFormat.of().parseHex(parts.group(3)));
  }

  String text() {
    return "pbkdf2-sha256:"
        + rounds
        + ":"
        + HexFormat.of().formatHex(salt)
        + ":"
        + HexFormat.of().formatHex(hash);
  }

  boolean matches(String secret) {
    return MessageDigest.isEqual(hash, derive(secret, salt, rounds));
  }

  /** A quick stand-in, for a password that has matched once. */
  static String token(String name, String secret, byte[] salt) {
    return HexFormat.of().formatHex(derive(name.length() + ":" + name + secret, salt, 1));
  }

  private static byte[] derive(String secret, byte[] salt, int rounds) {
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(secret.toCharArray(), salt, rounds, 256))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
