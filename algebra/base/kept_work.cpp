#include "polarlift/algebra/base/kept_work.hpp"

#include <optional>
#include <utility>

#include "polarlift/algebra/base/checkpoint_folder.hpp"

namespace polarlift {

KeptWork::KeptWork(std::string kind, std::uint64_t inputs, Context& context)
    : kind_(std::move(kind)), context_(context), setbacks_(context.setbacks()) {
  Fingerprint key;
  key.add_word(inputs);
  key.add_word(context.input().hash());
  key.add_word(context.options().seed);
  key.add_word(context.draws());
  key.add_word(static_cast<std::uint64_t>(setbacks_));
  key_ = key.hash();
}

bool KeptWork::load(const std::function<void(ByteReader&)>& read) {
  if (!context_.folder()) return false;
  const Context::Phase phase(context_, "checkpoint");
  const std::optional<std::string> bytes = context_.folder()->read(name());
  if (!bytes) return false;
  ByteReader in(*bytes);
  context_.skip_to(in.word());
  read(in);
  context_.count("reused_" + kind_ + "s");
  return true;
}

bool KeptWork::save(const std::function<void(ByteWriter&)>& write, bool replaces_files) {
  // A setback loosens later bounds, and reading the result would not.
  if (!context_.folder() || context_.setbacks() != setbacks_) return false;
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start_;
  if (!replaces_files && !context_.folder()->is_worth_a_file(taken.count())) return false;
  const Context::Phase phase(context_, "checkpoint");
  ByteWriter out;
  write(out.word(context_.draws()));
  return context_.folder()->write(name(), out.bytes());
}

std::uint64_t figure_so_far(const Context& context, const std::string& name) {
  const auto found = context.statistics().figures.find(name);
  return found == context.statistics().figures.end() ? 0 : found->second;
}

}  // namespace polarlift
