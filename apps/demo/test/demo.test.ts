import { readFileSync } from "node:fs";
import { loadSolution, registry } from "barycol";
import { expect } from "vitest";
import { linkTo, pageTest, textOf, type } from "./browser";

const growth = (rate) =>
  `domain: { x: [0, 1] }\nparameters: { a: ${rate} } # the rate\nequation: u' = a*u\nconditions: [u(0) = 1]\n`;

/** Moves the pointer over the first panel, and returns the numbers that are read out. */
async function readUnderPointer(page) {
  const frame = page.locator('#plot rect[fill="none"]').first();
  await frame.waitFor({ state: "attached" });
  const { x, y, width, height } = await frame.boundingBox();
  await page.mouse.move(x + 0.6 * width, y + 0.3 * height);
  await textOf(page, "#readout").toContain("u =");
  const text = (await page.locator("#readout").textContent()).replaceAll("−", "-");
  return Object.fromEntries([...text.matchAll(/(\w+) = ([-+.e\d]+)/g)].map(([, name, value]) => [name, Number(value)]));
}

const eventually = (read) => expect.poll(read, { timeout: 60_000 });

pageTest("the gallery has every example, with thumbnails, and opens one", "", async (page) => {
  await textOf(page, "#verdict").toBe("converged");
  await page.getByRole("button", { name: "Examples" }).click();
  expect(await page.locator(".card code").allTextContents()).toEqual(
    expect.arrayContaining(registry.examples.map(({ name }) => name)),
  );
  await page.locator(".thumbnail svg").first().waitFor();
  await page.getByText("helmholtz/ex4", { exact: true }).click();
  await textOf(page, "#facts").toContain("true error");
  const { x, y, u } = await readUnderPointer(page);
  expect(u).toBeCloseTo(Math.sin(2 * x + 3 * y), 7);
});

pageTest(
  "an edit is typeset and solved, a slider solves again, and the link holds it all",
  "example=bratu",
  async (page) => {
    await textOf(page, "#verdict").toBe("converged");
    await type(page, growth(1));
    await textOf(page, "#understood annotation").toMatch(/a.*u/);
    const slider = await page.getByRole("slider", { name: "a", exact: true }).boundingBox();
    await page.mouse.move(slider.x + slider.width / 2, slider.y + slider.height / 2);
    await page.mouse.down();
    await page.mouse.move(slider.x + slider.width + 5, slider.y + slider.height / 2, { steps: 6 });
    await page.mouse.up();
    await textOf(page, ".cm-content").toContain("{ a: 2 } # the rate");
    await eventually(async () => {
      const { x, u } = await readUnderPointer(page);
      return u / Math.exp(2 * x);
    }).toBeCloseTo(1, 8);

    await page.getByRole("button", { name: "Copy link" }).click();
    await page.reload();
    await textOf(page, "#verdict").toBe("converged");
    await textOf(page, ".cm-content").toContain("{ a: 2 } # the rate");
  },
);

pageTest(
  "an error is underlined where it is, and goes when it is mended",
  linkTo(growth(1).replace("a*u", "a*sine(u)")),
  async (page) => {
    await textOf(page, "#messages").toMatch(/UNKNOWN_NAME.*sine/);
    await textOf(page, ".cm-lintRange-error").toBe("sine");
    await type(page, growth(1));
    await textOf(page, "#verdict").toBe("converged");
    expect(await page.locator(".cm-lintRange-error").count()).toBe(0);
  },
);

const MARKUP = "<img src=x onerror=alert(1)></svg><script>alert(1)</script>";

pageTest("text from a link stays text", linkTo(`title: "${MARKUP}"`, growth(1), `"${MARKUP}": 1`), async (page) => {
  await textOf(page, "#messages").toContain("<img src=x");
  await type(page, `title: "${MARKUP}"\n${growth(1)}`);
  await textOf(page, "#verdict").toBe("converged");
  expect(await page.locator("body img[src], body script").count()).toBe(0);
});

const FIRST_RELEASE_LINK =
  "problem=domain%3A+%7B+x%3A+%5B0%2C+1%5D+%7D%0Aequation%3A+u%27+%3D+u+%2B+1%0Aconditions%3A+%5Bu%280%29+%3D+0%5D";

pageTest(
  "a link of the first release opens, and its problem, data and picture download",
  FIRST_RELEASE_LINK,
  async (page) => {
    await page.locator("#plot svg").waitFor();
    const saved = async (kind) => {
      const [file] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Download").selectOption(kind)]);
      return readFileSync(await file.path(), "utf8");
    };
    expect(await saved("problem")).toContain("u' = u + 1");
    expect(await saved("data")).toMatch(/^x,u\n[\s\S]*\n1,1\.718281828/);
    expect(await saved("picture")).toMatch(/^<svg/);
    expect(loadSolution(await saved("solution")).evaluate("u", { x: 1 })).toBeCloseTo(Math.E - 1, 9);
  },
);

const ENDLESS = linkTo("domain: { t: [0, 1e6] }", "equation: u'' + u^3 = cos(t)", "conditions: [u(0) = 1, u'(0) = 0]");

pageTest("a long solve shows progress, and an edit ends it", ENDLESS, async (page) => {
  await page.getByRole("progressbar").waitFor();
  await type(page, growth(1));
  await textOf(page, "#verdict").toBe("converged");
  expect(await page.getByRole("progressbar").isHidden()).toBe(true);
});

const COOLING = linkTo(
  "domain: { x: [0, pi], t: [0, 1] }",
  "equation: u_t = u_xx",
  "conditions: [u(t=0) = sin(x), u = 0 on boundary]",
);

pageTest("time is scrubbed and played", COOLING, async (page) => {
  await page.getByRole("slider", { name: "t", exact: true }).press("End");
  await textOf(page, "#plot").toContain("t = 1");
  const { x, t, u } = await readUnderPointer(page);
  expect([t, u]).toEqual([1, expect.closeTo(Math.sin(x) / Math.E, 8)]);
  await page.getByRole("button", { name: "Play" }).click();
  await textOf(page, "#plot").toMatch(/t = 0\.\d/);
});

pageTest("a family's diagnostics are drawn over time", "example=klein-gordon/ex1", async (page) => {
  await page.getByRole("button", { name: "Diagnostics" }).click();
  await textOf(page, "#plot").toContain("energy");
});

pageTest("one click gives a convergence plot, and one a comparison", "example=bratu", async (page) => {
  await textOf(page, "#verdict").toBe("converged");
  await page.getByRole("button", { name: "Convergence" }).click();
  await textOf(page, "#plot").toContain("relative error");
  await page.getByRole("button", { name: "Compare" }).click();
  await textOf(page, "#study").toMatch(/finite-difference32[\d.]+e-\d2\.0/);
});

const PHONE = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };

pageTest(
  "modes are chosen and read by keyboard, on a dark phone",
  "example=oscillator",
  async (page) => {
    await page.getByRole("slider", { name: "mode" }).press("ArrowRight");
    await textOf(page, "#plot").toContain("E = 3");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowRight");
    await textOf(page, "#readout").toMatch(/x = .*u = /);
    expect(
      await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.dataset.theme]),
    ).toEqual([360, "dark"]);
  },
  PHONE,
);
