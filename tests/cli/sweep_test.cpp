#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "shell.hpp"

namespace polarlift {
namespace {

using nlohmann::json;

class CliSweep : public Cli {
 protected:
  /// The saved file has the first three cells of this grid.
  static constexpr const char* kSavedGrid = "polarlift sweep -m 3 -n 2..4 -o s.jsonl";
  static constexpr const char* kCopySaved = "cat '" POLARLIFT_SAVED "/sweep-format-1.jsonl' >s.jsonl";

  static std::vector<json> parse_lines(const std::string& text) {
    std::vector<json> lines;
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) lines.push_back(json::parse(line));
    return lines;
  }

  /// The records that successful commands print.
  std::vector<json> records(const std::string& commands) const {
    const ShellOutcome outcome = shell(commands);
    EXPECT_EQ(outcome.code, 0) << commands << '\n' << outcome.err;
    return parse_lines(outcome.out);
  }

  static json column(const std::vector<json>& lines, const char* key) {
    json values = json::array();
    for (const json& line : lines) values.push_back(line.at(key));
    return values;
  }

  /// What does not depend on the machine, in a fixed order.
  static std::vector<json> results(std::vector<json> lines) {
    for (json& line : lines) {
      for (const char* key : {"seconds", "peak_bytes", "phases"}) line.erase(key);
    }
    std::sort(lines.begin(), lines.end());
    return lines;
  }
};

TEST_F(CliSweep, RecordsDegreesBoundsAndCosts) {
  const std::vector<json> lines = records("polarlift sweep -m 4 -n 3 --engine ladder,multilinear");
  EXPECT_EQ(column(lines, "r"), json({2, 2, 3, 3}));
  EXPECT_EQ(column(lines, "degree"), json({10, 10, 16, 16}));
  EXPECT_EQ(column(lines, "algebraic_degree"), json({"10", "10", "16", "16"}));
  EXPECT_EQ(column(lines, "mixed_volume"), json({"18", "18", "52", "52"}));
  const json& line = lines.at(1);
  std::string keys;
  for (const auto& member : line.items()) keys += member.key() + ' ';
  EXPECT_EQ(keys,
            "algebraic_degree bits curve_degree_bound degree engine family figures format m mixed_volume "
            "multilinear_bound n output_bits peak_bytes phases prime r reason seconds seed status ");
  EXPECT_EQ(line["multilinear_bound"], line["figures"]["paths"].dump());
  EXPECT_GT(line["output_bits"], 1000);
  EXPECT_GT(line["peak_bytes"], 100'000);
  EXPECT_TRUE(line["phases"].contains("p-adic lift"));
  EXPECT_GT(lines[0]["figures"]["series_products"], 0);
}

TEST_F(CliSweep, TakesListsRangesAndFamilies) {
  EXPECT_EQ(column(records("polarlift sweep -m 2 -n 1 --seed 3..5,7,4"), "seed"), json({3, 4, 5, 7}));
  EXPECT_EQ(column(records("polarlift sweep -m 2 --family toeplitz"), "n"), json({1, 2}));
  const std::vector<json> general = records("polarlift sweep -m 3 -n 4 --family general --prime");
  EXPECT_EQ(column(general, "degree"), json({6, 12}));
  EXPECT_EQ(column(general, "algebraic_degree"), json({"6", "12"}));
  EXPECT_EQ(column(general, "output_bits"), json({0, 0}));
  for (const char* list : {"5..3", "3,", "0", "x", "1..18446744073709551615"}) {
    expect_failure(std::string("polarlift sweep -m ") + list, 2, "as in 3..5,7");
  }
  expect_failure("polarlift sweep -m 3 --seed 1..500000", 2, "million cells");
  expect_failure("polarlift sweep -m 3 -n 9", 2, "empty");
}

TEST_F(CliSweep, GoesOnAfterAnInvalidCell) {
  const std::vector<json> lines = records("polarlift sweep -m 3 -n 4,3 -r 1 --family correlation");
  EXPECT_EQ(column(lines, "status"), json({"invalid", "solved"}));
  EXPECT_EQ(column(lines, "degree"), json({nullptr, 4}));
  EXPECT_PRED2(has, lines.at(0)["reason"].get<std::string>(), "correlation needs");
}

// In these tests, the cells with m = 7 have degrees in the thousands and would take hours.
TEST_F(CliSweep, GoesOnAfterATimeout) {
  const std::vector<json> lines = records("polarlift sweep -m 7 -n 9 -r 4 --seed 1,2 --time-limit 0.1");
  EXPECT_EQ(column(lines, "status"), json({"timeout", "timeout"}));
  EXPECT_TRUE(lines.at(0)["degree"].is_null());
  EXPECT_TRUE(lines.at(0)["algebraic_degree"].is_string());
}

TEST_F(CliSweep, GoesOnAfterACrash) {
  const std::vector<json> lines = records("ulimit -c 0; ulimit -t 1; polarlift sweep -m 7 -n 9 -r 4,7");
  EXPECT_EQ(column(lines, "status"), json({"failed", "solved"}));
  EXPECT_PRED2(has, lines.at(0)["reason"].get<std::string>(), "signal");
  EXPECT_TRUE(lines.at(0)["algebraic_degree"].is_string());
}

TEST_F(CliSweep, StopsACellAtTheMemoryLimit) {
  const std::vector<json> lines = records("polarlift sweep -m 7 -n 9 -r 4 --memory-limit 1");
  EXPECT_EQ(column(lines, "status"), json({"undecided"}));
  EXPECT_PRED2(has, lines.at(0)["reason"].get<std::string>(), "memory limit");
}

TEST_F(CliSweep, IsLockedWhileItRunsAndResumesAfterAKill) {
  const ShellOutcome killed = shell("'" POLARLIFT_PROGRAM
                                    "' sweep -m 4,7 -n 9 -o s.jsonl & sweep=$!; "
                                    "while kill -0 $sweep && ! grep -qs . s.jsonl; do sleep 0.02; done; "
                                    "polarlift sweep -m 2 -o s.jsonl; echo $?; kill -9 $sweep; wait");
  EXPECT_EQ(killed.out, "2\n");
  EXPECT_PRED2(has, killed.err, "another sweep");
  const std::string before = contents("s.jsonl");
  EXPECT_EQ(parse_lines(before).size(), 1);
  const std::vector<json> lines = records("polarlift sweep -m 4,7 -n 9 -o s.jsonl --time-limit 0.05 && cat s.jsonl");
  EXPECT_EQ(column(lines, "r"), json({1, 4, 5}));
  EXPECT_TRUE(contents("s.jsonl").starts_with(before));
}

TEST_F(CliSweep, ResumesASavedFileOfFormat1) {
  const std::string saved = output(std::string(kCopySaved) + "; cat s.jsonl");
  EXPECT_EQ(shell(kSavedGrid).err, "cells: 4 in the grid, 3 done before, 1 solved\n");
  const std::string whole = contents("s.jsonl");
  EXPECT_TRUE(whole.starts_with(saved));
  EXPECT_EQ(shell(kSavedGrid).err, "cells: 4 in the grid, 4 done before\n");
  EXPECT_EQ(contents("s.jsonl"), whole);
}

TEST_F(CliSweep, ResumesAfterATornLine) {
  const std::vector<std::pair<std::string, int>> tears{
      {"-s -1", 3}, {"-s -2", 2}, {"-s -300", 2}, {"-s 5", 0}, {"-s +100", 3}};
  for (const auto& [size, kept] : tears) {
    const ShellOutcome outcome = shell(kCopySaved + ("; truncate " + size) + " s.jsonl; " + kSavedGrid);
    EXPECT_PRED2(has, outcome.err, std::to_string(kept) + " done before") << size;
    EXPECT_EQ(column(parse_lines(contents("s.jsonl")), "degree"), json({6, 4, 4, 6})) << size;
  }
}

TEST_F(CliSweep, LeavesOtherFilesAsTheyAre) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"printf 'notes' >s.jsonl", "s.jsonl:1: not a record"},
      {"polarlift solve examples/dense.lmi --json -o s.jsonl", "s.jsonl:1: not a record"},
      {kCopySaved + std::string("; printf 'notes' >>s.jsonl"), "s.jsonl:4: not a record"},
      {kCopySaved + std::string(R"(; printf '{"format":2}\n{"form' >>s.jsonl)"), "later version"}};
  for (const auto& [make, message] : files) {
    const std::string before = output(make + "; cat s.jsonl");
    expect_failure(kSavedGrid, 2, message);
    EXPECT_EQ(contents("s.jsonl"), before);
  }
  expect_failure("polarlift sweep -m 2 -o new.jsonl --csv ./new.jsonl", 2, "would replace");
  expect_failure("polarlift sweep -m 2 -o examples", 2, "not a regular file");
}

TEST_F(CliSweep, WritesEveryRecordAsCsv) {
  std::istringstream csv(shell(kCopySaved + std::string("; polarlift sweep -m 3 -n 2 -r 4 -o s.jsonl --csv -")).out);
  std::vector<std::string> rows;
  for (std::string row; std::getline(csv, row);) rows.push_back(row);
  ASSERT_EQ(rows.size(), 5);
  EXPECT_TRUE(rows[0].starts_with("format,family,m,n,r,bits,engine,seed,prime,status,reason,degree,algebraic_degree,"));
  EXPECT_PRED2(has, rows[0], ",phases.p-adic lift,");
  EXPECT_PRED2(has, rows[0], ",figures.series_products");
  EXPECT_TRUE(rows[1].starts_with("1,symmetric,3,2,2,10,auto,1,false,solved,,6,6,"));
  EXPECT_TRUE(rows[2].starts_with("1,symmetric,3,2,4,10,auto,1,false,invalid,the rank exceeds"));
  for (const std::string& row : rows) EXPECT_EQ(std::ranges::count(row, ','), std::ranges::count(rows[0], ','));
}

#ifdef POLARLIFT_MPIRUN
TEST_F(CliSweep, SlowTwoRanksGiveTheSameResults) {
  const std::string grid = " sweep -m 3..4 -n 2..4 --family symmetric,tuncel --seed 1,2";
  const std::string launch = mpirun(POLARLIFT_MPIRUN, 2) + " '" POLARLIFT_PROGRAM "'";
  const ShellOutcome outcome = shell("polarlift sweep -m 3 -n 2 -o s.jsonl && " + launch + grid + " -v -o s.jsonl");
  ASSERT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_PRED2(has, outcome.err, "process 0: ");
  EXPECT_PRED2(has, outcome.err, "process 1: ");
  EXPECT_EQ(results(parse_lines(contents("s.jsonl"))), results(records("polarlift" + grid)));
  expect_failure(launch + grid + " -o examples/dense.lmi", 2, "not a record");
}
#endif

}  // namespace
}  // namespace polarlift
