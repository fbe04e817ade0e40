"""The workbench, used as an engineer would use it."""

import csv
import json
import random
import re
import shutil

import openpyxl
import yaml
from harness import BWOPT, ROOT, Case
from workbench import PAGE, Workbench, field, slider

B = (ROOT / "cases/case-b.yaml").read_text()
TRAP = "</script><img src=x onerror=\"top.trapped=1\"> & <b>bold</b>: #1, [x]"


class Use(Case):
    def setUp(self):
        super().setUp()
        self.page = Workbench()
        self.addCleanup(self.page.close)
        self.saves = 0
        self.assertEqual(self.page.settle(), "done")

    def tearDown(self):
        self.assertEqual(self.page.complaints(), [])
        self.assertEqual([url for url in self.page.requests() if not url.startswith("blob:")], [PAGE.as_uri()])

    def save(self, selector="#save"):
        self.saves += 1
        return self.page.save(selector, self.folder / f"saved-{self.saves}")

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def total(self):
        self.assertEqual(self.page.settle(), "done", self.page.text("#errors"))
        return float(self.page.text(".card:nth-child(2) strong"))

    def native_total(self, *words):
        return self.bwopt("optimise", *words)["optimum"]["cost"]["total"] / 1e6

    def test_higher_waves_beside_a_pinned_scenario(self):
        page = self.page
        before = self.total()
        self.assertAlmostEqual(before, self.native_total("cases/case-b.yaml"), delta=0.0051)
        page.click("#pin")
        page.value("""window.phases = []; const results = document.getElementById('results');
            new MutationObserver(() => phases.push(results.dataset.phase)).observe(results, {attributes: true})""")
        page.on(slider("site.wave_factor.mean"), "e.focus()")
        page.key("ArrowRight", 10)
        after = self.total()
        self.assertAlmostEqual(after, self.native_total("cases/case-b.yaml", "--set", "site.wave_factor.mean=1.1"), delta=0.0051)
        self.assertEqual(page.value("phases")[-2:], ["rough", "done"])
        self.assertIn("site.wave_factor.mean 1 → 1.1", page.text("#scenarios"))
        self.assertIn(f"{before:.2f}", page.text("#scenarios"))
        # Without colour, the curves differ in their dashes and are named.
        dashed = page.on("#chart", "[...e.querySelectorAll('g g polyline')].map((p) => p.hasAttribute('stroke-dasharray'))")
        self.assertEqual(dashed, [True, False])
        self.assertRegex(page.on("#chart", "e.textContent"), "Pin 1: .*Now: ")
        self.assertEqual(self.save().read_text(), B.replace("mean: 1, sd: 0.1}\n  steep", "mean: 1.1, sd: 0.1}\n  steep"))
        page.click('[id="restore-Pin 1"]')
        self.assertEqual(self.total(), before)

    def test_the_curve_runs_along_the_part_that_is_searched(self):
        for name, axis in [("whole-breakwater", "Unit mass in the armour of trunk, t"),
                           ("deep-caisson", "Width of the caisson, m"), ("schiereck-revetment", "Unit mass, t")]:
            self.page.choose("#file", f"cases/{name}.yaml")
            self.page.choose("#option-lives", "" if name.startswith("schiereck") else "64")
            self.assertEqual(self.page.settle(), "done")
            self.assertIn(axis, self.page.on("#chart", "e.textContent"))
            across = self.page.on("#chart .now polyline", "[...e.points].map((point) => point.x)")
            self.assertTrue(across[0] < self.page.on("#chart .optimum", "e.cx.baseVal.value") < across[-1], name)

    def test_a_design_that_fails_again_and_again_in_some_lives_is_not_advised(self):
        case = yaml.safe_load(B)
        case["design"] = {"variable": "mass", "range": [1.5, 2]}
        self.page.drop(self.write("weak.yaml", yaml.safe_dump(case)))
        self.assertEqual(self.page.settle(), "done")
        self.assertIn("Not to be built", self.page.on("#advice", "e.textContent"))
        self.assertIn("Not to be built", self.page.on(".card h2", "e.textContent"))

    def test_the_labels_of_a_curve_of_one_design(self):
        """The depth limits every storm, so all return periods give one size, and two such lie at the chart's ends."""
        page = self.page
        page.type(field("site.depth"), "4.5")
        self.total()
        page.click("#pin")
        page.type(field("site.depth"), "3.5")
        self.total()
        width = page.on("#chart svg", "e.width.baseVal.value")
        boxes = page.on("#chart", "[...e.querySelectorAll('.name')].map((t) => [t.getBBox().x, t.getBBox().width])")
        self.assertEqual([x >= 0 and x + across <= width for x, across in boxes], [True, True])
        self.assertNotIn("Construction alone", page.on("#chart", "e.textContent"))

    def test_the_section_is_that_of_the_curves_reach(self):
        self.page.choose("#file", "cases/whole-breakwater.yaml")
        self.page.choose("#option-lives", "64")
        self.assertEqual(self.page.settle(), "done")
        self.assertEqual(self.page.text("#section"), "The section of trunk")
        self.assertIn("in 12.0 m of water", self.page.on("#section img", "decodeURIComponent(e.src)"))

    def test_every_number_has_a_slider(self):
        def count(value):
            values = value.values() if isinstance(value, dict) else value if isinstance(value, list) else None
            return sum(map(count, values)) if values is not None else bool(re.fullmatch(r"-?[\d.]+(e-?\d+)?%?", str(value)))

        for path in sorted((ROOT / "cases").rglob("*.yaml")):
            with self.subTest(path.name):
                self.page.choose("#file", str(path.relative_to(ROOT)))
                sliders = self.page.on("#form", "e.querySelectorAll('.field:not(.unstated) > [type=range]:not([hidden])').length")
                values = yaml.safe_load(path.read_text())
                self.assertEqual(sliders, count(values) - ("format" in values))

    def test_an_edit_changes_its_own_value_alone(self):
        """Against PyYAML, on fields drawn at random from every shipped file."""
        draw = random.Random(1)
        for path in sorted((ROOT / "cases").rglob("*.yaml")):
            self.page.choose("#file", str(path.relative_to(ROOT)))
            expected = yaml.load(path.read_text(), yaml.BaseLoader)
            paths = self.page.on("#form", "[...e.querySelectorAll('.field > input[id]')].map((input) => input.id.slice(4))")
            for dotted in draw.sample(paths, min(4, len(paths))):
                typed = draw.choice(["7", "-1e-3", "5%", "a: b", "x, y # z", "'", "*a", "é"])
                self.page.on(field(dotted), f"(e.value = {json.dumps(typed)}, e.dispatchEvent(new Event('input')))")
                owner, rest = expected, dotted
                while not (isinstance(owner, dict) and rest in owner) and "." in rest:
                    first, rest = rest.split(".", 1)
                    owner = owner[int(first)] if isinstance(owner, list) else owner.setdefault(first, {})
                owner[int(rest) if isinstance(owner, list) else rest] = typed
            text = self.page.value(f"localStorage['bwopt.file:{path.relative_to(ROOT)}']")
            self.assertEqual(yaml.load(text, yaml.BaseLoader), expected, path.name)
            for comment in re.findall(r"(?<!\S)#.*", path.read_text()):
                self.assertIn(comment, text)

    def test_a_fault_stands_at_its_field_and_can_be_mended(self):
        page = self.page
        before = self.total()
        page.type(field("site.depth"), "-3")
        page.type(field("armour.density"), "")
        self.assertEqual(page.settle(), "failed")
        self.assertIn("site.depth is -3, but must be above 0", page.text(field("site.depth-fault")))
        self.assertIn("armour.density is missing", page.text(field("armour.density-fault")))
        self.assertEqual(page.on(field("site.depth"), "e.getAttribute('aria-invalid')"), "true")
        self.assertTrue(page.on("#files", "e.disabled") and page.on("#pin", "e.disabled"), "old results cannot be saved")
        page.type(field("site.depth"), "15")
        page.type(field("armour.density"), "2.4")
        self.assertEqual(self.total(), before)
        self.assertEqual(page.text(field("site.depth-fault")), "")

    def test_a_key_that_is_left_out_can_be_found_and_set(self):
        self.page.type("#search", "sea level rise")
        self.assertIn("m a year", self.page.text("#form"))
        self.assertNotIn("Depth", self.page.text("#form"))
        self.page.type(field("site.sea_level_rise"), "0.01")
        self.assertEqual(yaml.safe_load(self.save().read_text())["site"]["sea_level_rise"], 0.01)

    def test_rows_and_lists(self):
        page = self.page
        page.choose("#file", "cases/whole-breakwater.yaml")
        page.click('[aria-label="Add another to reaches"]')
        page.type(field("reaches.3.name"), "spur")
        page.type('[aria-label="Add a key to reaches.3"]', "site.exposure")
        page.key("Enter")
        page.type(field("reaches.3.site.exposure"), "30")
        page.click('[aria-label="Remove reaches.1"]')
        self.assertEqual(page.settle(), "failed")
        self.assertIn("in spur: site.exposure is 30", page.text(field("reaches.2.site.exposure-fault")))
        reaches = yaml.safe_load(self.save().read_text())["reaches"]
        self.assertEqual([reach["name"] for reach in reaches], ["root", "head", "spur"])
        self.assertEqual(reaches[2], reaches[1] | {"name": "spur", "site.exposure": 30})
        page.click("#undo")
        self.assertEqual(page.on(field("reaches.1.name"), "e.value"), "trunk")

    def test_a_reload_loses_nothing(self):
        page = self.page
        page.click("#pin")
        page.drop(self.write("mine.yaml", B))
        page.settle()
        page.type(field("economy.interest_rate"), "3 per")
        page.click("#commands-evaluate")
        page.type("#option-mass", "12")
        page.choose("#file", "cases/case-a.yaml")
        page.click("#editors-text")
        page.click(".cm-line")
        page.call("Input.insertText", text="\nunclosed: [")
        page.until("document.getElementById('errors').innerText")
        page.load()
        self.assertEqual(page.settle(), "failed")
        self.assertIn("unclosed: [", page.text("#text"))
        page.choose("#file", "mine.yaml")
        page.click("#editors-form")
        self.assertEqual(page.on(field("economy.interest_rate"), "e.value"), "3 per")
        self.assertEqual(page.on("#option-mass", "e.value"), "12")
        page.choose("#file", "cases/case-b.yaml")
        page.settle()
        self.assertIn("Pin 1", page.text("#scenarios"))

    def test_dropping_a_file_again_keeps_its_edits(self):
        self.page.drop(self.write("mine.yaml", B))
        self.page.settle()
        self.page.type(field("site.depth"), "17")
        self.page.drop(self.folder / "mine.yaml")
        self.page.until("document.getElementById('notice').innerText.includes('mine-2.yaml')")
        self.page.choose("#file", "mine-2.yaml")
        self.assertEqual(self.page.on(field("site.depth"), "e.value"), "17")

    def test_a_case_with_its_table_and_the_saved_files(self):
        page = self.page
        for name in ("schiereck-revetment.yaml", "schiereck-options.csv"):
            shutil.copy(ROOT / "cases" / name, self.folder)
        page.drop(self.folder / "schiereck-revetment.yaml")
        self.assertEqual(page.settle(), "failed")
        self.assertIn("schiereck-options.csv", page.text("#errors"))
        page.drop(self.folder / "schiereck-options.csv")
        self.assertEqual(page.settle(), "done")
        page.choose("#file", "cases/case-b.yaml")
        total = self.total()
        curve = list(csv.DictReader(self.save('[id="save-curve.csv"]').read_text().splitlines()))
        self.assertEqual(len(curve), 64)
        self.assertAlmostEqual(min(float(row["total"]) for row in curve) / 1e6, total, delta=0.01)
        self.assertTrue(openpyxl.load_workbook(self.save('[id="save-quantities.xlsx"]')).sheetnames)
        self.assertIn("Case B, concrete cubes", self.save('[id="save-report.html"]').read_text())
        page.drop(self.save('[id="save-summary.json"]'))
        self.assertEqual(self.total(), total)

    def test_a_record_is_fitted_and_used(self):
        page = self.page
        lines = (ROOT / "cases/synthetic-record.csv").read_text().splitlines(keepends=True)
        start = next(i for i, line in enumerate(lines) if line[0].isdigit())
        halves = [self.write("early.csv", "".join(lines[:7000])), self.write("late.csv", "".join(lines[:start] + lines[7000:]))]
        page.drop(*halves)
        page.settle()
        page.type("#option-threshold", "3.5")
        self.assertEqual(page.settle(), "done")
        self.assertIn("<svg", page.on("#report iframe", "e.srcdoc"))
        page.load()
        self.assertEqual(page.settle(), "done")
        self.bwopt("fit", *halves, "--threshold", 3.5, out="fit")
        page.click("#use-waves")
        total = self.total()
        self.assertAlmostEqual(total, self.native_total("cases/case-b.yaml", "--set", "site.waves=fit/climate.yaml"), delta=0.02)
        self.assertAlmostEqual(total, self.native_total(self.save()), delta=0.02, msg="the saved case stands alone")
        page.load()
        page.settle()
        page.drop(halves[0])
        self.assertEqual(page.settle(), "done")
        self.assertIn("fit", page.on("#commands", "e.textContent").lower(), "a record that was used is still a record")

    def test_a_bad_file_gets_the_command_lines_message(self):
        files = [("optimise", "a.yaml", B.replace("depth:", "dept:").encode()), ("optimise", "b.yaml", b"a: [\n"),
                 ("optimise", "c.yaml", bytes(range(256))), ("optimise", "d.yaml", b""), ("optimise", "e.yaml", b"- a\n"),
                 ("optimise", "f.yaml", b"site: *nowhere\n? [a]\n: 1\n"), ("optimise", "g.yaml", b"site: &a {depth: *a}\n"),
                 ("optimise", "h.yaml", b"site:\nconstructor: 1\n__proto__: {a: 1}\n"),
                 ("fit", "i.csv", b"time,hs\n"), ("fit", "j.xlsx", b"PK\3\4\0\0")]
        for command, name, content in files:
            with self.subTest(name):
                (self.folder / name).write_bytes(content)
                self.page.drop(self.folder / name)
                self.assertEqual(self.page.settle(), "failed")
                shown = self.page.on("#errors", "[...e.querySelectorAll('span')].map((span) => span.textContent)")
                self.assertEqual(shown, self.run_program("sh", "-c", f"! {BWOPT} {command} {name} 2>&1").splitlines())
        self.page.choose("#file", "cases/case-b.yaml")
        self.assertEqual(self.page.settle(), "done")

    def test_text_stays_text(self):
        page = self.page
        page.drop(self.write("<img src=x onerror=trapped=1>.yaml", B))
        page.settle()
        for key in ("name", "currency"):
            page.choose(field(key), TRAP)
        self.assertEqual(page.settle(), "done", page.text("#errors"))
        page.click("#pin")
        self.assertIn(TRAP, page.text("#scenarios"))
        page.click("#views-report")
        page.click("#views-summary")
        self.assertIn(TRAP, page.text("#summary"))
        page.choose(field("site.depth"), TRAP)
        page.settle()
        page.drop(self.write("r.csv", f"time,{TRAP.replace(',', '')}\n2000-01-01,{TRAP}\n"))
        page.settle()
        self.assertEqual(page.value("[window.trapped, document.querySelectorAll('b, img[src=x]').length]"), [None, 0])

    def test_a_long_run_shows_progress_and_stops(self):
        page = self.page
        page.click("#options summary")
        page.choose("#option-lives", "100000000")
        page.until("document.getElementById('progress').value > 0")
        page.click("#run")
        self.assertEqual(page.phase(), "stopped")
        page.choose("#option-lives", "")
        self.assertEqual(page.settle(), "done")

    def test_the_other_commands(self):
        page = self.page
        for command, option, value, words in [("evaluate", "#option-return-period", "100", "9.45 t"),
                                              ("sweep", "#option-vary", "economy.interest_rate=0.02,0.08", "0.08")]:
            page.click(f"#commands-{command}")
            page.choose(option, value)
            self.assertEqual(page.settle(), "done", page.text("#errors"))
            self.assertIn(words, page.on("#summary", "e.textContent"))
        page.click("#commands-compare")
        page.click('.others [value="cases/case-a.yaml"]')
        self.assertEqual(page.settle(), "done", page.text("#errors"))
        self.assertIn("Case A", page.on("#summary", "e.textContent"))
        for name, command in [("fault-tree", "reliability"), ("pianc-rock", "design")]:
            page.choose("#file", f"cases/{name}.yaml")
            self.assertEqual(page.settle(), "done")
            self.assertIn(page.on("#summary", "e.textContent"), self.run_program(BWOPT, command, f"cases/{name}.yaml"))
        page.click("#commands-command-line")
        page.type("#line", "bwopt keys")
        page.key("Enter")
        page.settle()
        self.assertEqual(page.on("#summary", "e.textContent"), self.run_program(BWOPT, "keys"))
        page.click("#new")
        page.until("document.getElementById('file').value === 'my-harbour.yaml'")
        self.assertEqual(self.save().read_text(), self.run_program(BWOPT, "new"))

    def test_plan_and_studies_are_offered_to_the_cases_that_have_them(self):
        listed = self.run_program(BWOPT, "--help")
        for path in sorted((ROOT / "cases").glob("*.yaml")):
            keys = yaml.safe_load(path.read_text())
            if "site" in keys:
                self.page.choose("#file", f"cases/{path.name}")
                for command, key in [("plan", "upgrades"), ("studies", "studies")]:
                    offered = self.page.on(f"#commands-{command}", "Boolean(e)")
                    self.assertEqual(offered, key in keys and f"  {command} CASE" in listed, (path.name, command))

    def test_the_keyboard_reaches_every_control_and_each_has_a_name(self):
        page = self.page
        controls = page.value("""window.controls = [...document.querySelectorAll('button, input, select, textarea, summary, a')]
            .filter((e) => e.checkVisibility() && !e.matches(':disabled'));
            window.reached = new Set(); addEventListener('focusin', (event) => reached.add(event.target)); controls.length""")
        page.key("Tab", controls + 5)
        self.assertEqual(page.value("controls.filter((e) => !reached.has(e)).map((e) => e.outerHTML)"), [])
        nodes = page.call("Accessibility.getFullAXTree")["nodes"]
        roles = ("button", "textbox", "slider", "combobox", "searchbox", "image")
        named = [bool(node["name"]["value"]) for node in nodes if node.get("role", {}).get("value") in roles]
        self.assertTrue(len(named) > 100 and all(named))

    def test_the_first_screen_holds_the_curve(self):
        self.page.click("#pin")
        for width, height in [(1280, 620), (1366, 768), (1920, 1080), (1024, 768)]:
            with self.subTest(width):
                self.page.size = width, height
                self.page.load()
                self.page.settle()
                self.assertLessEqual(self.page.on("html", "e.scrollWidth"), width)
                self.assertLessEqual(self.page.on("#chart svg", "e.getBoundingClientRect().bottom"),
                                     self.page.on("#files", "e.getBoundingClientRect().top"))
