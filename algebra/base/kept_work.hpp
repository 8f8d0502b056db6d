#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/algebra/base/context.hpp"

namespace polarlift {

/// One piece of work, whose result may be in the context's checkpoint folder. Make it just before the work starts.
///
/// Its file is named by what determines the result: the inputs, and the place in the random stream. Reading it moves
/// the stream to where the work left it, so nothing that follows can tell that the work was skipped.
class KeptWork {
 public:
  /// `kind` starts the file's name, and the figure "reused_" + kind + "s" counts what `load` finds.
  KeptWork(std::string kind, std::uint64_t inputs, Context& context);

  /// Also for a context with no folder.
  std::uint64_t key() const { return key_; }

  /// Returns whether there was a file to `read`.
  bool load(const std::function<void(ByteReader&)>& read);
  /// Returns whether a file was written. Quick work has none, unless it `replaces_files`.
  bool save(const std::function<void(ByteWriter&)>& write, bool replaces_files = false);

 private:
  std::string name() const { return kind_ + "-" + hexadecimal(key_); }

  std::string kind_;
  Context& context_;
  int setbacks_;
  std::uint64_t key_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A figure of the context's statistics so far; 0 if it has not been counted.
std::uint64_t figure_so_far(const Context& context, const std::string& name);

}  // namespace polarlift
