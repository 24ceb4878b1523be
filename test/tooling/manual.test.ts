import { expect, test } from "vitest";
import { manualFiles } from "../../tooling/manual.js";

test("every link within the manual leads to a file of it, and to a heading of that", () => {
  const files = manualFiles();
  const links = [...files]
    .filter(([name]) => name.endsWith(".html"))
    .flatMap(([name, html]) =>
      [...html.matchAll(/(?:href|src)="(?!\.\.\/(?:icon.svg)?"|https?:)([^"#]*)#?([^"]*)"/g)].map(([, file, part]) => ({
        name,
        file: file || name,
        part,
      })),
    );
  const broken = links.filter(
    ({ file, part }) => !files.has(file) || (part && !files.get(file).includes(`id="${decodeURI(part)}"`)),
  );
  expect(broken).toEqual([]);
  expect(links).toContainEqual({ name: "materials.html", file: "case.html", part: "limits" });
});
