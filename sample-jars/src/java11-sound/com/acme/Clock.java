package com.acme;

import java.time.Duration;
import java.time.Instant;

/** The same API as the base, with the finer clock of newer Javas. */
public class Clock {
  public long nanos() {
    return Duration.between(Instant.EPOCH, Instant.now()).toNanos();
  }

  public String zone() {
    return Source.zone().strip();
  }
}
