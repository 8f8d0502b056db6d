#include "polarlift/sdp/model.hpp"

#include "polarlift/sdp/models/problem_view.hpp"
#include "polarlift/sdp/pencils/problem_data.hpp"
#include "polarlift/sdp/solvers/view_solvers.hpp"
#include "polarlift/sdp/verify/verify_pieces.hpp"

namespace polarlift {
namespace {

const StandardForm& without_parameter(const Model& model) {
  const StandardForm& form = model.standard_form();
  if (form.parameter) throw InvalidInput(parameter_advice(*form.parameter));
  return form;
}

Answer with_matrices(const Model& model, Answer answer) {
  answer.matrices = model.standard_form().matrices;
  return answer;
}

}  // namespace

std::vector<std::string> Model::variables() const { return ProblemView(*form_).own_variables(); }

Model Model::with_rank_bound(std::size_t bound) const {
  StandardForm form = *form_;
  form.problem.rank_bound = bound;
  return Model(std::make_shared<const StandardForm>(std::move(form)));
}

Answer solve_model(const Model& model, const Options& options) {
  return with_matrices(model, solve_view(without_parameter(model), options));
}

Answer certify_model(const Model& model, const Options& options) {
  return with_matrices(model, certify_view(without_parameter(model), options));
}

Verification verify_model(const Model& model, const Answer& answer, const RunOptions& options) {
  Context context(options);
  if (answer.value_function) return verify_pieces(model.standard_form(), answer, context);
  return verify(ProblemView(without_parameter(model)), answer, context);
}

}  // namespace polarlift
