// Stands where KNIME's workbench would: it shows one node's dialog or view.
import "@knime/styles/css/index.css";
import "@knime/kds-styles/kds-variables.css";
import "@knime/jsonforms/styles";
import { JsonFormsDialog, controls, layouts, toRenderers } from "@knime/jsonforms";
import { UIExtension } from "@knime/ui-extension-renderer/vue";
import { consola } from "consola";
import { createApp, h, ref } from "vue";

window.consola = consola;
const { node, mode } = Object.fromEntries(new URLSearchParams(location.search));
const load = async (kind) => (await fetch(`${node}.${kind}.json`)).text();

const advanced = ref(mode === "advanced");
window.showAdvanced = () => {
  advanced.value = true;
};

function withoutAdvanced(element) {
  const elements = element.elements?.filter((child) => !child.options?.isAdvanced);
  return elements ? { ...element, elements: elements.map(withoutAdvanced) } : element;
}

/** The editor of lists is not among KNIME's published components, so only its button is drawn. */
const listButton = {
  name: "list",
  tester: (element) => (element.options?.addButtonText ? 100 : -1),
  renderer: {
    props: ["uischema"],
    inheritAttrs: false,
    setup: (props) => () => h("button", props.uischema.options.addButtonText),
  },
};

async function dialog() {
  const { data, schema, ui_schema, initialUpdates = [] } = JSON.parse(await load("dialog")).result;
  return () =>
    h(JsonFormsDialog, {
      key: String(advanced.value),
      data,
      schema,
      uischema: advanced.value ? ui_schema : withoutAdvanced(ui_schema),
      renderers: toRenderers({
        renderers: [listButton],
        controls: Object.values(controls),
        layouts: Object.values(layouts),
      }),
      onStateProviderListener: ({ scope, providedOptionName }, listener) =>
        initialUpdates
          .filter(
            (update) => update.scope === scope && update.providedOptionName === providedOptionName,
          )
          .forEach((update) => listener(update.values[0].value)),
    });
}

async function view() {
  const content = await load("view");
  return () =>
    h(
      "div",
      { id: "view" },
      h(UIExtension, {
        resourceLocation: "view.html",
        extensionConfig: {
          resourceInfo: { type: "HTML" },
          initialData: mode === "view" ? content : undefined,
        },
        apiLayer: {
          registerPushEventService: () => () => {},
          callNodeDataService: ({ serviceType }) => ({
            result: serviceType === "initial_data" && content,
          }),
        },
      }),
    );
}

const render = await (mode.startsWith("view") ? view() : dialog());
createApp({ render }).mount("#dialog");
