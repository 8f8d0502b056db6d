#include "polarlift/formats/text/layout.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "polarlift/formats/text/limits.hpp"

namespace polarlift {
namespace {

/// The places in some rows at which MATLAB would end an entry or a row, and the evidence that it is meant.
struct Gaps {
  std::vector<ListLayout::Mark> marks;
  std::size_t rows = 0;
  std::size_t rows_with_gap = 0;
  bool has_comma = false;
  bool has_name = false;
  bool has_sum = false;        ///< "x + 1".
  bool is_certain = false;     ///< "1 0" and "x y" are no products.
  bool is_likely = false;      ///< Nobody writes "1 x" or "0 x" for one.
  bool before_sign = false;    ///< "x -1".
  bool before_factor = false;  ///< "2 x".

  void include(const Gaps& other) {
    marks.insert(marks.end(), other.marks.begin(), other.marks.end());
    rows += other.rows;
    rows_with_gap += other.rows_with_gap;
    has_comma |= other.has_comma;
    has_name |= other.has_name;
    has_sum |= other.has_sum;
    is_certain |= other.is_certain;
    is_likely |= other.is_likely;
    before_sign |= other.before_sign;
    before_factor |= other.before_factor;
  }
};

struct OpenList {
  Token opening;
  Gaps gaps;
  std::vector<std::pair<Token, Gaps>> inner_rows;  ///< Lists that may be its rows; their blanks are judged with it.
  bool is_empty = true;
  bool in_row = false;
  bool row_has_gap = false;
  bool has_semicolon = false;
  bool starts_with_row = false;  ///< Its first entry is a list of one row, and no more.
  bool only_rows = true;
  bool has_rows_side_by_side = false;
  bool has_wrapped_row = false;

  bool is_latex() const { return opening.text[0] == '\\'; }
};

class LayoutFinder {
 public:
  LayoutFinder(const Source& source, const Scanner& scanner) : source_(source), scanner_(scanner) {}

  ListLayout run(const Token& opening, bool is_later_factor) {
    open_.push_back({opening});
    previous_ = opening;
    Token next = scanner_.next();
    // The parser refuses a bracket that is nested too deep or never closed.
    while (!open_.empty() && open_.size() <= limits::kNesting && next.kind != TokenKind::end) {
      const Token token = next;
      next = scanner_.next();
      if (is_closing(token.kind)) {
        must_be_square_ =
            open_.size() == 1 && !is_later_factor && is_relation(next.kind) && next.kind != TokenKind::equals;
        close(next);
      } else {
        if (opens_list(open_.back().opening.kind)) visit(open_.back(), token, next);
        if (is_opening(token.kind)) open_.push_back({token});
      }
      earlier_ = std::exchange(previous_, token);
    }
    layout_.end = previous_.offset;
    while (!open_.empty()) close(next);
    std::ranges::sort(layout_.marks, {}, [](const ListLayout::Mark& mark) {
      return std::tuple(mark.offset, mark.separator == TokenKind::end);
    });
    return std::move(layout_);
  }

 private:
  void visit(OpenList& list, const Token& token, const Token& next) const {
    if (token.kind == TokenKind::comma) {
      list.gaps.has_comma = true;
      return;
    }
    if (token.kind == TokenKind::semicolon) {
      list.has_semicolon = true;
      list.in_row = false;
      return;
    }
    if (!opens_list(token.kind)) list.only_rows = false;
    const bool is_unary = is_sign(token.kind) && !next.after_blank;
    const bool could_start = is_unary || token.kind == TokenKind::number || starts_factor(token.kind);
    if (could_start && ends_operand(previous_.kind) && !list.is_latex()) {
      if (token.starts_line) {
        // A sign may also continue the row, unless blanks turn out to separate the entries.
        if (is_unary) list.gaps.marks.push_back({token.offset, TokenKind::semicolon});
        list.in_row = list.in_row && is_unary;
      } else {
        list.has_rows_side_by_side |= opens_list(token.kind);
        if (token.after_blank) add_gap(list, token);
      }
    }
    if (!std::exchange(list.in_row, true)) {
      ++list.gaps.rows;
      list.row_has_gap = false;
    }
    list.gaps.has_name |= token.kind != TokenKind::number && !is_sign(token.kind) && token.kind != TokenKind::divide;
    list.gaps.has_sum |= is_sign(token.kind) && ends_operand(previous_.kind) && !(is_unary && token.after_blank);
    list.is_empty = list.is_empty && opens_list(token.kind);
  }

  void add_gap(OpenList& list, const Token& token) const {
    Gaps& gaps = list.gaps;
    if (!gaps.has_comma) gaps.marks.push_back({token.offset, TokenKind::comma});
    if (!std::exchange(list.row_has_gap, true)) ++gaps.rows_with_gap;
    const bool after_number = previous_.kind == TokenKind::number;
    if (is_sign(token.kind)) {
      gaps.before_sign = true;
    } else if (token.kind == TokenKind::number || token.kind == TokenKind::star ||
               (!after_number && previous_.kind != TokenKind::close_parenthesis)) {
      gaps.is_certain = true;
    } else {
      gaps.before_factor = true;
      gaps.is_likely |= (previous_.text == "0" || previous_.text == "1") && earlier_.kind != TokenKind::power &&
                        earlier_.kind != TokenKind::divide;
    }
  }

  void close(const Token& next) {
    OpenList list = std::move(open_.back());
    open_.pop_back();
    if (!opens_list(list.opening.kind)) return;
    const bool holds_rows = settle_inner_rows(list);
    const bool is_row = !holds_rows && !list.is_latex() && list.gaps.rows <= 1 && !list.has_semicolon;
    OpenList* const outer = open_.empty() || !opens_list(open_.back().opening.kind) ? nullptr : &open_.back();
    if (outer != nullptr) {
      const bool stands_alone = is_closing(next.kind) || next.kind == TokenKind::comma;
      if (std::exchange(outer->is_empty, false)) outer->starts_with_row = is_row && stands_alone;
      outer->only_rows &= is_row;
      outer->has_wrapped_row |= !holds_rows && !list.is_latex() && !list.has_semicolon && list.gaps.rows > 1;
    }
    if (holds_rows) return;
    if (outer != nullptr && is_row) {
      outer->inner_rows.emplace_back(list.opening, std::move(list.gaps));
    } else {
      settle(list.opening, list.gaps, true);
    }
  }

  /// MATLAB puts the inner lists of [[1 2] [3 4]] side by side, and ends a row with a line; NumPy's print does neither.
  [[noreturn]] void refuse_rows(const OpenList& list) const {
    source_.fail(list.opening.offset, "ambiguous matrix: separate rows with ',', or blocks with ',' and ';'");
  }

  /// Whether the list is one of rows, and not of blocks.
  bool settle_inner_rows(const OpenList& list) {
    const bool is_plain = !list.is_latex() && !list.has_semicolon;
    if (is_plain && (list.only_rows ? list.has_rows_side_by_side : list.has_wrapped_row && !list.gaps.has_comma)) {
      refuse_rows(list);
    }
    const bool is_regular = list.only_rows && !list.has_rows_side_by_side && !list.inner_rows.empty();
    // If only the first entry is a row, the rest is more likely damaged than a block. The parser will say where.
    if (list.is_latex() || !(is_regular || (is_plain && list.starts_with_row))) {
      for (const auto& [opening, gaps] : list.inner_rows) settle(opening, gaps, false);
      return false;
    }
    Gaps all;
    for (const auto& [opening, gaps] : list.inner_rows) all.include(gaps);
    const std::size_t breaks =
        std::erase_if(all.marks, [](const ListLayout::Mark& mark) { return mark.separator == TokenKind::semicolon; });
    layout_.marks.push_back({list.opening.offset, TokenKind::end, ListShape::rows});
    if (settle(list.inner_rows.size() == 1 ? list.inner_rows[0].first : list.opening, all, true) && breaks > 0)
      refuse_rows(list);
    return true;
  }

  /// Whether blanks separate the entries of these rows; if so, it marks them. They are the whole matrix, or a block.
  bool settle(const Token& opening, const Gaps& gaps, bool is_whole) {
    if (gaps.has_comma || gaps.rows_with_gap == 0) return false;
    const bool in_every_row = gaps.rows_with_gap == gaps.rows;
    const bool is_mixed = gaps.rows > 1 && gaps.before_sign && gaps.before_factor;
    const bool has_break = std::ranges::count(gaps.marks, TokenKind::semicolon, &ListLayout::Mark::separator) > 0;
    const bool is_likely = (gaps.is_likely || !gaps.has_name) &&
                           (gaps.rows > 1 || !(gaps.has_sum || (must_be_square_ && is_whole && !has_break)));
    const bool is_meant = gaps.is_certain || (in_every_row && (is_likely || is_mixed));
    if (is_meant && opening.kind == TokenKind::open_bracket) {
      layout_.marks.insert(layout_.marks.end(), gaps.marks.begin(), gaps.marks.end());
      return true;
    }
    if (in_every_row && gaps.rows > 1) {
      source_.fail(opening.offset,
                   "ambiguous matrix: separate entries with ',', or write a column with '*' in its products and blanks "
                   "on both sides of its signs");
    }
    if (in_every_row && opening.kind == TokenKind::open_bracket) {
      layout_.marks.push_back({opening.offset, TokenKind::end, ListShape::doubtful});
    }
    return false;
  }

  const Source& source_;
  Scanner scanner_;
  std::vector<OpenList> open_;
  Token previous_;
  Token earlier_;  // The one before that.
  bool must_be_square_ = false;
  ListLayout layout_;
};

}  // namespace

ListLayout find_layout(const Source& source, const Scanner& scanner, const Token& opening, bool is_later_factor) {
  return LayoutFinder(source, scanner).run(opening, is_later_factor);
}

}  // namespace polarlift
