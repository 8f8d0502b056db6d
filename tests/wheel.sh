#!/bin/sh
# Installs the Python package as its users will, and solves in a fresh virtual environment outside the checkout.
# usage: tests/wheel.sh BUILD    from a wheel and from a git URL, both with the objects of BUILD (see `make python`)
#        tests/wheel.sh --fresh  from a git URL, compiling everything
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
python=${PYTHON:-/usr/bin/python3}
unset PYTHONPATH POLARLIFT_BUILD
if [ "$1" != --fresh ]; then
  POLARLIFT_BUILD=$(cd "$1" && pwd)
  export POLARLIFT_BUILD
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A repository of the files as they are now, so that changes are tested before they are committed.
mkdir repository
(cd "$root" && git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -T - -cf -) |
  tar -C repository -xf -
git -C repository init -q -b main
git -C repository add -A
git -C repository -c user.name=test -c user.email= -c commit.gpgsign=false commit -q -m snapshot

# try FOLDER WHAT: SymPy, pip and setuptools are the system's, so no index is needed.
try() {
  "$python" -m venv --system-site-packages --without-pip "$1"
  "$1/bin/python" -m pip install --quiet --no-index --no-build-isolation "$2"
  "$1/bin/python" -I - <<'END'
import pathlib, sys
import polarlift
from sympy import Matrix, sqrt, symbols

folder = pathlib.Path(polarlift.__file__).parent
assert folder.is_relative_to(sys.prefix), folder
assert (folder / "py.typed").exists() and (folder / "_core.pyi").exists()
x, y = symbols("x y")
answer = polarlift.solve(Matrix([[1 + x, y], [y, 1 - x]]), minimize=x + 2*y)
assert answer.value == -sqrt(5), answer
print(polarlift.__version__, answer.status, answer.value)
END
}

echo "-- from a git URL"
try from-git "git+file://$scratch/repository"

if [ "$1" != --fresh ]; then
  echo "-- from a wheel"
  "$python" -m pip wheel --quiet --no-index --no-deps --no-build-isolation --wheel-dir wheels ./repository
  rm -rf repository
  try from-wheel wheels/polarlift-*.whl
fi
