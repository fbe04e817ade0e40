"""The Python package against the command. tests/release/check installs it with pip."""

import contextlib
import copy
import functools
import html
import io
import json
import math
import multiprocessing
import os
import pickle
import re
import signal
import sys
import tarfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import numpy as np
import yaml
from harness import BWOPT, ROOT, Case

try:
    import pandas as pd
except ImportError:
    pd = None

os.environ["BWOPT_LIBRARY"] = str(Path(BWOPT).with_name("libbwopt.so.0"))
sys.path.insert(0, str(ROOT / "src/python"))
import build_backend  # noqa: E402
import bwopt  # noqa: E402

B, RECORD = "cases/case-b.yaml", "cases/synthetic-record.csv"
QUICK = {"lives": 200, "points": 6}
RATE = "economy.interest_rate"


class Package(Case):
    def setUp(self):
        super().setUp()
        self.enterContext(contextlib.chdir(self.folder))


class Commands(Package):
    def test_each_gives_the_json_and_the_files_of_the_command(self):
        quick = "--lives 200 --points 6"
        caisson = "cases/deep-caisson.yaml"
        for words, result in (
            (f"optimise {B} --set {RATE}=0.02 {quick} --seed 3", bwopt.optimise(Path(B), {RATE: 0.02}, **QUICK, seed=3)),
            (f"evaluate {B} --mass 9 --lives 200", bwopt.evaluate(B, mass=9, lives=2e2)),
            (f"evaluate {B} --return-period 50 --lives 200", bwopt.evaluate(B, return_period=50, lives=200)),
            (f"evaluate {caisson} --width 22 --lives 200", bwopt.evaluate(caisson, width=22, lives=200)),
            (f"sweep {B} --vary {RATE}=0.02,0.05 {quick}", bwopt.sweep(B, vary={RATE: np.array([0.02, 0.05])}, **QUICK)),
            (f"compare {B} {B} {quick}", bwopt.compare(B, B, **QUICK)),
            (f"fit {RECORD} --threshold 3.5 --drop-spikes --missing 98,99 --resamples 0",
             bwopt.fit(RECORD, threshold=3.5, drop_spikes=True, keep_highest=False, missing=(98, 99), resamples=0)),
            ("reliability cases/hudson-gumbel.yaml --method form", bwopt.reliability("cases/hudson-gumbel.yaml", method="form")),
            ("design cases/pianc-rock.yaml", bwopt.design("cases/pianc-rock.yaml")),
        ):
            with self.subTest(words):
                self.assertEqual(dict(result), self.bwopt(*words.split()))
                self.assertEqual(result.files, {path.name: path.read_bytes() for path in Path("out").glob("[!.]*")})
                result.write("own")
                self.run_program("diff", "-r", "out", "own")

    def test_out_saves_at_once_and_warns_of_what_it_removes(self):
        bwopt.design("cases/pianc-rock.yaml", out="saved")
        with self.assertWarnsRegex(UserWarning, "removed.*sheet.txt"):
            bwopt.evaluate(B, mass=9, lives=200, out=Path("saved"))
        self.assertTrue(Path("saved/annual.csv").exists())

    def test_the_texts_are_those_of_the_command(self):
        for words, text in (("new", bwopt.new()), ("new --whole", bwopt.new(whole=True)), ("keys", bwopt.keys()),
                            ("design --list", bwopt.design_modes()), ("--version", f"bwopt {bwopt.__version__}\n")):
            self.assertEqual(text, self.run_program(BWOPT, *words.split()))
        self.assertEqual(bwopt.schema(), json.loads(self.run_program(BWOPT, "schema")))

    def test_every_command_of_the_program_is_there(self):
        overview = self.run_program(BWOPT, "--help").split("Commands:\n")[1].split("\n\n")[0]
        for name in (line.split()[0] for line in overview.splitlines()):
            self.assertIn(name, bwopt.__all__)
            if re.search(rf"^  {name} CASE ", overview, re.M):
                self.assertRaisesRegex(bwopt.BadInput, "nowhere.yaml", getattr(bwopt, name), "nowhere.yaml")

    def test_the_example_of_the_manual_runs(self):
        if not pd:
            self.skipTest("there is no pandas")
        names = {}
        for block in re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S):
            exec(block, names)
        self.assertIsInstance(names["result"], bwopt.Result)


class Inputs(Package):
    def test_a_dictionary_is_a_case(self):
        case = yaml.safe_load(Path(B).read_text())
        case["name"] = 'Mole #2: "Å 🌊"'
        case["armour"]["low_crest"] = False
        case["economy"]["service_life"] = np.int64(case["economy"]["service_life"])
        result = bwopt.optimise(case, **QUICK)
        self.assertEqual(result["optimum"], bwopt.optimise(B, **QUICK)["optimum"])
        summary = json.loads(result.files["summary.json"])
        self.assertEqual(summary["case"]["name"], case["name"])
        self.assertEqual(bwopt.optimise(summary)["optimum"], result["optimum"])

    def test_values_of_every_kind(self):
        words = ["site.wave_factor={dist: normal, mean: 1, sd: 0.1}", f"{RATE}=2%", "design.candidates=null",
                 "design.range=[10, 500]", "name=A, b"]
        expected = self.bwopt("optimise", B, "--lives", 200, "--points", 6, *(f"--set={word}" for word in words))
        values = {"site.wave_factor": {"dist": "normal", "mean": 1, "sd": np.float64(0.1)}, RATE: "2%",
                  "design.candidates": None, "design.range": (10, 500), "name": "A, b"}
        self.assertEqual(bwopt.optimise(B, values, **QUICK), expected)
        self.assertEqual(bwopt.optimise(B, dict(word.split("=") for word in words), **QUICK), expected)

    def test_a_fit_goes_into_a_case_without_the_disk(self):
        fit = bwopt.fit(RECORD, threshold=3.5, resamples=0)
        result = bwopt.evaluate(B, {"site.waves": "climate.yaml"}, mass=9, files=fit.files, lives=200)
        self.assertEqual(os.listdir(), ["cases"])
        fit.write(".")
        self.assertEqual(result, self.bwopt("evaluate", B, "--set", "site.waves=climate.yaml", "--mass", 9, "--lives", 200))

    def test_scenarios_as_rows(self):
        Path("s.csv").write_text(f'name,{RATE},site.depth\n"=low, 1",0.02,\n2,,15.125\n')
        rows = [{"name": "=low, 1", RATE: 0.02}, {"name": "2", "site.depth": 15.125}]
        result = bwopt.sweep(B, scenarios=rows, **QUICK)
        self.assertEqual(result["scenarios"], bwopt.sweep(B, scenarios="s.csv", **QUICK)["scenarios"])
        self.assertEqual(result.table("sweep")["name"], ["=low, 1", "2"])
        self.assertEqual(result.curve["scenario"], [1] * 6 + [2] * 6)
        if pd:
            self.assertEqual(bwopt.sweep(B, scenarios=pd.DataFrame(rows), **QUICK)["scenarios"], result["scenarios"])

    def test_faults_are_exceptions(self):
        with self.assertRaises(bwopt.BadInput) as caught:
            bwopt.optimise(B, {"economy.intrest_rate": 0.02, "site.depth": -1})
        self.assertEqual(len(pickle.loads(pickle.dumps(caught.exception)).errors), 2)
        for words, options in (("from 1 to", {"lives": 0.5}), ("from 0 to", {"seed": 2**64 + 1}), ("no use", {"live": 5}),
                               ("NUL", {"set": {"site.depth\0x": 9}}), ("depth", {"set": {"site.depth": math.nan}})):
            self.assertRaisesRegex(bwopt.BadInput, words, bwopt.optimise, B, **options)
        self.assertRaises(bwopt.BadInput, bwopt.evaluate, B, mass=9, return_period=50)
        self.assertRaises(bwopt.BadInput, bwopt.sweep, B, vary={RATE: []})
        self.assertRaises(bwopt.BadInput, bwopt.fit)
        self.assertRaises(TypeError, bwopt.optimise, 5)
        self.assertRaises(bwopt.NoAnswer, bwopt.optimise, B, {"design.max_annual_failure": 1e-12}, **QUICK)
        self.assertRaisesRegex(OSError, "Not a directory", bwopt.design("cases/pianc-rock.yaml").write, f"{B}/below")


@unittest.skipUnless(pd, "there is no pandas")
class Pandas(Package):
    def test_the_columns_are_what_pandas_reads_from_the_files(self):
        result = bwopt.optimise(B, **QUICK)
        self.assertEqual(list(result.tables), ["curve", "annual", "quantities"])
        for name, columns in result.tables.items():
            read = pd.read_csv(io.BytesIO(result.files[f"{name}.csv"]), keep_default_na=False, na_values=[""])
            pd.testing.assert_frame_equal(pd.DataFrame(columns).replace("", math.nan), read, check_dtype=False)
        self.assertRaisesRegex(KeyError, "but has curve.csv", result.table, "sweep")

    def test_a_frame_or_a_series_is_a_record(self):
        expected = bwopt.fit(RECORD, threshold=3.5, resamples=0)["fits"]
        frame = pd.read_csv(RECORD, comment="#", parse_dates=[0])
        indexed = frame.set_index(frame.columns[0])
        for record in (frame, indexed, indexed.iloc[:, 0].rename_axis(None)):
            self.assertEqual(bwopt.fit(record, threshold=3.5, resamples=0)["fits"], expected)

    def test_a_named_index_is_a_column(self):
        frame = pd.DataFrame({RATE: [0.02, 0.08], "site.depth": [15, 16]})
        expected = bwopt.sweep(B, scenarios=frame.to_dict("records"), **QUICK)["scenarios"]
        for table in (
            frame.set_index(RATE),
            frame.set_index(RATE, drop=False),
            frame.set_index(RATE, append=True),
            frame.set_index([RATE, "site.depth"]),
            frame.set_index(RATE)["site.depth"],
        ):
            self.assertEqual(bwopt.sweep(B, scenarios=table, **QUICK)["scenarios"], expected)
            self.assertEqual(bwopt.sweep(B, scenarios="s.csv", files={"s.csv": table}, **QUICK)["scenarios"], expected)
        rows = pd.DataFrame({"direction": [0, 240], "share": [0.4, 0.6]})
        optima = [
            bwopt.optimise(B, {"site.sectors": table}, **QUICK)["optimum"]
            for table in (rows, rows.set_index("direction"), rows.set_index("direction")["share"])
        ]
        self.assertEqual(optima, optima[:1] * 3)

    def test_a_frame_is_a_table_of_a_case(self):
        case, options = "cases/schiereck-revetment.yaml", pd.read_csv("cases/schiereck-options.csv", comment="#")
        self.assertEqual(bwopt.optimise(case, {"costs.options": options}, lives=200)["optimum"],
                         bwopt.optimise(case, lives=200)["optimum"])


class Running(Package):
    def test_progress_comes_on_the_callers_thread_and_may_cancel(self):
        def stop(stage, done):
            self.assertTrue(stage and 0 <= done <= 1 and threading.current_thread() is threading.main_thread())
            raise TimeoutError

        self.assertRaises(TimeoutError, bwopt.optimise, B, lives=10**9, progress=stop)
        self.assertEqual(threading.active_count(), 1)

    def test_ctrl_c_ends_a_run_that_shows_its_bar_in_a_notebook(self):
        class Cell(io.StringIO):
            def flush(self):
                if self.getvalue().endswith("%"):
                    os.kill(os.getpid(), signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with mock.patch.dict(sys.modules, ipykernel=None), contextlib.redirect_stdout(Cell()) as cell:
            self.assertRaises(KeyboardInterrupt, bwopt.optimise, B, lives=10**9, threads=1)
        self.assertRegex(cell.getvalue(), r"^\rCost curve +\[ +\] +0 %\r +\r$")
        self.assertEqual(threading.active_count(), 1)

    def test_runs_in_forked_processes(self):
        run = functools.partial(bwopt.optimise, threads=2, **QUICK)
        expected = run(B)["optimum"]
        with multiprocessing.get_context("fork").Pool(2) as pool:
            self.assertEqual([result["optimum"] for result in pool.map_async(run, [B, B]).get(60)], [expected] * 2)

    def test_runs_on_several_threads(self):
        def total(rate):
            return bwopt.evaluate(B, {RATE: rate}, mass=9, lives=200)["cost"]["total"]

        rates = [0.01, 0.02, 0.03, 0.04]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(total, rates)), list(map(total, rates)))


class Results(Package):
    def test_a_notebook_shows_text_as_text(self):
        result = bwopt.optimise(B, {"name": '"><script>x'}, **QUICK)
        self.assertRegex(result._repr_html_(), r'(?s)^<pre [^<]*Optimum: [^<]*</pre><img alt="cost.svg"[^<>]*>$')
        self.assertRegex(result.picture("section")._repr_html_(), "^<img [^<>]*>$")
        page = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"]*)"></iframe>', result.report()._repr_html_())[1]
        self.assertEqual(html.unescape(page).encode(), result.files["report.html"])

    def test_a_result_can_be_kept(self):
        result = bwopt.optimise(B, **QUICK)
        for kept in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
            self.assertEqual((kept, kept.files, kept.text), (result, result.files, result.text))
        self.assertEqual(json.loads(json.dumps(result)), result)

    def test_the_source_distribution_configures(self):
        with tarfile.open(build_backend.build_sdist(".")) as archive:
            archive.extractall()
        self.run_program("cmake", "-S", f"bwopt-{bwopt.__version__}", "-B", "build", "-DBUILD_TESTING=OFF")


unittest.main()
