import type { JarModel } from "../../../validators/model/jar.js";
import type { Loader, NamedClass } from "../../../validators/model/program.js";
import { serviceDeclarations } from "../../../validators/model/services.js";
import { namedClass } from "../launch/manifest-launch.js";
import { annotatedClasses } from "./annotations.js";
import { Descriptor } from "./descriptor.js";

// The classes that a servlet container loads as it deploys a war (Servlet specification, chapter 8).

const ELEMENTS = ["listener-class", "filter-class", "servlet-class"];
const ANNOTATIONS = /^(?:javax|jakarta)\/servlet\/annotation\/(WebListener|WebFilter|WebServlet)$/;
const INITIALIZER = "ServletContainerInitializer";

/** A descriptor with the jar that it lies in. */
export interface PlacedDescriptor {
  readonly descriptor: Descriptor;
  readonly namedIn: NamedClass["namedIn"];
}

export function descriptorIn(jar: JarModel, path: string): PlacedDescriptor {
  const [entry] = jar.copies(path);
  const isSmall = entry !== undefined && entry.file.size <= 1 << 24;
  return {
    descriptor: new Descriptor(isSmall ? entry.file.read() : undefined),
    namedIn: entry && { jar, entry },
  };
}

/** `namespace` is that of the Servlet API which the container is taken to have, where that is known. */
export function webComponents(
  web: PlacedDescriptor,
  own: JarModel,
  libraries: readonly JarModel[],
  loader: Loader,
  namespace: string | undefined,
): NamedClass[] {
  const fragments = libraries
    .map((jar) => ({ jar, ...descriptorIn(jar, "META-INF/web-fragment.xml") }))
    .filter(({ descriptor }) => isOrdered(descriptor, web.descriptor));
  const heeded = isComplete(web.descriptor)
    ? []
    : [{ jar: own, descriptor: new Descriptor(undefined), namedIn: undefined }, ...fragments];
  const isOfNamespace = (name: string): boolean => namespace === undefined || name.startsWith(namespace);

  const declared = [web, ...heeded].flatMap(({ descriptor, namedIn }) =>
    ELEMENTS.flatMap((role) =>
      descriptor.texts(role).map((name) => ({ ...namedClass(name, role, loader), namedIn })),
    ),
  );
  const annotated = heeded
    .filter(({ descriptor }) => !isComplete(descriptor))
    .flatMap(({ jar }) => annotatedClasses(jar, ANNOTATIONS))
    .filter(({ match }) => isOfNamespace(match[0]))
    .map(({ name, match }) => ({ name, role: `@${match[1]}`, loader }));
  const initializers = [own, ...fragments.map(({ jar }) => jar)].flatMap((jar) =>
    jar
      .derived(serviceDeclarations)
      .filter(
        ({ service, entry }) =>
          !entry.isClass && service.endsWith(`/servlet/${INITIALIZER}`) && isOfNamespace(service),
      )
      .map(({ provider, entry }) => ({ name: provider, role: INITIALIZER, loader, namedIn: { jar, entry } })),
  );
  return [...declared, ...annotated, ...initializers];
}

function isComplete(descriptor: Descriptor): boolean {
  return descriptor.attribute("metadata-complete") === "true";
}

/** An absolute ordering without `others` shuts out the libraries that it does not name, with their initializers. */
function isOrdered(fragment: Descriptor, web: Descriptor): boolean {
  if (web.texts("absolute-ordering").length === 0 || web.texts("others").length > 0) return true;
  const [name = ""] = fragment.texts("name", "web-fragment");
  return web.texts("name", "absolute-ordering").includes(name);
}
