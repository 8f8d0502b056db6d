#include "polarlift/cli/common_flags.hpp"
#include "polarlift/cli/solver_command.hpp"

namespace polarlift::cli {
namespace {

class Parametric final : public ModelCommand {
 public:
  Parametric() : ModelCommand("parametric") {}

 private:
  void declare_more(Arguments& arguments) override {
    declare_rational(arguments, {"--from", "A", "The least value of the parameter (no limit)"}, range_.from);
    declare_rational(arguments, {"--to", "B", "The largest value of the parameter (no limit)"}, range_.to);
  }

  Answer answer_to(Model model, Options options) override { return parametric(model, range_, options); }

  ParameterRange range_;
};

const Registration<Parametric> registration("parametric", "The status and the optimum for each value of a parameter",
                                            "polarlift parametric 'parameter t; minimize x; [[x, t], [t, 1]] >= 0'");

}  // namespace
}  // namespace polarlift::cli
