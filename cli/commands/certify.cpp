#include "polarlift/sdp/certify.hpp"

#include "polarlift/cli/solver_command.hpp"
#include "polarlift/formats/lmi.hpp"

namespace polarlift::cli {
namespace {

constexpr const char* kName = "certify";

class Certify final : public SolverCommand {
 public:
  Certify() : SolverCommand(kName) {}

 private:
  void declare_own(Arguments& /*arguments*/) override {}

  Answer answer(const Source& source, Options options) override {
    const Problem problem = read_lmi(source);
    if (!problem.semidefinite) throw InvalidInput(source.name() + ": the matrix has no relation: add '>= 0'");
    return certify(problem, options);
  }
};

const Registration<Certify> registration(kName, "A proved enclosure of the optimum, for sizes beyond exact output",
                                         "polarlift certify examples/dense.lmi --digits 30");

}  // namespace
}  // namespace polarlift::cli
