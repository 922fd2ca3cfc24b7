package com.acme;

class Source {
  static long millis() {
    return System.currentTimeMillis();
  }

  static String zone() {
    return java.time.ZoneId.systemDefault().getId();
  }
}
