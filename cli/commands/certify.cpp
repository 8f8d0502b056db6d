#include "polarlift/cli/solver_command.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "certify";

class Certify final : public ProblemCommand {
 public:
  Certify() : ProblemCommand(kName) {}

 private:
  Answer answer_to(Problem problem, Options options) override {
    require_relation(problem);
    return certify(problem, options);
  }
};

const Registration<Certify> registration(kName, "A proved enclosure of the optimum, for sizes beyond exact output",
                                         "polarlift certify examples/dense.lmi --digits 30");

}  // namespace
}  // namespace polarlift::cli
