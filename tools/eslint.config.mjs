// `make lint` installs ESLint in build/lint, and runs it from the top of the repository.
import { createRequire } from "node:module";

const require = createRequire(new URL("../build/lint/", import.meta.url));

export default [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: { globals: require("globals").browser },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-shadow": "error" },
  },
];
