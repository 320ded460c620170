// Starts the page, or says why this browser cannot. It keeps to old syntax so that old browsers get that far.
(function () {
  "use strict";

  // A module with one function that returns a 128-bit vector.
  var SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
  var script = /** @type {HTMLScriptElement} */ (document.currentScript);
  var assets = script.src.replace(/[^/]*$/, "");

  /** @param {string} reason */
  function refuse(reason) {
    var message = document.getElementById("boot-message");
    if (message) {
      message.setAttribute("role", "alert");
      message.textContent = "Switchlab cannot run here, because " + reason;
    }
  }

  /** @returns {string | undefined} */
  function whatIsMissing() {
    var advice = " Use a current Chrome, Edge, Firefox or Safari.";
    if (location.protocol === "file:") return "it was opened as a file. Serve its folder with any static web server.";
    if (window.origin === "null") {
      return 'the frame around it is sandboxed too tightly. The page that embeds it must give the frame sandbox="allow-scripts allow-same-origin", or no sandbox.';
    }
    if (typeof WebAssembly !== "object") return "this browser has no WebAssembly, or has it switched off." + advice;
    if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return "this browser's WebAssembly has no SIMD." + advice;
    if (typeof Worker !== "function") return "this browser has no web workers." + advice;
    return undefined;
  }

  /** @param {string} link */
  function reloadAt(link) {
    history.replaceState(null, "", link);
    location.reload();
  }

  /**
   * A panic ends in a trap. Any other error that passes through the page's code leaves it broken too.
   * @param {unknown} error
   */
  function reportCrash(error) {
    var isOurs = error instanceof WebAssembly.RuntimeError || (error instanceof Error && String(error.stack).indexOf(assets + "page_bg.wasm") >= 0);
    if (!isOurs || document.getElementById("crash")) return;
    var link = location.href.split("#")[0] + (document.documentElement.getAttribute("data-link") || location.hash);
    var template = /** @type {HTMLTemplateElement} */ (document.getElementById("crash-message"));
    var message = /** @type {HTMLElement} */ (document.importNode(template.content, true).firstElementChild);
    var buttons = message.getElementsByTagName("button");
    message.getElementsByTagName("textarea")[0].value = link;
    buttons[0].onclick = reloadAt.bind(null, link);
    buttons[1].onclick = reloadAt.bind(null, "#/");
    document.body.className = "crashed";
    document.body.appendChild(message);
  }

  /** Keeps a released site for offline use, and tells the page when another release takes over. */
  function goOffline() {
    var release = script.getAttribute("data-release");
    if (!release || !("serviceWorker" in navigator)) return;
    navigator.serviceWorker.onmessage = function (event) {
      if (event.data !== release) window.dispatchEvent(new Event("switchlab-release"));
    };
    navigator.serviceWorker
      .register("./offline.js", { updateViaCache: "none" })
      .then(function (registration) {
        // The browser may have wiped the cache since the worker was installed.
        if (registration.active) registration.active.postMessage("refill");
      })
      .catch(function () {
        // A private window may refuse. The site then simply needs the network.
      });
  }

  /**
   * The offline copy must not compete with the first plot for the connection.
   * @param {number} patience How many more times to wait for a plot that is drawn but still busy.
   */
  function goOfflineAfterFirstPlot(patience) {
    var figure = document.querySelector("figure");
    if (!figure || figure.getAttribute("aria-busy") !== "true" || patience === 0) goOffline();
    else setTimeout(goOfflineAfterFirstPlot, 250, figure.getAttribute("data-drawn") === "true" ? patience - 1 : patience);
  }

  var missing = whatIsMissing();
  if (missing) {
    refuse(missing);
    return;
  }
  document.documentElement.setAttribute("data-assets", assets);
  window.addEventListener("error", function (event) {
    reportCrash(event.error);
  });
  window.addEventListener("unhandledrejection", function (event) {
    reportCrash(event.reason);
  });
  var start = document.createElement("script");
  start.type = "module";
  start.src = assets + "start.js";
  start.onerror = function () {
    refuse("its program could not be loaded. Check the connection and reload.");
  };
  window.addEventListener("switchlab-started", goOfflineAfterFirstPlot.bind(null, 80));
  window.addEventListener("switchlab-failed", start.onerror);
  document.head.appendChild(start);
})();
