#include "polarlift/sdp/models/standard_form.hpp"

#include <algorithm>

namespace polarlift {

bool StandardForm::is_plain() const {
  return !field && !parameter && auxiliary == 0 && definite_rank == 0 &&
         std::ranges::all_of(roles, [](RankRole own) { return own == RankRole::real; });
}

}  // namespace polarlift
