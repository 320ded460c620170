// Loads the page's WebAssembly. `boot.js` adds this module once it knows that the browser can run it.
try {
  /** @type {{ default: () => Promise<unknown> }} */
  const page = await import(new URL("page.js", import.meta.url).href);
  await page.default();
  document.getElementById("boot")?.remove();
  window.dispatchEvent(new Event("switchlab-started"));
} catch (error) {
  window.dispatchEvent(new Event("switchlab-failed"));
  throw error;
}
