/**
 * npm runs this when it installs the repository from git, and then packs the built command. pnpm runs it too, in the
 * middle of the set-up itself, where there is nothing to do.
 */
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) await import("./setup.mjs");

export {};
