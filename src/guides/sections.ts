/** Every kind of cross-section. */
import type { CrossSection, SectionOf } from "../solver/cross-section.js";
import { rectangle } from "./rectangular/section.js";
import { annulus } from "./round/section.js";

const KINDS: Record<string, (ratio: number) => CrossSection> = { rectangular: rectangle, round: annulus };

export const sectionOf: SectionOf = ({ kind, ratio }) => KINDS[kind](ratio);
