package com.acme;

/** Somebody forgot nanos(). */
public class Clock {
  public String zone() {
    return Source.zone().strip();
  }
}
