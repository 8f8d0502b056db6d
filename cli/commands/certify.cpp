#include "polarlift/cli/solver_command.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "certify";

class Certify final : public ModelCommand {
 public:
  Certify() : ModelCommand(kName) {}

 private:
  std::string next_step(const Answer& undecided) const override {
    return undecided.reason.find("limit") == std::string::npos
               ? ""
               : "next, try fewer --digits (7 are the cheapest), --threads, or a higher limit";
  }

  Answer answer_to(Model model, Options options) override { return certify_model(model, options); }
};

const Registration<Certify> registration(kName, "Proved bounds on the optimum, for sizes beyond exact output",
                                         "polarlift certify examples/dense.lmi --digits 30");

}  // namespace
}  // namespace polarlift::cli
