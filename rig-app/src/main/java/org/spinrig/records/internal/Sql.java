package org.spinrig.records.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.spinrig.results.internal.Table;

/** Statements on one connection. Values only ever travel as parameters. */
final class Sql {
  /** Keeps every indexed text under PostgreSQL's limit for a key. */
  private static final int LONGEST_KEY = 250;

  private final Connection connection;

  /** Makes a value of one row. */
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** Text as it is stored and looked up: one spelling of each letter, and no control characters. */
  static String key(String text) {
    return Normalizer.normalize(Table.printable(text), Normalizer.Form.NFC)
        .strip()
        .codePoints()
        .limit(LONGEST_KEY)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  static double figure(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? Double.NaN : value;
  }

  <T> List<T> list(String query, List<?> values, Row<T> reader) throws SQLException {
    try (PreparedStatement statement = prepare(query, values);
        ResultSet rows = statement.executeQuery()) {
      List<T> found = new ArrayList<>();
      while (rows.next()) {
        found.add(reader.read(rows));
      }
      return found;
    }
  }

  /** Gives the number of rows that changed. */
  int run(String command, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(command, List.of(values))) {
      statement.execute();
      return statement.getUpdateCount();
    }
  }

  /** After a failure the connection is closed, which rolls the work back. */
  <T> T transaction(Database.Work<T> work) throws SQLException {
    connection.setAutoCommit(false);
    T result = work.on(this);
    connection.setAutoCommit(true);
    return result;
  }

  private PreparedStatement prepare(String text, List<?> values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(text);
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (value instanceof Double figure && !Double.isFinite(figure)) {
        statement.setNull(i + 1, Types.DOUBLE);
      } else {
        statement.setObject(
            i + 1, value instanceof String words ? words.replace('\0', ' ') : value);
      }
    }
    return statement;
  }
}
