package com.acme;

import java.time.Duration;
import java.time.Instant;

/** Links like the base, but one method gained a lock. */
public class Clock {
  public synchronized long nanos() {
    return Duration.between(Instant.EPOCH, Instant.now()).toNanos();
  }

  public String zone() {
    return Source.zone().strip();
  }
}
