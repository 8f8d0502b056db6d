#include "polarlift/formats/text/words.hpp"

#include <algorithm>

#include "polarlift/formats/text/unicode.hpp"

namespace polarlift::words {
namespace {

/// Each word of the list has a blank on both sides.
bool is_listed(std::string_view list, std::string_view word) {
  return list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

}  // namespace

std::string lower_case(std::string_view name) {
  std::string result(name);
  for (char& c : result) c = unicode::ascii_lower(c);
  return result;
}

std::string without_spaces(std::string_view name) {
  std::string result(name);
  std::erase(result, ' ');
  return result;
}

std::string plain_spelling(std::string_view name) {
  constexpr std::u32string_view kCyrillic = U"\u0430\u0441\u0435\u043E\u0440\u0445\u0443";
  constexpr std::string_view kLatin = "aceopxy";
  std::string result;
  while (!name.empty()) {
    const auto [code, bytes] = unicode::first(name);
    if (code >= U'₀' && code <= U'₉') {
      unicode::append(result, U'0' + (code - U'₀'));
    } else if (code >= U'𝑎' && code <= U'𝑧') {
      unicode::append(result, U'a' + (code - U'𝑎'));
    } else if (const std::size_t k = kCyrillic.find(code); k != std::u32string_view::npos) {
      result += kLatin[k];
    } else if (std::string_view("_[]{}").find(name[0]) == std::string_view::npos) {
      result += name.substr(0, bytes);
    }
    name.remove_prefix(bytes);
  }
  return result;
}

bool is_greek_letter(std::string_view name) {
  return is_listed(
      " alpha beta gamma delta epsilon zeta eta theta iota kappa lambda lam mu nu xi rho sigma tau upsilon phi chi psi"
      " omega ",
      lower_case(name));
}

bool is_word(std::string_view name) {
  std::size_t letters = 0;
  bool in_subscript = false;
  for (std::string_view rest = name; !rest.empty();) {
    const auto [code, bytes] = unicode::first(rest);
    // A digit ends a subscript, so that x_1y_1 has two letters and x_max has one.
    in_subscript = (code == '_' && letters > 0) || (in_subscript && !unicode::is_digit(code));
    if (!in_subscript && unicode::starts_name(code)) ++letters;
    rest.remove_prefix(bytes);
  }
  return letters > 1 && !is_greek_letter(name.substr(0, name.find_first_of("_[0123456789")));
}

bool is_function(std::string_view name) {
  return is_listed(
      " sqrt cbrt root surd exp log log2 log10 ln sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos"
      " arctan abs floor ceil ceiling pow power rational binomial factorial det ",
      lower_case(name));
}

bool is_prose(std::string_view name) {
  return is_listed(
      " and or not but also then if iff else where when while with for forall all over given let st subject such that"
      " is in to find minus plus times real integer int binary free positive negative nonnegative nonpositive"
      " symmetric psd semidefinite ",
      lower_case(name));
}

bool is_foreign_constant(std::string_view name) {
  return is_listed(
      " e E ℯ i I j im ii oo eps realmax realmin Degree GoldenRatio EulerGamma Euler Catalan true True false False None"
      " eye Id ",
      name);
}

bool is_unit_letter(std::string_view name) { return is_listed(" m s g h l f k K L M N A V W J Ω ", name); }

std::vector<std::string_view> joined_names(std::string_view name,
                                           const std::function<bool(std::string_view)>& is_known) {
  // The search is quadratic in the length. And beta does not join b and eta.
  constexpr std::size_t kLongest = 40;
  if (name.size() > kLongest || (name.size() > 2 && is_greek_letter(name))) return {};
  // Where the first part of the rest ends, for each place from which the rest can be spelt.
  std::vector<std::size_t> part_end(name.size());
  for (std::size_t start = name.size(); start-- > 0;) {
    const std::size_t last = name.size() - (start == 0 ? 1 : 0);
    for (std::size_t stop = start + 1; stop <= last && part_end[start] == 0; ++stop) {
      const bool rest_is_spelt = stop == name.size() || part_end[stop] != 0;
      if (rest_is_spelt && is_known(name.substr(start, stop - start))) part_end[start] = stop;
    }
  }
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at < name.size() && part_end[at] != 0; at = part_end[at]) {
    parts.push_back(name.substr(at, part_end[at] - at));
  }
  return parts;
}

}  // namespace polarlift::words
