#include "polarlift/cli/common_flags.hpp"

#include "polarlift/formats/text/number_table.hpp"

namespace polarlift::cli {

void declare_rational(Arguments& arguments, const Arguments::Option& option, std::optional<Rational>& target) {
  arguments.value(option, "a number such as 2, -0.25 or 1/3", [&target](const std::string& given) {
    try {
      const Source source("<number>", given);
      target = TableNumbers(source).number({source.text(), 0}, "a number");
      return true;
    } catch (const InvalidInput&) {
      return false;
    }
  });
}

}  // namespace polarlift::cli
