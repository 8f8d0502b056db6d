#pragma once

// A second opinion from CSDP, Borchers's interior-point solver, run as a process.

#include <sys/wait.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <stdexcept>
#include <string>
#include <vector>

#include "polarlift/sdp/answer.hpp"
#include "polarlift/sdp/problem.hpp"

namespace polarlift {

struct NumericalAnswer {
  Status status = Status::undecided;
  double value = 0;
  std::vector<double> x;
};

/// CSDP can stall on data far from 1, so each block and the objective are divided by their largest entry.
template <class Entries>
double largest(const Entries& entries, double at_least = 1) {
  for (const Rational& a : entries) at_least = std::max(at_least, std::abs(a.get_d()));
  return at_least;
}

/// SDPA's sparse format: the least c x such that the sum of x_k F_k is at least F_0.
inline void write_scaled_sdpa(std::ostream& out, const Problem& problem) {
  std::vector<LinearMatrix> blocks = problem.blocks;
  for (const AffineForm& form : problem.inequalities) {
    LinearMatrix& block = blocks.emplace_back();
    for (const Rational& a : form) block.emplace_back(1, 1, a);
  }
  const std::size_t n = problem.variables.size();
  out << std::setprecision(17) << n << '\n' << blocks.size() << '\n';
  for (const LinearMatrix& block : blocks) out << block[0].rows() << ' ';
  out << '\n';
  const double weight = (problem.sense == Sense::maximize ? -1 : 1) / largest(problem.objective.value());
  for (std::size_t k = 1; k <= n; ++k) out << weight * problem.objective.value()[k].get_d() << ' ';
  out << '\n';
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    double scale = 1;
    for (const Matrix<Rational>& a : blocks[b]) scale = largest(a, scale);
    for (std::size_t k = 0; k <= n; ++k) {
      const Matrix<Rational>& a = blocks[b][k];
      for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t j = i; j < a.rows(); ++j) {
          out << k << ' ' << b + 1 << ' ' << i + 1 << ' ' << j + 1 << ' ' << a(i, j).get_d() / (k == 0 ? -scale : scale)
              << '\n';
        }
      }
    }
  }
}

/// For a program with an objective, and with no equalities and no rank bound. Throws if CSDP reaches no verdict.
inline NumericalAnswer csdp(const Problem& problem) {
  std::string folder = (std::filesystem::temp_directory_path() / "polarlift-csdp-XXXXXX").string();
  if (mkdtemp(folder.data()) == nullptr) throw std::runtime_error("cannot create " + folder);
  {
    std::ofstream file(folder + "/problem");
    write_scaled_sdpa(file, problem);
  }
  // By default CSDP perturbs F_0, which costs digits of the value.
  std::ofstream(folder + "/param.csdp") << "perturbobj=0\n";
  const int wait_status = std::system(("cd '" + folder + "' && csdp problem solution >log").c_str());
  NumericalAnswer answer{Status::optimal, problem.objective.value()[0].get_d()};
  std::ifstream solution(folder + "/solution");
  for (std::size_t k = 1; k <= problem.variables.size(); ++k) {
    solution >> answer.x.emplace_back();
    answer.value += answer.x.back() * (*problem.objective)[k].get_d();
  }
  std::filesystem::remove_all(folder);

  // The program is what CSDP calls the dual.
  constexpr int kPrimalInfeasible = 1;
  constexpr int kDualInfeasible = 2;
  constexpr int kReducedAccuracy = 3;
  const int code = WIFEXITED(wait_status) ? WEXITSTATUS(wait_status) : -1;
  if (code == kPrimalInfeasible) return {Status::unbounded};
  if (code == kDualInfeasible) return {Status::infeasible};
  if ((code != 0 && code != kReducedAccuracy) || !solution) {
    throw std::runtime_error("csdp exited with " + std::to_string(code));
  }
  return answer;
}

}  // namespace polarlift
