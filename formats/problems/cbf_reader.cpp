// The Conic Benchmark Format of Friberg, versions 1 to 4: its linear, second-order and semidefinite cones.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "polarlift/formats/problems/entry_table.hpp"
#include "polarlift/formats/problems/second_order_cones.hpp"
#include "polarlift/formats/problems/table_readers.hpp"
#include "polarlift/formats/text/lexer.hpp"
#include "polarlift/formats/text/limits.hpp"
#include "polarlift/formats/text/number_table.hpp"
#include "polarlift/formats/text/plural.hpp"

namespace polarlift {
namespace {

constexpr long kLatestCbfVersion = 4;

enum class LinearCone { free, nonnegative, nonpositive, zero, second_order };

/// The scalar variables, or the rows, from `first` to before `end`.
struct ConeRun {
  LinearCone cone;
  std::size_t first;
  std::size_t end;
  std::size_t block = 0;  ///< Of the first one's constraint.
  SecondOrderCone second_order{};
};

std::size_t total_size(const std::vector<ConeRun>& runs) { return runs.empty() ? 0 : runs.back().end; }

std::string cone_description(std::string_view name) {
  if (name.starts_with("EXP")) return " (exponential)";
  if (name.find("POW") != std::string_view::npos) return " (power)";
  if (name == "SVECPSD") return " (semidefinite, scaled by the root of 2; use PSDCON)";
  return "";
}

class CbfReader {
 public:
  CbfReader(const Source& source, bool relax, Storage storage)
      : source_(source), relax_(relax), size_(source, storage) {}

  Reading read() && {
    try {
      read_sections();
    } catch (const ParseError&) {
      refuse_repeats();  // One of them would be the earlier fault.
      throw;
    }
    refuse_repeats();
    if (!sections_.contains("OBJSENSE")) source_.fail(cursor_.offset(), "the file has no section OBJSENSE");
    if (!problem_.objective) problem_.sense = Sense::minimize;
    lay_out();
    problem_.coefficients = std::move(table_).take(constraint_blocks() + cone_forms_);
    lower_cones(second_order_, problem_.coefficients, size_);
    Reading reading{.form = {.problem = std::move(problem_)}, .construct = std::move(construct_)};
    if (!second_order_.empty()) {
      reading.form.roles.assign(second_order_.front().block, RankRole::real);
      reading.form.roles.resize(reading.form.problem.sizes.size(), RankRole::none);
    }
    return reading;
  }

 private:
  using Line = std::vector<TableWord>;

  void read_sections() {
    for (std::optional<TableWord> keyword = cursor_.word(); keyword; keyword = cursor_.word()) {
      if (sections_.empty() && keyword->text != "VER") fail(*keyword, "expected VER, found {}");
      if (!sections_.insert(keyword->text).second) fail(*keyword, "a second section {}");
      if (const std::optional<TableWord> more = cursor_.word_on_line()) {
        fail(is_table_number(keyword->text) ? *keyword : *more, "expected a keyword on a line of its own, found {}");
      }
      if (!read_structure(*keyword)) read_data(*keyword);
    }
  }

  [[noreturn]] void fail(const TableWord& word, std::string_view pattern) const {
    source_.fail(word.offset, fmt::format(fmt::runtime(pattern), excerpt(word.text)));
  }

  Line line_of(std::size_t fields, std::string_view section) {
    Line line;
    line.reserve(fields);
    cursor_.read_line(line);
    if (line.size() == fields) return line;
    source_.fail(line.empty() ? cursor_.offset() : line[0].offset,
                 fmt::format("expected a line of {} in the section {}, found {}", counted(fields, "field"), section,
                             line.empty() ? "the end of the file"
                                          : excerpt(line[0].text) + " on one of " + std::to_string(line.size())));
  }

  std::size_t count_of(const TableWord& word) { return numbers_.count(word, "a count", limits::kCoefficients); }
  std::size_t count_line(std::string_view section) { return count_of(line_of(1, section)[0]); }
  std::size_t index(const TableWord& word, std::string_view what, std::size_t size) {
    return static_cast<std::size_t>(numbers_.integer(word, what, 0, static_cast<long>(size) - 1));
  }

  bool read_structure(const TableWord& keyword) {
    const std::string_view name = keyword.text;
    const bool is_size = name == "VAR" || name == "CON" || name == "PSDVAR" || name == "PSDCON";
    if (is_size && is_laid_out_) fail(keyword, "the section {} must come before the coefficients");
    if (name == "VER") {
      numbers_.integer(line_of(1, name)[0], "a version", 1, kLatestCbfVersion);
    } else if (name == "OBJSENSE") {
      const TableWord sense = line_of(1, name)[0];
      if (sense.text != "MIN" && sense.text != "MAX") fail(sense, "expected MIN or MAX, found {}");
      problem_.sense = sense.text == "MIN" ? Sense::minimize : Sense::maximize;
    } else if (name == "VAR" || name == "CON") {
      read_cones(name);
    } else if (name == "PSDVAR" || name == "PSDCON") {
      read_sizes(name);
    } else if (name == "INT" || name == "PSDVARRANK1" || name == "PSDCONRANK1") {
      const std::size_t count = count_line(name);
      const std::string what = name == "INT" ? "integer variables" : "blocks of rank one";
      if (count > 0 && !relax_) fail(keyword, "the section {} asks for " + what + ", which " + kRelaxAdvice);
      for (std::size_t k = 0; k < count; ++k) count_line(name);
    } else {
      if (name.starts_with("POW")) fail(keyword, "the power cones of {} are not supported");
      if (name == "CHANGE") fail(keyword, "{} starts a sequence of problems, which is not supported");
      return false;
    }
    return true;
  }

  void read_cones(std::string_view section) {
    static const std::map<std::string_view, LinearCone> kinds{
        {"F", LinearCone::free},  {"L+", LinearCone::nonnegative}, {"L-", LinearCone::nonpositive},
        {"L=", LinearCone::zero}, {"Q", LinearCone::second_order}, {"QR", LinearCone::second_order}};
    const bool are_variables = section == "VAR";
    std::vector<ConeRun>& cones = are_variables ? variable_cones_ : row_cones_;
    const Line header = line_of(2, section);
    const std::size_t total = count_of(header[0]);
    for (std::size_t left = count_of(header[1]); left > 0; --left) {
      const Line line = line_of(2, section);
      const auto kind = kinds.find(line[0].text);
      if (kind == kinds.end()) {
        fail(line[0],
             "the cone {}" + cone_description(line[0].text) + " is not supported: only F, L+, L-, L=, Q and QR are");
      }
      const std::size_t size = count_of(line[1]);
      ConeRun run{kind->second, total_size(cones), total_size(cones) + size};
      if (run.cone == LinearCone::second_order) size_second_order(run, line);
      if (!are_variables || run.cone != LinearCone::free) size_.add_scalars(size);
      if (are_variables) size_.set_variables(size_.variables() + size);
      size_.check(line[1].offset);
      cones.push_back(run);
    }
    if (total_size(cones) != total) {
      fail(header[0], "the cones have a total size of " + std::to_string(total_size(cones)) + ", not {}");
    }
  }

  void size_second_order(ConeRun& run, const Line& line) {
    SecondOrderCone& cone = run.second_order;
    cone = {line[0].text == "QR", run.end - run.first, line[0].offset};
    const std::size_t least = cone.is_rotated ? 2 : 1;
    if (cone.size < least) fail(line[0], "the cone {} has a size of at least " + std::to_string(least));
    if (cone.size == least) {
      run.cone = LinearCone::nonnegative;
      return;
    }
    if (cone.block_size() > limits::kSparseMatrixSize) {
      fail(line[0],
           "the block for the cone {} is over the limit of " + std::to_string(limits::kSparseMatrixSize) + " rows");
    }
    if (!construct_) construct_ = {cone.offset, "the second-order cone " + excerpt(line[0].text)};
  }

  void read_sizes(std::string_view section) {
    const bool are_variables = section == "PSDVAR";
    constexpr std::string_view kWhat = "the size of a matrix";
    for (std::size_t left = count_line(section); left > 0; --left) {
      const TableWord word = line_of(1, section)[0];
      if (const Rational rows = numbers_.number(word, kWhat); rows > size_.most_rows()) {
        source_.fail(word.offset,
                     fmt::format("{} is over the limit of {}{}", kWhat, size_.most_rows(), size_.advice_on_rows(rows)));
      }
      const std::size_t size = numbers_.count(word, kWhat, size_.most_rows());
      if (size == 0) fail(word, "a matrix of size {}");
      size_.add_matrix(size, size);
      if (are_variables) size_.set_variables(size_.variables() + size * (size + 1) / 2);
      size_.check(word.offset);
      (are_variables ? variable_sizes_ : constraint_sizes_).push_back(size);
    }
  }

  std::size_t constraint_blocks() const { return problem_.sizes.size() + problem_.inequalities + problem_.equalities; }

  /// After the constraints come the forms in second-order cones, until `lower_cones` moves them. The free rows and the
  /// objective get blocks too, so that their repeats are found.
  void number_blocks() {
    problem_.sizes = variable_sizes_;
    problem_.sizes.insert(problem_.sizes.end(), constraint_sizes_.begin(), constraint_sizes_.end());
    std::vector<ConeRun*> curved;
    for (std::vector<ConeRun>* runs : {&variable_cones_, &row_cones_}) {
      for (ConeRun& run : *runs) {
        if (run.cone != LinearCone::second_order) continue;
        run.second_order.block = problem_.sizes.size();
        problem_.sizes.push_back(run.second_order.block_size());
        curved.push_back(&run);
      }
    }
    std::size_t next = problem_.sizes.size();
    const auto number = [&](std::initializer_list<LinearCone> kinds) {
      const std::size_t start = next;
      for (std::vector<ConeRun>* runs : {&variable_cones_, &row_cones_}) {
        for (ConeRun& run : *runs) {
          if (std::ranges::count(kinds, run.cone) > 0) run.block = std::exchange(next, next + run.end - run.first);
        }
      }
      return next - start;
    };
    problem_.inequalities = number({LinearCone::nonnegative, LinearCone::nonpositive});
    problem_.equalities = number({LinearCone::zero});
    cone_forms_ = number({LinearCone::second_order});
    for (const ConeRun* run : curved) second_order_.emplace_back(run->second_order).first_form = run->block;
    number({LinearCone::free});
    objective_block_ = next;
  }

  /// The scalar variables come first, then the lower triangle of each matrix variable, row by row.
  void lay_out() {
    if (std::exchange(is_laid_out_, true)) return;
    number_blocks();
    table_ = EntryTable(size_.variables() + 1);
    std::vector<std::string>& names = problem_.variables;
    for (const ConeRun& run : variable_cones_) {
      for (std::size_t j = run.first; j < run.end; ++j) {
        names.push_back(fmt::format("x{}", j));
        if (run.cone == LinearCone::free) continue;
        keep(names.size(), {run.block + j - run.first}, 0, run.cone == LinearCone::nonpositive ? -1 : 1);
      }
    }
    for (std::size_t b = 0; b < variable_sizes_.size(); ++b) {
      first_entries_.push_back(names.size());
      for (std::size_t i = 0; i < variable_sizes_[b]; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
          names.push_back(fmt::format("X{}[{},{}]", b, i, j));
          keep(names.size(), {b, i, j}, 0, 1);
        }
      }
    }
  }

  void read_data(const TableWord& keyword) {
    static const std::map<std::string_view, std::size_t> fields{{"OBJFCOORD", 4}, {"OBJACOORD", 2}, {"OBJBCOORD", 1},
                                                                {"FCOORD", 5},    {"ACOORD", 3},    {"BCOORD", 2},
                                                                {"HCOORD", 5},    {"DCOORD", 4}};
    const auto section = fields.find(keyword.text);
    if (section == fields.end()) fail(keyword, "expected a keyword of CBF, found {}");
    lay_out();
    const std::string_view name = keyword.text;
    const bool is_objective = name.starts_with("OBJ");
    if (is_objective && !problem_.objective) problem_.objective.emplace(size_.variables() + 1);
    const char letter = name[is_objective ? 3 : 0];
    for (std::size_t left = name == "OBJBCOORD" ? 1 : count_line(name); left > 0; --left) {
      const Line line = line_of(section->second, name);
      if (letter == 'H' || letter == 'D') {
        read_matrix_entry(line, letter == 'H');
      } else if (is_objective) {
        auto [k, value] = form_entry(line.data(), letter);
        problem_.objective.value()[k] = value;
        keep(k, {objective_block_}, line.back().offset, std::move(value));
      } else {
        read_row_entry(line, letter);
      }
    }
  }

  /// The row and the column, in the lower triangle.
  std::pair<std::size_t, std::size_t> position(const TableWord* words, std::size_t size) {
    const std::size_t row = index(words[0], "a row", size);
    const std::size_t column = index(words[1], "a column", size);
    return {std::max(row, column), std::min(row, column)};
  }

  /// The index of a coefficient of an affine form, and its value.
  std::pair<std::size_t, Rational> form_entry(const TableWord* words, char letter) {
    if (letter == 'B') return {0, value_of(words[0])};
    if (letter == 'A') return {1 + index(words[0], "a variable", total_size(variable_cones_)), value_of(words[1])};
    const std::size_t b = index(words[0], "a matrix variable", variable_sizes_.size());
    const auto [i, j] = position(words + 1, variable_sizes_[b]);
    // In the inner product of symmetric matrices, an entry off the diagonal counts twice.
    return {1 + first_entries_[b] + i * (i + 1) / 2 + j, value_of(words[3]) * (i == j ? 1 : 2)};
  }

  void read_row_entry(const Line& line, char letter) {
    const std::size_t row = index(line[0], "a constraint", total_size(row_cones_));
    const ConeRun& run = *std::ranges::upper_bound(row_cones_, row, {}, &ConeRun::end);
    auto [k, value] = form_entry(&line[1], letter);
    if (run.cone == LinearCone::nonpositive) value = -value;
    keep(k, {run.block + row - run.first}, line.back().offset, std::move(value));
  }

  void read_matrix_entry(const Line& line, bool has_variable) {
    const std::size_t b = index(line[0], "a semidefinite constraint", constraint_sizes_.size());
    const std::size_t k = has_variable ? 1 + index(line[1], "a variable", total_size(variable_cones_)) : 0;
    const auto [i, j] = position(&line[has_variable ? 2 : 1], constraint_sizes_[b]);
    keep(k, {variable_sizes_.size() + b, i, j}, line.back().offset, value_of(line.back()));
  }

  Rational value_of(const TableWord& word) { return numbers_.number(word, "a value"); }

  void keep(std::size_t k, EntryTable::Place place, std::size_t offset, Rational&& value) {
    size_.add_nonzeros(value != 0 && place.block < constraint_blocks() ? 1 : 0);
    size_.check(offset);
    table_.add(k, place, offset, std::move(value));
  }

  // The format forbids a repeated coordinate, and readers differ on whether to add or to replace.
  void refuse_repeats() {
    if (const std::optional<EntryTable::Repeat> repeat = table_.first_repeat(/*equal_is_allowed=*/false)) {
      source_.fail(repeat->later,
                   fmt::format("the coordinate is also given on line {}", source_.line_of(repeat->earlier)));
    }
  }

  const Source& source_;
  bool relax_;
  TableCursor cursor_{source_, "", "#"};
  TableNumbers numbers_{source_};
  std::set<std::string_view> sections_;
  std::vector<ConeRun> variable_cones_;
  std::vector<ConeRun> row_cones_;
  std::vector<std::size_t> variable_sizes_;
  std::vector<std::size_t> constraint_sizes_;
  std::vector<std::size_t> first_entries_;  // By matrix variable, among all the variables.
  std::vector<SecondOrderCone> second_order_;
  std::size_t cone_forms_ = 0;  // Their total size.
  std::optional<ModelConstruct> construct_;
  ProblemSize size_;
  bool is_laid_out_ = false;
  std::size_t objective_block_ = 0;
  EntryTable table_;
  SparseProblem problem_;
};

}  // namespace

bool is_cbf(const Source& source) {
  TableCursor cursor(source, "", "#");
  const std::optional<TableWord> first = cursor.word();
  if (!first || first->text != "VER") return false;
  const std::optional<TableWord> version = cursor.word();
  return !version || (is_table_number(version->text) && !cursor.word_on_line());
}

Reading read_cbf(const Source& source, const ReadOptions& options, Storage storage) {
  return CbfReader(source, options.relax, storage).read();
}

}  // namespace polarlift
