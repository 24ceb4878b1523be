import "@fontsource-variable/ibm-plex-sans";
import "@fontsource/dejavu-sans/latin-400.css";
import "./styles/theme.css";
import "./styles/base.css";
import { spawnAhead } from "./worker/spawn.js";

spawnAhead();
void import("./shell/start.js").then(({ start }) => start());
