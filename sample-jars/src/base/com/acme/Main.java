package com.acme;

public class Main {
  public static void main(String[] args) {
    System.out.println("zone " + Source.zone());
    System.out.println("nanos " + new Clock().nanos());
  }
}
