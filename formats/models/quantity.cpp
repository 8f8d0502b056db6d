#include "polarlift/formats/models/quantity.hpp"

#include <algorithm>
#include <utility>

namespace polarlift {

Quantity Quantity::scalar(Algebraic coefficient, Factors factors) {
  Quantity result;
  if (!coefficient.is_zero()) result.terms.emplace(Slot{0, 0, factors}, std::move(coefficient));
  return result;
}

bool Quantity::is_constant() const {
  return std::ranges::all_of(terms, [](const auto& term) { return term.first.factors.is_constant(); });
}

bool Quantity::has_unknown() const {
  return std::ranges::any_of(terms, [](const auto& term) { return term.first.factors.has_unknown(); });
}

bool Quantity::is_real() const {
  return std::ranges::none_of(terms, [](const auto& term) { return term.first.factors.imaginary; });
}

const Slot* Quantity::first_nonlinear() const {
  for (const auto& [slot, coefficient] : terms) {
    if (!slot.factors.is_affine()) return &slot;
  }
  return nullptr;
}

const Slot* Quantity::first_not_hermitian() const {
  for (const auto& [slot, coefficient] : terms) {
    const auto mirror = terms.find(slot.at(slot.column, slot.row));
    if (mirror == terms.end() || mirror->second != (slot.factors.imaginary ? -coefficient : coefficient)) return &slot;
  }
  return nullptr;
}

std::string Quantity::shape() const { return std::to_string(rows) + " by " + std::to_string(columns); }

void Quantity::negate() {
  for (auto& [slot, coefficient] : terms) coefficient = -coefficient;
}

void Quantity::conjugate() {
  for (auto& [slot, coefficient] : terms) {
    if (slot.factors.imaginary) coefficient = -coefficient;
  }
}

void Quantity::transpose() {
  std::swap(rows, columns);
  for (auto old = std::exchange(terms, {}); !old.empty();) {
    auto node = old.extract(old.begin());
    std::swap(node.key().row, node.key().column);
    terms.insert(std::move(node));
  }
}

Quantity Quantity::split_off_imaginary() {
  Quantity result{is_matrix, rows, columns, {}};
  for (auto next = terms.begin(); next != terms.end();) {
    const auto term = next++;
    if (!term->first.factors.imaginary) continue;
    auto node = terms.extract(term);
    node.key().factors.imaginary = false;
    result.terms.insert(result.terms.end(), std::move(node));
  }
  return result;
}

void Quantity::place(Quantity block, std::size_t top, std::size_t left) {
  while (!block.terms.empty()) {
    auto node = block.terms.extract(block.terms.begin());
    node.key() = node.key().at(top + node.key().row, left + node.key().column);
    terms.insert(terms.end(), std::move(node));
  }
}

std::vector<Quantity> Quantity::nonzero_entries() && {
  std::vector<Quantity> entries;
  for (Slot last; !terms.empty();) {
    auto node = terms.extract(terms.begin());
    if (entries.empty() || node.key().row != last.row || node.key().column != last.column) entries.emplace_back();
    last = node.key();
    node.key() = last.at(0, 0);
    entries.back().terms.insert(entries.back().terms.end(), std::move(node));
  }
  return entries;
}

}  // namespace polarlift
