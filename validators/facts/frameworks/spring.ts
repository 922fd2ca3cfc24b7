import { type Case, type Condition, type Quantifier, RETURNED, type Role } from "./roles.js";

const SPRING = "org/springframework/";
const CONTEXT = `${SPRING}context/annotation/`;
const AUTO = `${SPRING}boot/autoconfigure/`;
const ACTUATOR = `${SPRING}boot/actuate/autoconfigure/`;
const ON = `${AUTO}condition/ConditionalOn`;

const SERVLET = [`${SPRING}web/servlet/DispatcherServlet`, "org/glassfish/jersey/servlet/ServletContainer"];
const REACTIVE = `${SPRING}web/reactive/DispatcherHandler`;
const HOLDS: Case = {};

/** Conditions that are written as code, and hold unless the application is set up otherwise. */
const KNOWN_CONDITIONS: Readonly<Record<string, Case>> = {
  [`${AUTO}jdbc/DataSourceAutoConfiguration$PooledDataSourceCondition`]: HOLDS,
  [`${AUTO}web/servlet/DispatcherServletAutoConfiguration$DefaultDispatcherServletCondition`]: HOLDS,
  [`${AUTO}web/servlet/DispatcherServletAutoConfiguration$DispatcherServletRegistrationCondition`]: HOLDS,
  [`${ACTUATOR}metrics/LogbackMetricsAutoConfiguration$LogbackLoggingCondition`]: HOLDS,
  [`${AUTO}cache/CacheCondition`]: HOLDS,
};

const NESTING_CONDITIONS = new Map<string, Quantifier>([
  [`${AUTO}condition/AllNestedConditions`, "all"],
  [`${AUTO}condition/AnyNestedCondition`, "any"],
  [`${AUTO}condition/NoneNestedConditions`, "none"],
]);

const condition = (elements: Condition["elements"], more?: Partial<Condition>): Condition => ({
  is: "condition",
  elements,
  ...more,
});
const implied = ["value", RETURNED] as const;
const onProperty = condition({
  value: "setting",
  name: "setting",
  prefix: "prefix",
  havingValue: "wanted",
  matchIfMissing: "if-unset",
});
const onMissingBean = condition(
  {
    value: "no-component",
    type: "no-component",
    name: "ignored",
    search: "ignored",
    ignored: "ignored",
    ignoredType: "ignored",
    parameterizedContainer: "ignored",
  },
  { implied },
);

export const SPRING_ANNOTATIONS: Readonly<Record<string, Role>> = {
  [`${SPRING}stereotype/Component`]: { is: "component" },
  [`${CONTEXT}Bean`]: { is: "factory" },
  [`${CONTEXT}Import`]: { is: "import", elements: ["value"] },
  [`${AUTO}ImportAutoConfiguration`]: { is: "import", elements: ["value", "classes"] },
  [`${SPRING}boot/context/properties/EnableConfigurationProperties`]: { is: "import", elements: ["value"] },
  [`${CONTEXT}ComponentScan`]: {
    is: "scan",
    packages: ["value", "basePackages", "scanBasePackages"],
    classes: ["basePackageClasses", "scanBasePackageClasses"],
  },
  [`${AUTO}EnableAutoConfiguration`]: {
    is: "list",
    file: "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports",
    excluding: ["exclude", "excludeName"],
    setting: "spring.autoconfigure.exclude",
  },

  [`${SPRING}beans/factory/annotation/Autowired`]: { is: "called" },
  [`${SPRING}context/event/EventListener`]: { is: "called" },
  [`${SPRING}scheduling/annotation/Scheduled`]: { is: "called" },
  [`${SPRING}web/bind/annotation/RequestMapping`]: { is: "called" },
  [`${SPRING}web/bind/annotation/ExceptionHandler`]: { is: "called" },
  [`${SPRING}messaging/handler/annotation/MessageMapping`]: { is: "called" },
  [`${SPRING}boot/actuate/endpoint/annotation/ReadOperation`]: { is: "called" },

  [`${ON}Class`]: condition({ value: "class", name: "class" }),
  [`${ON}MissingClass`]: condition({ value: "no-class" }),
  [`${ON}Bean`]: condition({ value: "component", type: "component", search: "ignored" }, { implied }),
  [`${ON}SingleCandidate`]: condition({ value: "component", type: "component", search: "ignored" }),
  [`${ON}MissingBean`]: onMissingBean,
  [`${AUTO}web/servlet/ConditionalOnMissingFilterBean`]: onMissingBean,
  [`${ON}Resource`]: condition({ resources: "resource" }),
  [`${ON}Property`]: onProperty,
  [`${ON}BooleanProperty`]: onProperty,
  [`${ON}Expression`]: condition({ value: "expression" }),
  [`${ON}WebApplication`]: condition(
    { type: "case" },
    {
      implied: ["type", "ANY"],
      cases: {
        ANY: { any: [...SERVLET, REACTIVE] },
        SERVLET: { any: SERVLET },
        REACTIVE: { any: [REACTIVE], none: SERVLET },
      },
    },
  ),
  [`${ON}NotWebApplication`]: condition(
    { type: "case" },
    { implied: ["type", "NONE"], cases: { NONE: { none: [...SERVLET, REACTIVE] } } },
  ),
  [`${AUTO}data/ConditionalOnRepositoryType`]: condition({ store: "ignored", type: "ignored" }),
  [`${ON}NotWarDeployment`]: condition({}),
  [`${ON}Threading`]: condition({ value: "case" }, { cases: { PLATFORM: HOLDS } }),
  [`${ACTUATOR}health/ConditionalOnEnabledHealthIndicator`]: condition({ value: "ignored" }),
  [`${ACTUATOR}metrics/export/ConditionalOnEnabledMetricsExport`]: condition({ value: "ignored" }),
  [`${ACTUATOR}web/server/ConditionalOnManagementPort`]: condition(
    { value: "case" },
    { cases: { SAME: HOLDS } },
  ),
  [`${ACTUATOR}endpoint/condition/ConditionalOnAvailableEndpoint`]: condition(
    { value: "case", endpoint: "case", exposure: "ignored" },
    { implied, cases: { [`${SPRING}boot/actuate/health/HealthEndpoint`]: HOLDS } },
  ),
  [`${CONTEXT}Profile`]: condition({ value: "case" }, { cases: { default: HOLDS } }),
  [`${CONTEXT}Conditional`]: condition(
    { value: "case" },
    { cases: KNOWN_CONDITIONS, ofNested: NESTING_CONDITIONS },
  ),
};
