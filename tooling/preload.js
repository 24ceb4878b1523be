// What a first visit needs comes in few files, which the page's head names. The browser then fetches them all at once,
// where it would otherwise find each only after running the one before.

/** Each chunk holds a module and all that it imports, but for what an earlier chunk has. */
export const FIRST_VISIT = [
  { name: "index", tags: ["$initial"], priority: 2 },
  { name: "start", test: /shell\/start\.ts$/, priority: 1 },
  { name: "SweepView", test: /SweepView\.svelte$/ },
];

const FONTS = /ibm-plex-sans-(latin|greek)-wght/;

const link = (file, attrs) => ({
  tag: "link",
  attrs: { ...attrs, crossorigin: true, href: `./${file}` },
  injectTo: "head",
});

export function preload() {
  return {
    name: "flangewave:preload",
    apply: "build",
    transformIndexHtml: (_, { bundle }) =>
      Object.values(bundle).flatMap(({ type, name, fileName }) => {
        if (type === "chunk")
          return /^(start|SweepView|rolldown-runtime)$/.test(name) ? link(fileName, { rel: "modulepreload" }) : [];
        return FONTS.test(fileName) ? link(fileName, { rel: "preload", as: "font" }) : [];
      }),
  };
}
