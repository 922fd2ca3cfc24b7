package org.mrjarcheck.launcher;

import com.caoccao.javet.enums.V8AwaitMode;
import com.caoccao.javet.exceptions.JavetException;
import com.caoccao.javet.interop.NodeRuntime;
import com.caoccao.javet.interop.SingleNode;
import com.caoccao.javet.interop.callback.IJavetDirectCallable;
import com.caoccao.javet.interop.callback.JavetCallbackContext;
import com.caoccao.javet.interop.callback.JavetCallbackType;
import com.caoccao.javet.values.V8Value;
import com.caoccao.javet.values.reference.V8ValueArray;
import com.caoccao.javet.values.reference.V8ValueFunction;
import com.caoccao.javet.values.reference.V8ValueObject;
import java.io.File;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;

/**
 * Turns this JVM into a Node process that runs one script. The plugins start it in a JVM of its own, because a JVM
 * loads a native library only once and for one class loader, and Java 24 warns unless a flag allows that.
 */
public final class EmbeddedNode {
    private static final int FAILED = 2;
    /** V8 counts on nearly 1 MB, which is all that a Java thread has by default. */
    private static final long STACK_SIZE = 16L << 20;

    private final SingleNode single = new SingleNode();

    /** Loads the native library. The sooner this object is made, the more of that is done on another core. */
    public void load(File library) throws LaunchException {
        try {
            System.load(library.getPath());
        } catch (LinkageError e) {
            throw new LaunchException("its library does not load (" + e.getMessage() + ")", e);
        }
    }

    /** The arguments are the native library, the script, and the script's own. */
    public static void main(String[] arguments) {
        try {
            EmbeddedNode node = new EmbeddedNode();
            node.load(new File(arguments[0]));
            node.run(new File(arguments[1]), Arrays.asList(arguments).subList(2, arguments.length));
        } catch (LaunchException e) {
            System.err.println(e.getMessage());
            System.exit(FAILED);
        }
    }

    /** Starts the script on a thread that ends the JVM with the script's exit code. */
    public void run(File script, List<String> arguments) {
        Runnable node = () -> {
            try {
                runToEnd(script, arguments);
            } catch (JavetException | ExecutionException | InterruptedException | RuntimeException | LinkageError e) {
                System.err.println("mrjar-check: internal error, please report it: " + e);
            }
            System.exit(FAILED);
        };
        new Thread(null, node, "node", STACK_SIZE).start();
    }

    /** Nothing is closed, because the process ends with the script. The other side is scripts/embedded.ts. */
    private void runToEnd(File script, List<String> arguments)
            throws JavetException, ExecutionException, InterruptedException {
        NodeRuntime node = single.create();
        V8ValueArray argv = node.createV8ValueArray();
        for (String argument : arguments) argv.push(argument);
        V8ValueFunction exit = function(node, new Exit());
        V8ValueFunction normalize = function(node, new Normalize());
        V8ValueObject embedded =
                node.getGlobalObject().invoke("require", new File(script.getParent(), "embedded.cjs").getPath());
        embedded.invokeVoid("start", script.getPath(), argv, exit, normalize);
        // RunTillNoMoreTasks would sleep for a millisecond after each turn of the event loop, and never wait for an
        // event.
        boolean isAlive = node.await(V8AwaitMode.RunNoWait);
        while (isAlive) isAlive = node.await(V8AwaitMode.RunOnce);
        embedded.invokeVoid("end");
    }

    private static V8ValueFunction function(NodeRuntime node, IJavetDirectCallable.NoThisAndResult<JavetException> body)
            throws JavetException {
        return node.createV8ValueFunction(
                new JavetCallbackContext("java", JavetCallbackType.DirectCallNoThisAndResult, body));
    }

    // These are classes because a lambda of a serializable type takes milliseconds to make.

    private static final class Exit implements IJavetDirectCallable.NoThisAndResult<JavetException> {
        private static final long serialVersionUID = 1;

        @Override
        public V8Value call(V8Value... values) throws JavetException {
            System.exit(values[0].asInt());
            return null;
        }
    }

    private static final class Normalize implements IJavetDirectCallable.NoThisAndResult<JavetException> {
        private static final long serialVersionUID = 1;

        @Override
        public V8Value call(V8Value... values) throws JavetException {
            Normalizer.Form form = Normalizer.Form.valueOf(values[1].asString());
            return values[0].getV8Runtime().createV8ValueString(Normalizer.normalize(values[0].asString(), form));
        }
    }
}
