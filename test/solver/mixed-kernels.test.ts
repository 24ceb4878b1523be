// The learner keeps flanges of very unequal |Z| apart. Here one model is made to take them all, to test its checks alone.
import { expect, it } from "vitest";
import { TE11 } from "../../src/guides/round/modes.js";
import { round } from "../../src/guides/round/section.js";
import { sectionOf } from "../../src/guides/sections.js";
import { complexAt, distance } from "../../src/math/complex.js";
import { indicesBelow } from "../../src/math/indices.js";
import { packPoints, sliceBatch } from "../../src/physics/points.js";
import { scopeFor } from "../../src/solver/learned/choice.js";
import { Enrichment } from "../../src/solver/learned/enrichment.js";
import { evaluate } from "../../src/solver/learned/evaluate.js";
import { ReducedModel } from "../../src/solver/learned/model.js";
import { needsOf } from "../../src/solver/learned/needs.js";
import { answerLength, ANSWER } from "../../src/solver/learned/table.js";
import { Verdict } from "../../src/solver/learned/verdict.js";
import { portsByClass } from "../../src/solver/ports.js";
import { converged, point, problem, solver } from "../support/physics.js";

it.each([1e-2, 1e-3])(
  "a model over Z = 0 and its neighbours is right wherever it vouches, at a tolerance of %s",
  async (tolerance) => {
    const task = problem(converged(tolerance, { minLevel: 2 }), { shape: round(0), mode: TE11 });
    const points = packPoints(Array.from({ length: 71 }, (_, at) => point({ k: 2.5, flange: [0, (at - 35) / 200] })));
    const [ports] = portsByClass(task, sectionOf(task.shape), [TE11]);
    const needs = needsOf(points, ports, task.method, tolerance);
    const request = { ...task, ports, points, needs, tolerance, executor: solver, control: {}, worked: new Set() };
    const model = new ReducedModel("", scopeFor(request, indicesBelow(points.count)));
    const enrichment = new Enrichment(model, ports);
    await enrichment.begin(request, [0, 35]);
    for (const some of [sliceBatch(points, 0, 30), points]) await enrichment.enrich(request, some, Infinity);

    const answers = evaluate(model.table(ports), points);
    const { gamma } = await solver.solve({ ...task, method: converged(1e-5) }, points);
    const verdict = new Verdict(model, request);
    const judged = Array.from({ length: points.count }, (_, at) => {
      const { lack, error } = verdict.judge(points, at, answers, 0);
      const learned = complexAt(answers.subarray(at * answerLength(1) + ANSWER.reflections), 0);
      return { lack, error, miss: distance(learned, complexAt(gamma, at)) };
    });
    const vouched = judged.filter(({ lack }) => lack === "nothing");
    expect(vouched.length).toBeGreaterThan(60);
    for (const { error, miss } of vouched) expect(miss).toBeLessThan(error);
    expect(judged[35].miss).toBeLessThan(1e-5);
  },
);
