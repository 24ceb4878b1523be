import "@fontsource-variable/ibm-plex-sans";
import { mount } from "svelte";
import App from "./shell/App.svelte";
import "./styles/theme.css";
import "./styles/base.css";

mount(App, { target: document.body });
