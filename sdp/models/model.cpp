#include "polarlift/sdp/model.hpp"

#include "polarlift/sdp/models/standard_form.hpp"

namespace polarlift {

std::vector<std::string> Model::variables() const {
  std::vector<std::string> names = form_->problem.variables;
  names.resize(names.size() - form_->auxiliary);
  return names;
}

}  // namespace polarlift
