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
    if (typeof WebAssembly !== "object") return "this browser has no WebAssembly, or has it switched off." + advice;
    if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return "this browser's WebAssembly has no SIMD." + advice;
    if (typeof Worker !== "function") return "this browser has no web workers." + advice;
    if (!CSS.supports("color", "light-dark(red, blue)")) return "this browser is too old for its styles." + advice;
    return undefined;
  }

  /** Keeps a released site for offline use, and tells the page when another release takes over. */
  function goOffline() {
    var release = script.getAttribute("data-release");
    if (!release || !("serviceWorker" in navigator)) return;
    navigator.serviceWorker.onmessage = function (event) {
      if (event.data !== release) window.dispatchEvent(new Event("switchlab-release"));
    };
    navigator.serviceWorker.register("./offline.js", { updateViaCache: "none" }).catch(function () {
      // A private window may refuse. The site then simply needs the network.
    });
  }

  var missing = whatIsMissing();
  if (missing) {
    refuse(missing);
    return;
  }
  document.documentElement.setAttribute("data-assets", assets);
  var start = document.createElement("script");
  start.type = "module";
  start.src = assets + "start.js";
  start.onerror = function () {
    refuse("its program could not be loaded. Check the connection and reload.");
  };
  window.addEventListener("switchlab-started", goOffline);
  window.addEventListener("switchlab-failed", start.onerror);
  document.head.appendChild(start);
})();
