package com.caoccao.javet.interop;

import com.caoccao.javet.enums.JSRuntimeType;
import com.caoccao.javet.enums.V8ValueReferenceType;
import com.caoccao.javet.interop.options.NodeRuntimeOptions;
import com.caoccao.javet.utils.JavetDefaultLogger;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Makes the one Node of a process. Javet's own way to that, {@link V8Host}, first starts the JVM's management beans to
 * learn the process number, and then a class loader and two threads, which takes as long as checking a jar. This class
 * is part of mrjar-check, and lies in Javet's package for two constructors that are not public.
 */
public final class SingleNode {
    private final FutureTask<V8Host> host = new FutureTask<>(new Preparation());

    /** Starts to prepare the Java side on another core, while the caller loads the native library. */
    public SingleNode() {
        new Thread(host, "javet").start();
    }

    /** The native library must be loaded by now. */
    public NodeRuntime create() throws ExecutionException, InterruptedException {
        NodeNative functions = new NodeNative();
        NodeRuntimeOptions options = new NodeRuntimeOptions();
        long handle = functions.createV8Runtime(options);
        NodeRuntime node = new NodeRuntime(host.get(), handle, false, functions, JSRuntimeType.Node, options);
        functions.registerV8Runtime(handle, node);
        return node;
    }

    /** Sets up what a runtime's constructor needs. It must have a host, but asks that only to be closed or measured. */
    private static final class Preparation implements Callable<V8Host> {
        @Override
        public V8Host call() throws ReflectiveOperationException {
            // Loading the native library asks for this class and its many neighbours, so they come first.
            Class.forName(NodeRuntime.class.getName());
            new JavetDefaultLogger(NodeRuntime.class.getName());
            Class.forName(JSRuntimeType.class.getName());
            Class.forName(V8ValueReferenceType.class.getName());
            Class<?> unsafe = Class.forName("sun.misc.Unsafe");
            Field instance = unsafe.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            // Method.invoke would first read the method's annotations, and generate a class for each.
            MethodHandle allocate = MethodHandles.publicLookup()
                    .findVirtual(unsafe, "allocateInstance", MethodType.methodType(Object.class, Class.class));
            try {
                return (V8Host) allocate.invoke(instance.get(null), V8Host.class);
            } catch (Throwable e) {
                throw new InvocationTargetException(e);
            }
        }
    }
}
