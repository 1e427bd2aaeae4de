package org.regrain.io.vector.internal;

/** An attribute of a layer. Its values are a String, a Long or a Double, by its type; or null. */
public record Field(String name, Type type) {
  /** Dates and other kinds are carried as text. */
  public enum Type {
    TEXT,
    INTEGER,
    REAL
  }

  public static Field real(String name) {
    return new Field(name, Type.REAL);
  }
}
