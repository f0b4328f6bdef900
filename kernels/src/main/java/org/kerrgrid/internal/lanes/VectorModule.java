package org.kerrgrid.internal.lanes;

/** Java's Vector API, which is in an incubating module that a program does not get by default. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /**
     * Makes the module available if that can be done, and says whether it is. A JVM has it if it was started with
     * {@code --add-modules=jdk.incubator.vector}, which always prints a warning. One that was started with
     * {@code --add-exports=java.base/jdk.internal.module=ALL-UNNAMED} instead loads it here, silently, by the method with
     * which Java loads its own tools.
     */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException refused) {
            return false;
        }
    }
}
