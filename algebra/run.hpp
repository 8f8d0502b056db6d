#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace polarlift {

/// Where a computation stands: `done` steps of an estimated `total`, which is 0 when there is no estimate.
struct Progress {
  std::string_view phase;  ///< Valid only during the callback.
  std::size_t done = 0;
  std::size_t total = 0;
};

/// The vector instructions of the modular arithmetic. Answers do not depend on it.
enum class InstructionSet { best, portable, avx2, avx512, neon };

class FibreEngine;
class Peers;

/// What every computation can be told. Unless a limit is reached, only the seed affects the answer.
struct RunOptions {
  std::uint64_t seed = 1;
  int threads = 1;
  InstructionSet instruction_set = InstructionSet::best;
  double time_limit = 0;         ///< In seconds; 0 for none.
  std::size_t memory_limit = 0;  ///< In bytes; 0 for the machine's memory.
  /// Both are called often, and only from the thread that started the computation.
  std::function<void(const Progress&)> progress;
  std::function<bool()> cancelled;
  /// Finds the solutions modulo a prime, in place of `Engine::automatic`: see homotopy/engine.hpp. It must outlive the
  /// call.
  const FibreEngine* fibre_engine = nullptr;
  /// A folder in which a function that returns an `Answer` keeps its finished work, so that the same call resumes after
  /// a kill; empty for none. It throws `InvalidInput` if the folder belongs to another problem, seed or version.
  std::string checkpoint;
  /// The other processes of an MPI job. Only the command line sets it.
  Peers* peers = nullptr;
};

/// What a computation measured about itself.
struct Statistics {
  std::map<std::string, double> seconds;         ///< By phase; nested phases are not counted twice.
  std::map<std::string, std::uint64_t> figures;  ///< Paths, degrees, precisions, primes, redraws and the like.
};

}  // namespace polarlift
