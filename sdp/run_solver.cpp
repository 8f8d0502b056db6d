#include "polarlift/sdp/run_solver.hpp"

#include <memory>
#include <new>
#include <utility>

#include "polarlift/algebra/base/checkpoint_folder.hpp"
#include "polarlift/algebra/real/real_roots.hpp"
#include "polarlift/geometric_resolution/points/real_point.hpp"

namespace polarlift {

Answer run_solver(const std::vector<std::string>& variables, Fingerprint input, const Options& options,
                  const std::function<void(Answer&, Context&)>& work) {
  if (options.digits < 1) throw InvalidInput("the number of digits must be positive");
  Context context(options, std::move(input));
  if (!options.checkpoint.empty())
    context.keep_work_in(std::make_shared<CheckpointFolder>(options.checkpoint, context.input().hash(), options.seed));
  Answer answer;
  const auto give_up = [&](const std::string& reason) {
    answer = {.reason = reason,
              .known = std::move(answer.known),
              .notes = std::move(answer.notes),
              .bounds = std::move(answer.bounds),
              .witness = std::move(answer.witness)};
  };
  try {
    const Context::Phase phase(context, "other");
    with_redraws(context, [&] {
      context.checkpoint();
      answer = {};
      work(answer, context);
    });
    answer.known.clear();
  } catch (const Undecided& limit) {
    give_up(limit.what());
  } catch (const std::bad_alloc&) {
    give_up(kMemoryRanOut);
  }
  if (const auto& folder = context.folder())
    answer.notes.insert(answer.notes.end(), folder->notes().begin(), folder->notes().end());
  answer.seed = options.seed;
  answer.variables = variables;
  answer.statistics = context.statistics();
  return answer;
}

void add_with_real_points(Answer& answer, Parametrization set, std::optional<std::size_t> rank, int digits,
                          Context& context) {
  if (set.degree() == 0) return;
  const Context::Phase phase(context, "real points");
  const std::vector<Interval> roots = real_roots(set.q, context);
  std::vector<std::vector<std::string>> points = decimals(set, roots, digits, context);
  for (std::size_t i = 0; i < roots.size(); ++i)
    answer.points.push_back({answer.sets.size(), roots[i], std::move(points[i])});
  answer.sets.push_back({std::move(set), rank});
}

}  // namespace polarlift
