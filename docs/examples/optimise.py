"""The optimum of a case at 2 % interest: python3 optimise.py case-b.yaml"""

import ctypes
import json
import os
import sys
from ctypes import POINTER, c_char_p, c_size_t, c_void_p
from typing import Any

library = ctypes.CDLL("libbwopt.so.0")
library.bwopt_job_new.argtypes, library.bwopt_job_new.restype = [c_char_p], c_void_p
library.bwopt_job_error.argtypes, library.bwopt_job_error.restype = [c_void_p, c_size_t], c_char_p
library.bwopt_result_json.argtypes, library.bwopt_result_json.restype = [c_void_p], c_char_p
library.bwopt_job_set.argtypes = [c_void_p, c_char_p, c_char_p]
library.bwopt_optimise.argtypes = [c_void_p, POINTER(c_void_p)]
library.bwopt_job_free.argtypes = library.bwopt_result_free.argtypes = [c_void_p]


def optimise(path: str, settings: dict[str, str]) -> dict[str, Any]:
    job, result = library.bwopt_job_new(os.fsencode(path)), c_void_p()
    try:
        for key, value in settings.items():
            library.bwopt_job_set(job, key.encode(), value.encode())
        if library.bwopt_optimise(job, ctypes.byref(result)) != 0:
            raise ValueError(library.bwopt_job_error(job, 0).decode())
        return json.loads(library.bwopt_result_json(result))
    finally:
        library.bwopt_result_free(result)
        library.bwopt_job_free(job)


optimum = optimise(sys.argv[1], {"economy.interest_rate": "0.02"})["optimum"]
print(f"{optimum['mass']:.2f} t, {optimum['cost']['total']:.0f} in all")
