import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/browsers.mjs";

export default defineConfig({
  testDir: "tests/browser",
  testMatch: "**/*.spec.mjs",
  globalSetup: "./scripts/serve-for-tests.mjs",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // Generous, because a busy machine is not a failure.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { baseURL: process.env.SITE_URL, locale: "en-GB", launchOptions: chromiumOptions },
});
