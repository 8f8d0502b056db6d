#!/bin/sh
# Fuzzes each reader from its seeds. What it learns, and any input that fails, stays in the build folder.
# usage: tests/fuzz/run.sh BUILD SECONDS
set -eu

for seeds in "$(dirname "$0")"/seeds/*; do
  reader=$(basename "$seeds")
  echo "== $reader"
  mkdir -p "$1/corpus/$reader"
  POLARLIFT_READER=$reader "$1/tests/fuzzer" -max_total_time="$2" -max_len=2000 -timeout=10 -verbosity=0 \
    -dict="$(dirname "$0")/words.dict" \
    -print_final_stats=1 -print_funcs=0 -artifact_prefix="$1/$reader-" "$1/corpus/$reader" "$seeds"
done
