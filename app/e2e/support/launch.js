export const chromiumOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  // Visitors have the browser's limit on history writes, so the tests must too.
  ignoreDefaultArgs: ["--disable-ipc-flooding-protection"],
};
