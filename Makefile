# A front for CMake. Every target but `clean` first installs the Debian packages that are missing.
#   make        builds build/polarlift
#   make demo   also solves an example
#   make test   builds and runs the tests
#   make bench  builds and runs the benchmarks
#   make compare  times the program beside msolve, if that is on PATH; COMPARE_FLAGS=--help lists the other tables

BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
CTEST_FLAGS ?=
BENCH_FLAGS ?=
COMPARE_FLAGS ?=

# Unlike -G, this leaves alone a build folder that has another generator.
export CMAKE_GENERATOR ?= Ninja

.PHONY: program demo test bench compare configure clean
.NOTPARALLEL:

program: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target polarlift

demo: program
	@cat examples/dense.lmi
	$(BUILD)/polarlift solve examples/dense.lmi

test: PACKAGES = --tests
test: configure
	cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error $(CTEST_FLAGS)

bench: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target benchmarks
	$(BUILD)/bench/benchmarks $(BENCH_FLAGS)

compare: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target compare
	$(BUILD)/bench/compare $(COMPARE_FLAGS)

configure:
	@sh cmake/packages.sh $(PACKAGES)
	cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)

clean:
	rm -rf $(BUILD)
