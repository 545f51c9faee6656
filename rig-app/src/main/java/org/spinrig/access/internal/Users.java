package org.spinrig.access.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.input.internal.Value;
import org.spinrig.input.internal.YamlFile;

/** A file of users, each with a right and the hash of a password. */
public final class Users {
  private static final int SHORTEST_PASSWORD = 8;

  private final Map<String, Account> accounts = new LinkedHashMap<>();
  private final Set<String> proven = ConcurrentHashMap.newKeySet();
  private final byte[] salt = UUID.randomUUID().toString().getBytes(UTF_8);
  private final Semaphore queue = new Semaphore(4);

  private record Account(Right right, Password password) {}

  private Users() {}

  public static Users read(Path file) {
    Users users = new Users();
    for (Value entry : YamlFile.read(file).root().allow("users").get("users").list()) {
      Section user = entry.section().allow("name", "right", "password");
      if (users.accounts.put(
              user.get("name").text(),
              new Account(Right.read(user.get("right")), Password.read(user.get("password"))))
          != null) {
        throw user.get("name").error("this user is given twice");
      }
    }
    return users;
  }

  /** Adds a user to the file, or changes one. */
  public static void put(Path file, String name, Right right, String secret) {
    if (!name.matches("[^:\\p{C}\\s]([^:\\p{C}]{0,98}[^:\\p{C}\\s])?")) {
      throw Place.of("NAME")
          .error("expected up to 100 characters, with no colon, and no space at either end");
    }
    if (secret.length() < SHORTEST_PASSWORD) {
      throw Place.of("password").error("it needs at least " + SHORTEST_PASSWORD + " characters");
    }
    Users users = Files.exists(file) ? read(file) : new Users();
    users.accounts.put(name, new Account(right, Password.of(secret)));
    StringBuilder text =
        new StringBuilder(
            "# Written by 'rig user'. To remove a user, delete the line.\nformat: 1\nusers:\n");
    users.accounts.forEach(
        (each, account) ->
            text.append(
                "  - {name: '"
                    + each.replace("'", "''")
                    + "', right: "
                    + account.right().word()
                    + ", password: '"
                    + account.password().text()
                    + "'}\n"));
    try {
      TextFiles.writeSecret(file, text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw Place.of(file).error("cannot write it: " + TextFiles.cause(e));
    }
  }

  /**
   * Guesses are tried one at a time and few may wait, so that they can neither starve a run nor
   * hold up a known user's STOP.
   */
  public boolean admits(String name, String secret) {
    String token = Password.token(name, secret, salt);
    if (!proven.contains(token) && queue.tryAcquire()) {
      try {
        prove(name, secret, token);
      } finally {
        queue.release();
      }
    }
    return proven.contains(token);
  }

  private synchronized void prove(String name, String secret, String token) {
    if (!proven.contains(token)
        && Optional.ofNullable(accounts.get(name))
            .map(Account::password)
            .orElseGet(Password::nobodys)
            .matches(secret)) {
      proven.add(token);
    }
  }

  public boolean mayCommand(String name) {
    return Optional.ofNullable(accounts.get(name))
        .filter(account -> account.right() == Right.COMMAND)
        .isPresent();
  }
}
