/* global showReport */
/* Asks KNIME's embedding page for the node's report, by the messages of its UI extension protocol. */

/** @type {(method: string, ...params: object[]) => Promise<any>} */
function askKnime(method, ...params) {
  return new Promise((resolve) => {
    window.addEventListener("message", ({ source, data }) => {
      if (
        source === window.parent &&
        data?.type === "UIExtensionResponse" &&
        data.requestId === method
      ) {
        resolve(data.payload);
      }
    });
    window.parent.postMessage(
      { type: "UIExtensionRequest", requestId: method, payload: { method, params } },
      "*",
    );
  });
}

async function showNodeReport() {
  window.parent.postMessage({ type: "UIExtensionReady" }, "*");
  const { initialData, projectId, workflowId, nodeId, extensionType } = await askKnime("getConfig");
  const request = {
    projectId,
    workflowId,
    nodeId,
    extensionType,
    serviceType: "initial_data",
    dataServiceRequest: "",
  };
  const answer = initialData ?? (await askKnime("callNodeDataService", request)).result;
  const data = typeof answer === "string" ? JSON.parse(answer) : answer;
  if (data.result) {
    showReport(data.result);
  } else {
    document.body.textContent = (data.userError ?? data.internalError).message;
  }
}

showNodeReport();
