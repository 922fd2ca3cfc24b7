package demo;

import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

// The classes that the differential test mutates. Each can be defined without the others, as its supertypes are the JDK's.

@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE_USE, ElementType.METHOD, ElementType.PARAMETER, ElementType.FIELD})
@interface Mark {
  int value() default 1;
}

@Deprecated
abstract class Plain<T> implements Serializable, Cloneable {
  static final long LIMIT = 5;
  static final String NAME = "größe";
  static int count = "".length();
  @Mark final int size = 3;
  volatile List<T>[] lists;

  abstract void run(@Mark double amount) throws IOException;

  native int peek();

  synchronized long sum(List<T> items, long start) {
    try {
      return start + items.size();
    } catch (RuntimeException error) {
      return count;
    }
  }

  Object local() {
    return new Object() {};
  }

  interface Shape {
    float RATIO = 1.5f;

    void draw(int[][] points);
  }
}

interface Modern {
  default Supplier<List<String>> maker() {
    return ArrayList::new;
  }

  static Function<List<?>, Integer> measure(int more) {
    return more > 0 ? List::size : list -> more;
  }
}

record Point<T>(@Mark int x, List<T> rest) {}

sealed interface Closed {
  final class Only implements Closed {}
}
