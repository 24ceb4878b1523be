import "@fontsource-variable/ibm-plex-sans";
import "@fontsource/dejavu-sans/latin-400.css";
import { mount } from "svelte";
import App from "./shell/App.svelte";
import "./styles/theme.css";
import "./styles/base.css";

mount(App, { target: document.body });
