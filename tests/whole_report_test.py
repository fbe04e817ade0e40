"""report.html for several parts and for caissons, in a browser."""

import json
import math
import re
import sys
import unittest
import xml.dom.minidom

import yaml

from browser import find_browser
from harness import ROOT
from pages import PageCase

QUICK = ["--lives", 200, "--points", 4, "--set", "risk.lives=100"]
CAISSON = [ROOT / "tests/data/tall-caisson.yaml", *QUICK]
# For each reach, where its outline starts and its box in metres, by the picture's scale bar.
PLAN = """(() => {
    const metres = parseFloat(document.querySelector('#plan .scale + text').textContent.replace(',', ''));
    const scale = document.querySelector('#plan .scale').getBoundingClientRect().width / metres;
    return Array.from(document.querySelectorAll('#plan .reach'), e => {
        const box = e.getBoundingClientRect(), own = e.getBBox();
        const corner = new DOMPoint(own.x + own.width - 1, own.y + 1);
        return {left: box.left / scale, top: box.top / scale, width: box.width / scale, height: box.height / scale,
                round: !e.isPointInFill(corner)}; }); })()"""


def breakwater(reaches):
    """Mounds with a toe and a rear slope, in which only the armour is free."""
    case = yaml.safe_load((ROOT / "cases/whole-breakwater.yaml").read_text())
    case["site"]["sectors"] = [{"direction": 0, "share": 1}]
    case["economy"]["service_life"] = 20
    for part in ("toe", "rear"):
        del case[part]["range"]
        case[part]["mass"] = 3
    return case | {"reaches": reaches}


def three(names=("root", "trunk", "head")):
    wall = {"crown_wall.width": 6, "crown_wall.height": 4.5, "crown_wall.base_level": 4.5}
    return breakwater([{"name": names[0], "section.length": 250, "site.depth": 8, "section.facing": 270, "armour.mass": 9},
                       {"name": names[1], "section.length": 600, "section.facing": 0} | wall,
                       {"name": names[2], "section.length": 80, "site.depth": 14, "armour.head_factor": 1.5}])


def thirty():
    reaches = [{"name": f"chainage {50 * i}", "section.length": 50, "site.depth": 8 + i / 4, "section.facing": 4 * i,
                "armour.mass": 10 + i / 4} for i in range(29)]
    return breakwater([*reaches, {"name": "head", "section.length": 90, "armour.head_factor": 1.5}])


def caisson_with_berm():
    case = yaml.safe_load((ROOT / "tests/data/tall-caisson.yaml").read_text())
    case["costs"]["unit_prices"]["toe"] = 60
    return case | {"toe": {"mass": 6}}


class WholeReport(PageCase):
    def saved(self, case):
        (self.folder / "case.yaml").write_text(json.dumps(case, ensure_ascii=False), encoding="utf-8")
        return ["case.yaml", *QUICK]

    def rows(self, heading):
        """The cells of the first table that has this heading."""
        return self.page.value(f"""Array.from(Array.from(document.querySelectorAll('table'))
            .find(table => Array.from(table.tHead.rows[0].cells).some(cell => cell.textContent === '{heading}')).tBodies[0].rows,
            row => Array.from(row.cells, cell => cell.textContent))""")

    def test_it_shows_each_reach_and_part(self):
        optimum = self.open("optimise", *self.saved(three()))["optimum"]
        words = self.words()
        self.assertIn(f"Build the breakwater for {optimum['cost']['construction'] / 1e6:.1f} million EUR", words)
        for phrase in ("other free sizes move in proportion", "carries most risk", "The next money should go to", "CO₂e"):
            self.assertIn(phrase, words)
        for phrase in ("Heavier armour", "storm that comes once", "main armour layer alone"):
            self.assertNotIn(phrase, words)
        parts = self.rows("Share")
        mound = ["armour", "toe", "rear slope"]
        self.assertEqual([row[1] for row in parts], [*mound, *mound, "crown wall", *mound])
        self.assertEqual(len(self.rows("One step up")), len(parts))
        self.assertEqual(self.rows("Volume (m³)")[-1][4], f"{optimum['cost']['construction'] / 1e6:.2f}")

        bars = self.page.value("Array.from(document.querySelectorAll('#risk rect'), e => e.width.baseVal.value)")[-len(parts):]
        for bar, row in zip(bars, parts):
            self.assertAlmostEqual(100 * bar / sum(bars), float(row[-1].removesuffix(" %")), delta=0.51)
        page = (self.folder / "page/report.html").read_text()
        for name in ("plan", "risk", "section", "section-2-trunk", "section-3-head"):
            picture = (self.folder / f"page/{name}.svg").read_text()
            xml.dom.minidom.parseString(picture)
            self.assertIn(picture, page)
            self.assertEqual('class="crown_wall"' in picture, name == "section-2-trunk")
        self.assertIn("in 8.00 m of water", (self.folder / "page/section.svg").read_text())

    def test_the_note_has_each_reachs_own_inputs_and_each_parts_formula(self):
        self.open("optimise", *self.saved(three()), width=1366, height=768)
        self.check_first_screen()
        inputs = self.inputs()
        self.assertEqual(inputs["crown_wall.width"], ("Crown wall: width", "6 m"))
        self.assertEqual(inputs["crown_wall.friction"],
                         ("Crown wall: friction under the base", "normal, mean 0.6, sd 0.09, per life default"))
        self.assertEqual([row[0] for row in self.rows("Tested range")[:4]], ["Armour", "Toe", "Rear slope", "Crown wall"])
        # The wall's top is at +9 m and the crest at +7 m, and the design water level is about +1.1 m.
        self.assertRegex(self.text(".formulae"), r"wall's freeboard over the armour's: 1.27 to 1.55; here 1.3\d\n")
        paints = self.page.value("Array.from(document.querySelectorAll('#section-panel path[class]'), "
                                 "e => e.getAttribute('fill'))")
        hatches = [paint.split("-")[1] for paint in paints if paint.startswith("url")]
        self.assertEqual((len(paints), len(set(hatches))), (7, 4))  # the three others are dark, grey and light

    def test_the_plan_is_to_scale_and_faces_as_the_case_says(self):
        self.open("optimise", *self.saved(three()))
        root, trunk, head = self.page.value(PLAN)
        # The root faces west and so runs north. Its crest is 4 Dn wide at +7 m in 8 m of water, with slopes of 1:2 and
        # a toe of 3 Dn.
        base = 4 * math.cbrt(9 / 2.4) + 2 * 2 * 15 + 3 * math.cbrt(3 / 2.65)
        for drawn, true in ((root["height"], 250), (root["width"], base), (trunk["width"], 600), (head["width"], 80),
                            (head["left"] - trunk["left"], 600)):
            self.assertAlmostEqual(drawn, true, delta=0.5)
        self.assertTrue(trunk["top"] < root["top"] < trunk["top"] + trunk["height"])
        self.assertEqual([reach["round"] for reach in (root, trunk, head)], [False, False, True])

    def test_the_sliders_price_the_design_that_the_library_does(self):
        case = three()
        optimum = self.open("optimise", *self.saved(case))["optimum"]
        self.assertAlmostEqual(self.figure("total", "value") / optimum["cost"]["total"], 1, delta=1e-7)
        self.move("design", self.page.value("JSON.parse(document.getElementById('data').textContent).curves[0].best"))
        for slider, value in (("interest", 2), ("downtime", 100000), ("armour", 150), ("repair", 3)):
            self.assertEqual(float(self.move(slider, value)), value)
        self.assertTrue(self.page.value("document.getElementById('sizes').hidden"))
        self.assertIn("Free sizes keep their proportions", self.words())
        for reach, found in zip(case["reaches"], optimum["reaches"]):
            reach["armour.mass"] = found["parts"]["armour"]["mass"]
        case["economy"]["interest_rate"] = 0.02
        case["costs"]["downtime"]["per_day"] = 100000
        case["costs"]["unit_prices"]["armour"] *= 1.5
        case["costs"]["repair_factor"] = 3
        fresh = self.bwopt("evaluate", *self.saved(case)[:3], "--set", "risk.lives=100")
        self.assertAlmostEqual(self.figure("other-total", "value") / fresh["cost"]["total"], 1, delta=1e-6)

    def test_stated_sizes_are_not_called_the_cheapest(self):
        self.open("optimise", *self.saved(three()), "--set", "armour.mass=15")
        self.assertIn("The case states every size", self.words())
        self.assertNotIn("is the least", self.words())

    def test_a_caisson_is_not_called_armour(self):
        for words in (["optimise", *CAISSON], ["sweep", *CAISSON, "--vary", "economy.interest_rate=0.02,0.05"]):
            self.open(*words)
            labels = self.page.value("Array.from(document.querySelectorAll('svg'), e => e.ariaLabel)")
            shown = self.words().partition("Inputs")[0] + str(labels)
            self.assertEqual(re.findall(r"(?i).{0,30}(?:armour|heav|tonnes|code's).{0,30}", shown), [])
            self.assertRegex(shown, r"a caisson \d\d\.\d\sm wide")
            self.assertRegex(shown, r"expected to slide|Slide in the life")
            self.assertRegex(shown, r"(?i)usual width")

    def test_a_sweep_lists_the_sizes_and_shows_its_cheapest_choice(self):
        result = self.open("sweep", *self.saved(three()), "--vary", "section.front_slope=4,2")
        self.assertIn(f"Scenario {result['cheapest'] + 1} in full", self.words())
        self.assertEqual(self.page.value("document.querySelectorAll('details[open] tbody tr').length"), 6)
        best = result["scenarios"][result["cheapest"]]["optimum"]
        self.assertEqual(self.rows("Volume (m³)")[-1][4], f"{best['cost']['construction'] / 1e6:.2f}")

    def test_curves_of_different_parts_share_no_axis_of_mass(self):
        (self.folder / "scenarios.csv").write_text("name,reaches.trunk.armour.mass\nfree,\nstated,12\n")
        self.open("sweep", *self.saved(three()), "--scenarios", "scenarios.csv")
        self.assertIn("Size over its own best", self.words())

    def test_no_text_overlaps_or_leaves_the_screen(self):
        for name, case in (("three", three()), ("thirty", thirty()), ("berm", caisson_with_berm()), ("caisson", None),
                           ("long names", three(["W" * 18 + " west", "防波堤" * 9, "the roundhead at the harbour's mouth"]))):
            self.open("optimise", *(self.saved(case) if case else CAISSON))
            for width in (360, 1000, 1920):
                with self.subTest(name, width=width):
                    self.page.open(self.folder / "page/report.html", width=width)
                    self.check_layout()

    def test_a_reachs_name_stays_text(self):
        names = ["</svg><img src=x onerror=alert(1)>", "<img src=x> {{plan}} & \"co\"", "</script><img src=y>"]
        for words in (["optimise"], ["sweep", "--vary", "costs.failure=0,1e6"]):
            self.open(*words, *self.saved(three(names)))
            self.assertEqual(self.page.value("document.images.length"), 0)
            self.assertEqual(self.page.value("Array.from(document.querySelectorAll('#sections h3'), e => e.textContent)"),
                             [f"{i}. {name}" for i, name in enumerate(names, 1)])
            for picture in (self.folder / "page").glob("*.svg"):
                xml.dom.minidom.parse(str(picture))


if not find_browser():
    print("Chromium was not found")
    sys.exit(77)  # CTest counts this as skipped
unittest.main()
