#!/bin/sh
# Makes sure that what the build needs is here. One argument adds to that: --python what the module needs, --tests
# that and the programs that tests call, --deb the tools for a package, --lint all that .ci/run needs, and --fuzz Clang.
# --docs asks for Doxygen alone, since the reference needs no build.
# With apt, it installs what is missing, and says so first. Without, it names what is missing and fails.
set -eu

compiler=${CXX:-c++}
missing=

have() { command -v "$1" >/dev/null 2>&1; }

# program PACKAGE COMMAND
program() { have "$2" || missing="$missing $1"; }

# library PACKAGE HEADER...: any one of the headers will do. Asking the compiler works on every distribution.
library() {
  package=$1
  shift
  for header in "$@"; do
    # shellcheck disable=SC2086  # The compiler and its flags are several words.
    if printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$header" |
      $compiler ${CXXFLAGS:-} -x c++ -E - >/dev/null 2>&1; then
      return
    fi
  done
  missing="$missing $package"
}

# debian PACKAGE...: for what has no command or header to look for. Without dpkg, CMake or the tests name what is missing.
debian() {
  have dpkg || return 0
  for package in "$@"; do
    dpkg -s "$package" 2>/dev/null | grep -q '^Status: .* installed$' || missing="$missing $package"
  done
}

mode=${1:-}
if [ "$mode" != --docs ]; then
  program g++ "${compiler%% *}"
  program cmake cmake
  program ninja-build ninja
  program gnuplot-nox gnuplot
  library libgmp-dev gmpxx.h
  library libmpfr-dev mpfr.h
  library libflint-dev flint/flint.h
  library libflint-arb-dev arb.h flint/arb.h
  library libhwy-dev hwy/highway.h
  library libqd-dev qd/qd_real.h
  library libeigen3-dev eigen3/Eigen/Core Eigen/Core
  library libfmt-dev fmt/format.h
  library libcli11-dev CLI/CLI.hpp
  library nlohmann-json3-dev nlohmann/json.hpp
  library libgtest-dev gtest/gtest.h
  library libgmock-dev gmock/gmock.h
  library libbenchmark-dev benchmark/benchmark.h
  library libntl-dev NTL/lzz_pX.h
  # OpenBLAS is only loaded at run time, and all works without it, more slowly. Debian's serial build has no locks, so
  # it would serve one thread at a time.
  if have apt-get && ! /sbin/ldconfig -p 2>/dev/null | grep -q 'libopenblas\.so\.0'; then
    missing="$missing libopenblas0-pthread"
  fi
fi
if [ "$mode" = --docs ] || [ "$mode" = --lint ]; then
  program doxygen doxygen
fi
if [ "$mode" = --python ] || [ "$mode" = --tests ] || [ "$mode" = --lint ]; then
  library pybind11-dev pybind11/pybind11.h
  debian python3-dev python3-sympy
fi
if [ "$mode" = --tests ] || [ "$mode" = --lint ]; then
  debian python3-numpy python3-pytest
  program coinor-csdp csdp
  program pari-gp gp
  library libboost-dev boost/rational.hpp
  # MPI is optional, so it is wanted only to test it, and only where it can be installed.
  if have apt-get; then
    program openmpi-bin mpirun
    library libopenmpi-dev mpi.h openmpi/mpi.h
  fi
fi
if [ "$mode" = --deb ] || [ "$mode" = --lint ]; then
  program dpkg-dev dpkg-shlibdeps
  program file file
fi
if [ "$mode" = --fuzz ]; then
  program clang clang++
  debian libclang-rt-dev libomp-dev
fi
if [ "$mode" = --lint ]; then
  program make make
  program git git
  program clang-format clang-format
  program clang-tidy clang-tidy
  program shellcheck shellcheck
  debian flake8 mypy python3-pip python3-setuptools python3-venv python3-wheel
fi
[ -n "$missing" ] || exit 0

give_up() {
  echo "Missing, by their Debian names:$missing" >&2
  echo "$1" >&2
  exit 1
}

have apt-get || give_up "There is no apt here: install them with your package manager, then run this again."
as_root=
if [ "$(id -u)" -ne 0 ]; then
  have sudo || give_up "There is no sudo here. As root, run: apt-get install$missing"
  as_root=sudo
fi

echo "Installing with ${as_root:+sudo }apt-get:$missing"
# One unreachable source fails the update, but need not fail the installation.
$as_root apt-get update -qq || true
# FLINT 3 contains Arb, and the releases that have it have no package for Arb.
if apt-cache show libflint-dev 2>/dev/null | grep -q '^Version: 3'; then
  missing=$(echo "$missing" | sed 's/ libflint-arb-dev//')
fi
# shellcheck disable=SC2086  # One word for each package.
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing ||
  give_up "apt-get could not install them."
