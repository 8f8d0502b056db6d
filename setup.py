"""Lets setuptools build the extension with CMake.

POLARLIFT_BUILD names a folder that `make python` has configured, so that its objects are used again.
CMAKE_ARGS holds further flags for a new one.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):
    def build_extension(self, extension):
        folder = os.environ.get("POLARLIFT_BUILD")
        if not folder:
            folder = self.build_temp
            off = [f"-DPOLARLIFT_{part}=OFF" for part in ("PROGRAM", "TESTS", "BENCHMARKS", "INSTALL")]
            subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DPOLARLIFT_PYTHON=ON", *off,
                            f"-DPython_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
                           check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "--parallel", jobs, "--target", "python"], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        built = Path(folder, "python", "polarlift", target.name)
        if not built.exists():
            sys.exit(f"{folder} has no {target.name}: it was configured for another Python")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(built, target)


setup(
    version=re.search(r"project\(polarlift VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1],
    ext_modules=[Extension("polarlift._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    # setuptools would otherwise write into build/, which is make's.
    options={"build": {"build_base": "build-wheel"}},
)
