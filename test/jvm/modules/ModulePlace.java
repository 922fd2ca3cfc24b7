import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;

/** A jar in a module layer of its own. Java 8 never loads this class. */
class ModulePlace implements Probe.Place {
    private ModuleFinder finder;
    private String name;
    private ModuleLayer.Controller controller;

    String read(Path jar) {
        finder = ModuleFinder.of(jar);
        name = finder.findAll().iterator().next().descriptor().name();
        return name;
    }

    String define() {
        ModuleLayer boot = ModuleLayer.boot();
        Configuration resolved = boot.configuration().resolve(finder, ModuleFinder.of(), Set.of(name));
        controller = ModuleLayer.defineModulesWithOneLoader(resolved, List.of(boot), ClassLoader.getPlatformClassLoader());
        Module module = controller.layer().findModule(name).orElseThrow(IllegalStateException::new);
        for (String held : module.getPackages()) controller.addExports(module, held, Probe.class.getModule());
        return name;
    }

    public Class<?> find(String type) throws Exception {
        return Class.forName(type, false, controller.layer().findLoader(name));
    }

    public Iterable<?> providers(Class<?> service) {
        return ServiceLoader.load(controller.layer(), service);
    }
}
