#include "polarlift/formats/experiments/gnuplot_script.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "polarlift/algebra/real/decimal.hpp"
#include "polarlift/formats/source.hpp"

namespace polarlift {

std::string gnuplot_string(std::string_view text) {
  std::string printable(text);
  std::replace_if(
      printable.begin(), printable.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  // A file's name need not be UTF-8, but SVG must be. The space keeps its start from being read as a byte-order mark.
  const Source decoded("a name", ' ' + printable);
  std::string result = "\"";
  char previous = 0;
  bool escaped = false;
  for (const char c : decoded.text().substr(1)) {
    if (c == '\n') continue;
    // gnuplot copies "&#" and "]>" into the SVG, where they can be markup. A space of no width parts them.
    if ((previous == '&' && c == '#') || (previous == ']' && c == '>')) result += "\xe2\x80\x8b";
    // An octal escape would swallow a digit that follows it.
    escaped = std::string_view("\"'`\\@$#;").find(c) != std::string_view::npos || (escaped && c >= '0' && c <= '9');
    result += escaped ? fmt::format("\\{:03o}", int{c}) : std::string(1, c);
    previous = c;
  }
  return result + '"';
}

GnuplotScript::GnuplotScript(int width, int height) : text_("# To draw it: gnuplot THIS-FILE >picture.svg\n") {
  set("encoding utf8");
  set(fmt::format("terminal svg size {},{} noenhanced font 'sans-serif,13' rounded background 'white'", width, height));
  set("border linecolor rgb '#666666'");
  set("tics nomirror out scale 0.6, 0.3 textcolor rgb '#333333'");
  set("clip two");
}

void GnuplotScript::label_axis(const std::string& axis, std::string name, const Interval& range) {
  constexpr int kMostTicks = 8;
  constexpr int kTickDigits = 8;
  constexpr std::size_t kLongestTick = 10;
  const Rational width = range.high - range.low;
  Rational unit = 1;
  while (unit * kMostTicks < width) unit *= 10;
  while (unit * kMostTicks >= width) unit /= 10;
  const Rational step = unit * (2 * unit * kMostTicks >= width ? 2 : 5 * unit * kMostTicks >= width ? 5 : 10);
  const auto exact = [&](const Rational& value) {
    const std::size_t significant = Integer(value / unit).get_str().find_last_not_of('0') + 1;
    return decimal(value, std::max(kTickDigits, static_cast<int>(significant)));
  };
  const Rational centre = Integer((range.low + range.high) / 2 / step) * step;
  const bool far = abs(centre) > kMostTicks * step && exact(centre + step).size() > kLongestTick;
  const Rational origin = far ? centre : 0;
  if (far) name += (origin < 0 ? " + " : " - ") + exact(abs(origin));

  std::string ticks;
  for (Rational value = centre - kMostTicks * step; value <= range.high; value += step) {
    if (value < range.low) continue;
    ticks += (ticks.empty() ? "" : ", ") + gnuplot_string(exact(value - origin)) + ' ' +
             decimal(Rational((value - range.low) / width), kTickDigits);
  }
  set(axis + "range [0:1]");
  set(axis + "tics (" + ticks + ")");
  set(axis + "label " + gnuplot_string(name));
}

void GnuplotScript::layer(const std::vector<PlanePath>& paths, const std::string& style, std::string_view title) {
  if (paths.empty()) return;
  const std::string name = fmt::format("$layer{}", layers_.size() + 1);
  text_ += name + " << END\n";
  for (const PlanePath& path : paths) {
    for (const PlanePoint& p : path) text_ += fmt::format("{:.6g} {:.6g}\n", p.x, p.y);
    text_ += '\n';
  }
  text_ += "END\n";
  layers_.push_back(name + " using 1:2 with " + style +
                    (title.empty() ? " notitle" : " title " + gnuplot_string(title)));
}

std::string GnuplotScript::text() const {
  // With no layer, the axes are still worth drawing.
  std::string plot = layers_.empty() ? "plot NaN notitle" : "";
  for (const std::string& one : layers_) plot += (plot.empty() ? "plot " : ", \\\n     ") + one;
  return text_ + plot + '\n';
}

}  // namespace polarlift
