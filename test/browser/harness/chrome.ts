/** Finds a Chrome on this machine, or unpacks the one that @sparticuz/chromium carries. */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { homedir, tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { execFileSync } from "node:child_process";
import { brotliDecompressSync } from "node:zlib";

export interface Chrome {
  executablePath: string;
  /** What the browser needs in its environment, beyond this process's. */
  env: Record<string, string>;
  /** The manifest of its software Vulkan driver: with it in VK_ICD_FILENAMES, WebGPU works in Node. */
  swiftShaderIcd?: string;
}

const ICD = "vk_swiftshader_icd.json";
/** The headless shell first: a whole browser builds its window's own pages for each test, which takes a second or two. */
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];
const USUAL_PLACES = [
  "/opt/google/chrome/chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  join(homedir(), "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
  ...[process.env.PROGRAMFILES, process.env["PROGRAMFILES(X86)"], process.env.LOCALAPPDATA].flatMap((root) =>
    root
      ? ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"].map((app) => join(root, app))
      : [],
  ),
];

/** Ubuntu puts a script on the PATH that only says to install a snap. */
function starts(path: string): boolean {
  if (!existsSync(path)) return false;
  if (process.platform !== "linux") return true;
  try {
    execFileSync(path, ["--version"], { stdio: "ignore" });
    return true;
  } catch {
    return false;
  }
}

function installed(executablePath: string): Chrome {
  const folder = dirname(realpathSync(executablePath));
  // Distributions put a script on the PATH and the browser itself elsewhere.
  const folders = ["", "../lib/chromium", "../lib/chromium-browser", "../lib64/chromium-browser"];
  return { executablePath, env: {}, swiftShaderIcd: folders.map((near) => join(folder, near, ICD)).find(existsSync) };
}

/** Unpacks beside the folder and renames, so that test files running at once never see half a browser. */
function unpack(archives: string, folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  const inflate = (name: string) => brotliDecompressSync(readFileSync(join(archives, `${name}.br`)));
  writeFileSync(join(scratch, "chromium"), inflate("chromium"), { mode: 0o755 });
  for (const name of ["swiftshader", "al2023", "fonts"])
    execFileSync("tar", ["-x", "-C", scratch], { input: inflate(`${name}.tar`) });
  const fonts = `<fontconfig><dir>${folder}/fonts</dir><cachedir>${tmpdir()}/flangewave-fonts</cachedir></fontconfig>`;
  writeFileSync(join(scratch, "fonts.conf"), fonts);
  try {
    renameSync(scratch, folder);
  } catch (error) {
    rmSync(scratch, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
}

export function bundledChrome(): Chrome {
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new Error("These tests need Chrome. Install it, or set CHROME_PATH to where it is.");
  const root = join(dirname(createRequire(import.meta.url).resolve("@sparticuz/chromium")), "../..");
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const folder = join(root, `../../.cache/chromium-${version}`);
  if (!existsSync(folder)) unpack(join(root, "bin"), folder);
  const libraries = [join(folder, "lib"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return {
    executablePath: join(folder, "chromium"),
    env: { LD_LIBRARY_PATH: libraries, FONTCONFIG_PATH: folder },
    swiftShaderIcd: join(folder, ICD),
  };
}

/** CHROME_PATH names a browser, or is `bundled` to pass over those that are installed. */
export function findChrome(): Chrome {
  const { CHROME_PATH, PATH = "" } = process.env;
  if (CHROME_PATH === "bundled") return bundledChrome();
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const path = CHROME_PATH || [...onPath, ...USUAL_PLACES].find(starts);
  return path ? installed(path) : bundledChrome();
}

/**
 * For VK_ICD_FILENAMES: the software Vulkan driver of the Chrome that was found or, if that has none, of the bundled one.
 * It is empty on Windows and macOS, where Dawn uses Direct3D or Metal and needs no Chrome.
 */
export function swiftShaderIcd(): string {
  if (process.platform !== "linux") return "";
  return findChrome().swiftShaderIcd ?? bundledChrome().swiftShaderIcd!;
}
