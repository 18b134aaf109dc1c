"""The converter reproduces the public maps, and runs nothing that a pickle asks for."""

import json
import os
import pickle
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BENCHMARKS = ROOT.parent / "shared" / "benchmarks"


def convert(path):
    return subprocess.run([sys.executable, ROOT / "maps" / "convert_istc.py", path], capture_output=True, text=True)


class ConvertIstcTest(unittest.TestCase):
    def test_a_pickle_that_calls_a_function_is_refused(self):
        with tempfile.TemporaryDirectory() as folder:
            class MakesAFolder:
                def __reduce__(self):
                    return os.mkdir, (f"{folder}/made",)

            Path(folder, "bad.istc").write_bytes(pickle.dumps(MakesAFolder()))
            result = convert(f"{folder}/bad.istc")
            self.assertEqual(result.returncode, 2)
            self.assertIn("mkdir", result.stderr)
            self.assertFalse(Path(folder, "made").exists())

    def test_the_public_instances_become_the_benchmark_maps(self):
        if not BENCHMARKS.exists():
            print("SKIP   : the public instances are not in ../shared")
            self.skipTest("no public data")
        instances = sorted((BENCHMARKS / "istc").glob("*.istc"))
        self.assertEqual(len(instances), 10)
        for path in instances:
            converted = json.loads(convert(path).stdout)
            self.assertEqual(converted, json.loads((BENCHMARKS / f"{converted['name']}.json").read_text()))


if __name__ == "__main__":
    unittest.main()
