// Times `parametric` beside one `solve`, as whole processes, and prints a Markdown table.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "compare/process.hpp"
#include "random_problem.hpp"

namespace polarlift {
namespace {

constexpr const char* kUsage = R"(usage: parametric [ROW...] [FILE...] [OPTION...]
  ROW              M,N: dense M by M programs in N variables; in place of all of size 2 to 4, in 2 to 5 variables
  FILE             a program with a parameter; in place of those too
  --limit SECONDS  for each row (60)
  --seed S         of the instances (1)
  --program PATH   time this polarlift in place of the one built with the benchmark
)";

constexpr long kEntryBound = 9;
/// After the limit, the program has this long to write what it has found.
constexpr double kGraceSeconds = 10;

struct Request {
  std::vector<std::pair<std::size_t, std::size_t>> sizes;
  std::vector<std::string> files;
  double limit = 60;
  unsigned long seed = 1;
  std::string program = POLARLIFT_PROGRAM;
};

Request parse_request(const std::vector<std::string>& words) {
  Request request;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string& word = words[k];
    const auto value = [&] {
      if (++k == words.size()) throw std::invalid_argument(word + " needs a value");
      return words[k];
    };
    const auto is_size = [&](std::size_t i) { return word[i] >= '1' && word[i] <= '9'; };
    if (word == "--limit") {
      request.limit = std::stod(value());
    } else if (word == "--seed") {
      request.seed = std::stoul(value());
    } else if (word == "--program") {
      request.program = value();
    } else if (word.size() == 3 && is_size(0) && word[1] == ',' && is_size(2)) {
      request.sizes.emplace_back(word[0] - '0', word[2] - '0');
    } else if (std::filesystem::is_regular_file(word)) {
      request.files.push_back(word);
    } else {
      throw std::invalid_argument("not a row, a file or an option: " + word);
    }
  }
  if (!(request.limit > 0)) throw std::invalid_argument("--limit must be positive");
  if (!request.sizes.empty() || !request.files.empty()) return request;
  // With as many variables as entries, the matrix is free and the program trivial.
  for (std::size_t m = 2; m <= 4; ++m) {
    for (std::size_t n = 2; n <= 5 && n < m * (m + 1) / 2; ++n) request.sizes.emplace_back(m, n);
  }
  return request;
}

/// A program that has an optimum at t = 0, plus t times a dense objective or a dense constant matrix.
std::string dense_program(std::size_t m, std::size_t n, bool in_objective, unsigned long seed) {
  RandomProblems random(seed, kEntryBound);
  const Problem base = random.bounded({m}, n);
  const Problem slope = random.symmetric(m, n);
  const auto term = [](const Rational& c, const std::string& factor) { return " + (" + c.get_str() + ")" + factor; };
  std::string text = "parameter t\nminimize 0";
  for (std::size_t k = 1; k <= n; ++k) {
    text += term(base.objective.value()[k], "*" + base.variables[k - 1]);
    if (in_objective) text += term(slope.objective.value()[k], "*t*" + base.variables[k - 1]);
  }
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < m; ++j) {
      text += (j > 0 ? ", " : i > 0 ? "],\n [" : "\n[[") + base.blocks[0][0](i, j).get_str();
      if (!in_objective) text += term(slope.blocks[0][0](i, j), "*t");
      for (std::size_t k = 1; k <= n; ++k) text += term(base.blocks[0][k](i, j), "*" + base.variables[k - 1]);
    }
  }
  return text + "]] >= 0\n";
}

/// Prints one row. `solve` is timed at `at`, or else at the sample of the branch of largest degree.
void measure(const std::string& label, const std::string& file, std::string at, const Request& request) {
  const ScratchFolder folder;
  const std::string saved = folder.file("answer.json");
  const std::string limit = std::to_string(request.limit);
  const ProcessEnd end = run_to_end({request.program, "parametric", file, "--json", "-o", saved, "--time-limit", limit},
                                    request.limit + kGraceSeconds);
  if (!end.is_over_limit && end.exit_code != 0 && end.exit_code != 3) throw std::runtime_error("parametric failed");
  const auto answer = end.is_over_limit ? nlohmann::json::object() : nlohmann::json::parse(std::ifstream(saved));
  const nlohmann::json pieces = answer.value("pieces", nlohmann::json::array());

  std::size_t degree = 0;
  std::size_t undecided = 0;
  std::string sample = "0";
  for (const nlohmann::json& piece : pieces) {
    if (piece.at("status") == "undecided") ++undecided;
    if (piece.contains("at") || !piece.contains("value")) continue;
    const std::size_t own = piece.at("value").at("polynomial").size() - 1;
    if (own > degree) sample = piece.at("value").at("sample").at("at");
    degree = std::max(degree, own);
  }
  if (at.empty()) at = sample;
  const ProcessEnd single = run_to_end({request.program, "solve", file, "--json", "--parameter=" + at}, request.limit);
  if (!single.is_over_limit && single.exit_code != 0) throw std::runtime_error("solve failed");

  const std::string status = end.exit_code == 0 ? "solved"
                             : undecided > 0    ? std::to_string(undecided) + " undecided"
                                                : "undecided";
  std::printf("| %s | %s | %zu | %zu | %s%.3f | %s%.3f |\n", label.c_str(), status.c_str(), degree, pieces.size(),
              end.cost.seconds >= request.limit ? "> " : "", std::min(end.cost.seconds, request.limit),
              single.is_over_limit ? "> " : "", single.cost.seconds);
  std::fflush(stdout);
}

bool print_table(const Request& request) {
  std::printf("The value function beside one solve. Whole processes, seed %lu, in seconds.\n\n", request.seed);
  std::printf("| program | status | degree | pieces | parametric | solve |\n| --- | --- | --- | --- | --- | --- |\n");
  bool all_right = true;
  const auto row = [&](const std::string& label, const std::string& file, const std::string& at) {
    try {
      measure(label, file, at, request);
    } catch (const std::exception& error) {
      std::printf("| %s | FAILED |\n", label.c_str());
      std::fprintf(stderr, "%s: %s\n", label.c_str(), error.what());
      all_right = false;
    }
  };
  const ScratchFolder folder;
  const std::string file = folder.file("dense.lmi");
  for (const auto& [m, n] : request.sizes) {
    for (const bool in_objective : {true, false}) {
      std::ofstream(file) << dense_program(m, n, in_objective, request.seed);
      const std::string size = "(" + std::to_string(m) + "," + std::to_string(n) + ")";
      row(size + (in_objective ? ", t in the objective" : ", t in the constant matrix"), file, "0");
    }
  }
  for (const std::string& given : request.files) row(std::filesystem::path(given).stem(), given, "");
  return all_right;
}

}  // namespace
}  // namespace polarlift

int main(int argc, char** argv) {
  using namespace polarlift;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (std::ranges::count(words, "--help") > 0) {
    std::printf("%s", kUsage);
    return EXIT_SUCCESS;
  }
  try {
    return print_table(parse_request(words)) ? EXIT_SUCCESS : EXIT_FAILURE;
  } catch (const std::logic_error& error) {
    std::fprintf(stderr, "parametric: %s\n%s", error.what(), kUsage);
    return 2;
  }
}
