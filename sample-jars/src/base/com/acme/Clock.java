package com.acme;

/** The base: Java 8 has only milliseconds. */
public class Clock {
  public long nanos() {
    return Source.millis() * 1_000_000;
  }

  public String zone() {
    return Source.zone();
  }
}
