# A front for CMake. Every target but `clean` first installs the Debian packages that are missing.
#   make        builds build/polarlift
#   make demo   also solves an example
#   make test   builds and runs the tests
#   make python  builds the Python module into build/python, for PYTHON (/usr/bin/python3)
#   make install  installs the program and the library under PREFIX (/usr/local)
#   make deb    builds a Debian package in build/
#   make docs   writes the reference of the installed headers to build/reference/, with Doxygen
#   make fuzz   runs each reader under libFuzzer and the sanitizers for FUZZ_SECONDS (60)
#   make bench  builds and runs the benchmarks
#   make compare  times the program beside msolve, if that is on PATH; COMPARE_FLAGS=--help lists the other tables
#   make compare-parametric  times `parametric` beside one `solve`; COMPARE_FLAGS may name rows and files

BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=
CTEST_FLAGS ?=
BENCH_FLAGS ?=
COMPARE_FLAGS ?=
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 60
PYTHON ?= /usr/bin/python3

# Unlike -G, this leaves alone a build folder that has another generator.
export CMAKE_GENERATOR ?= Ninja

.PHONY: program demo python test install deb docs fuzz bench compare compare-parametric configure clean
.NOTPARALLEL:

program: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target polarlift

demo: program
	@cat examples/dense.lmi
	$(BUILD)/polarlift solve examples/dense.lmi

python test: MODULE = -DPOLARLIFT_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON)
python: PACKAGES = --python
python: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target python

test: PACKAGES = --tests
test: configure
	cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error $(CTEST_FLAGS)

install: program
	cmake --install $(BUILD) --prefix $(PREFIX)

deb: PACKAGES = --deb
deb: program
	cpack --config $(BUILD)/CPackConfig.cmake

docs:
	@sh cmake/packages.sh --docs
	sh package/reference.sh $(BUILD)/reference

fuzz:
	@sh cmake/packages.sh --fuzz
	CXX=clang++ cmake -S . -B build-fuzz --log-level=WARNING -DCMAKE_BUILD_TYPE=Fuzz -DCMAKE_UNITY_BUILD=ON \
	  -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 -DPOLARLIFT_BENCHMARKS=OFF
	cmake --build build-fuzz --parallel $(JOBS) --target fuzzer
	sh tests/fuzz/run.sh build-fuzz $(FUZZ_SECONDS)

bench: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target benchmarks
	$(BUILD)/bench/benchmarks $(BENCH_FLAGS)

compare: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target compare
	$(BUILD)/bench/compare $(COMPARE_FLAGS)

compare-parametric: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target parametric
	$(BUILD)/bench/parametric $(COMPARE_FLAGS)

configure:
	@sh cmake/packages.sh $(PACKAGES)
	cmake -S . -B $(BUILD) --log-level=WARNING $(MODULE) $(CMAKE_FLAGS)

clean:
	rm -rf $(BUILD)
