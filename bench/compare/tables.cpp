#include "tables.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>
#include <iomanip>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "answers.hpp"
#include "polarlift/formats/problem_files.hpp"
#include "polarlift/sdp/degree.hpp"
#include "process.hpp"

namespace polarlift {
namespace {

using std::to_string;
using Words = std::vector<std::string>;

std::string decimal(double value, int places) {
  std::ostringstream out;
  out << std::fixed << std::setprecision(places) << value;
  return out.str();
}

std::string seconds_text(double seconds) { return decimal(seconds, seconds < 0.1 ? 4 : seconds < 10 ? 3 : 1); }

void require_degree(const std::string& who, std::size_t found, std::size_t expected) {
  if (found == expected) return;
  throw std::runtime_error(who + " found degree " + to_string(found) + ", not " + to_string(expected));
}

struct CheckedRun {
  ProcessCost cost;
  SavedAnswer answer;
  std::string file;
  std::uintmax_t bytes = 0;
  Words command;

  std::string time() const { return seconds_text(cost.seconds); }
  std::string memory() const { return decimal(cost.peak_megabytes, 0); }

  /// Shares of the whole process, largest first. What no phase covers is starting, reading and writing.
  std::string phases() const {
    std::multimap<double, std::string, std::greater<>> shares;
    double covered = 0;
    for (const auto& [phase, seconds] : answer.phase_seconds) {
      shares.emplace(seconds, phase);
      covered += seconds;
    }
    // The statistics are those of the last run, so its time is the whole.
    shares.emplace(std::max(cost.last_seconds - covered, 0.0), "start and output");
    std::string text;
    for (const auto& [seconds, phase] : shares) {
      const double percent = 100 * seconds / cost.last_seconds;
      if (percent >= 0.5) text += (text.empty() ? "" : ", ") + phase + " " + decimal(percent, 0) + "%";
    }
    return text;
  }
};

struct PeerRun {
  double seconds;
  std::string formulation;
};

/// One problem on disk, and the runs on it.
class TimedInstance {
 public:
  TimedInstance(Problem problem, const CompareSettings& settings) : problem_(std::move(problem)), settings_(settings) {
    std::ofstream out(input_);
    write_lmi(out, problem_);
    if (!out.flush()) throw std::runtime_error("cannot write " + input_);
  }

  CheckedRun run(const std::string& command, const Words& flags, const std::string& status) {
    const std::string file = folder_.file("answer" + to_string(++runs_) + ".json");
    Words words{settings_.program, command, input_, "--json", "-o", file};
    words.insert(words.end(), flags.begin(), flags.end());
    const ProcessCost cost = fastest_run(words, settings_.repeats).value();
    CheckedRun result{cost, read_saved_answer(file), file, std::filesystem::file_size(file), words};
    if (result.answer.status != status) throw std::runtime_error("the status is " + result.answer.status);
    require_critical(problem_, result.answer);
    return result;
  }

  CheckedRun critical(const CompareRow& row, Words flags = {}) {
    flags.insert(flags.end(), {"--rank", to_string(row.r)});
    CheckedRun result = run("critical", flags, "solved");
    require_degree("polarlift", result.answer.degree, row.degree());
    for (const std::size_t rank : result.answer.ranks) {
      if (rank != row.r) throw std::runtime_error("the points have rank " + to_string(rank));
    }
    return result;
  }

  /// The fastest formulation. Writing the equations is not charged to msolve.
  PeerRun msolve(const CompareRow& row) {
    Words formulations{row.is_finite_locus() ? "minors" : "both-minors"};
    if (!row.is_finite_locus() && settings_.every_formulation) formulations.emplace_back("primal-minors");
    PeerRun best{settings_.msolve_limit, ""};
    for (const std::string& formulation : formulations) {
      const std::string system = folder_.file(formulation + ".ms");
      const std::string answer = folder_.file(formulation + ".out");
      run_process({settings_.program, "export", input_, "--format", "msolve", "--rank", to_string(row.r),
                   "--formulation", formulation, "-o", system});
      const std::optional<ProcessCost> cost =
          fastest_run({settings_.msolve.value(), "-P", "2", "-t", "1", "-f", system, "-o", answer}, settings_.repeats,
                      best.seconds);
      if (!cost) continue;
      std::size_t expected = row.degree();
      // Without the minors of Z, the critical points of lower ranks are solutions too.
      for (CompareRow lower = row; formulation == "primal-minors" && lower.r-- > 0;) expected += lower.degree();
      require_degree("msolve, on " + formulation + ",", msolve_degree(answer), expected);
      if (best.formulation.empty() || cost->seconds < best.seconds) best = {cost->seconds, formulation};
    }
    return best;
  }

 private:
  Problem problem_;
  const CompareSettings& settings_;
  ScratchFolder folder_;
  std::string input_ = folder_.file("problem.lmi");
  int runs_ = 0;
};

void beside_msolve(const CompareRow& row, const CompareSettings& settings) {
  TimedInstance instance(row.problem(settings.seed), settings);
  const CheckedRun ours = instance.critical(row);
  Words cells{to_string(row.degree()), ours.time(), "", "", "", ours.memory(), to_string(ours.bytes), ours.phases()};
  if (settings.msolve) {
    const PeerRun peer = instance.msolve(row);
    const std::string bound = peer.formulation.empty() ? "> " : "";
    cells[2] = bound + seconds_text(peer.seconds);
    cells[3] = bound + decimal(peer.seconds / ours.cost.seconds, 1);
    cells[4] = peer.formulation;
  }
  print_cells(row.label(), cells);
}

template <bool kStopAtFibre>
void alone(const CompareRow& row, const CompareSettings& settings) {
  TimedInstance instance(row.problem(settings.seed), settings);
  const CheckedRun ours = instance.critical(row, kStopAtFibre ? Words{"--prime"} : Words{});
  print_cells(row.label(), {to_string(row.degree()), ours.time(), ours.memory(), to_string(ours.bytes), ours.phases()});
}

/// The least time of each command over several rounds, so that a slow spell of the machine meets them all.
std::vector<double> best_in_turn(const std::vector<Words>& commands, int rounds) {
  std::vector<double> best(commands.size(), HUGE_VAL);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t k = 0; k < commands.size(); ++k)
      best[k] = std::min(best[k], run_process(commands[k]).value().seconds);
  }
  return best;
}

void by_threads(const CompareRow& row, const CompareSettings& settings) {
  TimedInstance instance(row.problem(settings.seed), settings);
  const CheckedRun one = instance.critical(row, {"--threads", "1"});
  const CheckedRun two = instance.critical(row, {"--threads", "2"});
  require_same_answer(one.file, two.file);
  // Two separate processes show what the machine's second core is worth.
  Words pair{"/bin/sh", "-c", R"("$@" & "$@"; wait $!)", "sh"};
  pair.insert(pair.end(), one.command.begin(), one.command.end());
  const std::vector<double> best = best_in_turn({one.command, two.command, pair}, settings.repeats);
  print_cells(row.label(),
              {to_string(row.degree()), seconds_text(best[0]), seconds_text(best[1]), decimal(best[0] / best[1], 2),
               decimal(2 * best[0] / best[2], 2), two.memory(), two.phases()});
}

void by_height(const CompareRow& row, const CompareSettings& settings) {
  std::optional<CheckedRun> first;
  const auto measure = [&](const std::string& entries, Problem problem) {
    const CheckedRun ours = TimedInstance(std::move(problem), settings).critical(row);
    const auto bytes = static_cast<double>(ours.bytes);
    std::string exponent;
    if (first) {
      const double growth = std::log(bytes / static_cast<double>(first->bytes));
      exponent = decimal(std::log(ours.cost.seconds / first->cost.seconds) / growth, 2);
    } else {
      first = ours;
    }
    print_cells(row.label(), {to_string(row.degree()), entries, ours.time(), to_string(ours.bytes),
                              decimal(1e6 * ours.cost.seconds / bytes, 3), exponent, ours.memory(), ours.phases()});
  };
  for (const std::size_t bits : {10, 100, 1000}) {
    measure(to_string(bits) + " bits", row.problem_of_height(settings.seed, bits));
  }
  measure("rational", row.rational_problem(settings.seed));
}

void solve_beside_critical(const CompareRow& row, const CompareSettings& settings) {
  TimedInstance instance(bounded_problem(row, settings.seed), settings);
  const CheckedRun solved = instance.run("solve", {}, "optimal");
  const std::size_t last = solved.answer.ranks.at(0);
  std::vector<Words> commands{solved.command};
  std::string ranks;
  for (const std::size_t r : pataki_ranks(row.m, row.n)) {
    if (r > last) break;
    commands.push_back(instance.critical({row.m, row.n, r}).command);
    ranks += (ranks.empty() ? "" : ", ") + to_string(r);
  }
  if (ranks.empty()) throw std::runtime_error("the optimum is below Pataki's range");
  const std::vector<double> best = best_in_turn(commands, settings.repeats);
  const double sum = std::accumulate(best.begin() + 1, best.end(), 0.0);
  print_cells(CompareRow{row.m, row.n}.label(), {ranks, to_string(solved.answer.degree), seconds_text(best[0]),
                                                 seconds_text(sum), decimal(best[0] / sum, 2), solved.phases()});
}

}  // namespace

void print_cells(const std::string& first, const std::vector<std::string>& others) {
  std::printf("| %s |", first.c_str());
  for (const std::string& cell : others) std::printf(" %s |", cell.c_str());
  std::printf("\n");
  std::fflush(stdout);
}

std::map<std::string, CompareTable> compare_tables() {
  const Words alone_columns{"degree", "polarlift, s", "peak MB", "output bytes", "phases"};
  std::map<std::string, CompareTable> tables;
  tables["msolve"] = {
      "`critical` beside `msolve -P 2 -t 1`, one thread each",
      {"degree", "polarlift, s", "msolve, s", "ratio", "formulation", "peak MB", "output bytes", "phases"},
      {{3, 3, 2}, {4, 3, 2}, {4, 7, 2}, {4, 4, 3}, {4, 3, 3}, {5, 5, 4}, {5, 2, 4},
       {5, 3, 3}, {4, 4, 2}, {4, 6, 2}, {5, 6, 2}, {5, 3, 4}, {5, 4, 4}, {4, 5, 2},
       {6, 3, 5}, {5, 4, 3}, {6, 6, 3}, {5, 7, 2}, {5, 5, 3}, {6, 4, 4}, {5, 6, 3}},
      beside_msolve};
  tables["large"] = {"`critical`, one thread", alone_columns, {{6, 5, 4}, {6, 6, 4}, {4, 9, 2, true}}, alone<false>};
  tables["prime"] = {"`critical --prime`, one thread", alone_columns, {{6, 8, 3}, {6, 10, 3}}, alone<true>};
  tables["threads"] = {
      "`critical` on one thread and on two, with the same output",
      {"degree", "1 thread, s", "2 threads, s", "speed-up", "of 2 processes", "peak MB on 2", "phases on 2"},
      {{5, 7, 2}, {5, 5, 3}, {6, 4, 4}, {5, 6, 3}},
      by_threads};
  tables["heights"] = {
      "`critical` by the size of the entries; the exponent is of time in output size, from 10 bits",
      {"degree", "entries", "polarlift, s", "output bytes", "s per MB", "exponent", "peak MB", "phases"},
      {{4, 4, 2}, {4, 5, 2}, {5, 4, 3}},
      by_height};
  tables["solve"] = {"`solve` on bounded programs, beside `critical` at the ranks up to that of the optimum",
                     {"ranks", "degree", "solve, s", "critical, s", "ratio", "phases of solve"},
                     {{3, 3}, {4, 4}, {4, 6}, {5, 3}, {5, 4}, {5, 5}, {5, 6}, {6, 4}},
                     solve_beside_critical};
  return tables;
}

}  // namespace polarlift
