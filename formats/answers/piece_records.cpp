#include "polarlift/formats/answers/piece_records.hpp"

#include <memory>
#include <optional>
#include <string_view>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/answers/formulas.hpp"

namespace polarlift {
namespace {

std::string_view sense_word(Sense sense) { return sense == Sense::minimize ? "minimize" : "maximize"; }

void write_branch(RecordWriter& record, const Piece::Branch& branch) {
  record.begin_object();
  record.key("polynomial").value(branch.polynomial);
  record.key("sample").begin_object();
  record.key("at").value(branch.sample);
  write_number(record.key("value"), branch.value);
  record.end_object();
  record.end_object();
}

Value number_with_roots(const JsonValue& json) {
  Value number = read_number(json);
  if (number.polynomial.size() < 2) json.fail("expected a number whose polynomial is not constant");
  return number;
}

Piece::Branch read_branch(const JsonValue& json) {
  const JsonValue sample = json["sample"];
  Piece::Branch branch{json["polynomial"].list(&JsonValue::polynomial), sample["at"].rational(),
                       number_with_roots(sample["value"])};
  if (branch.polynomial.size() < 2 || branch.polynomial.back().empty()) {
    json.fail("expected a polynomial with a leading term in the value");
  }
  return branch;
}

Status piece_status(const JsonValue& json) {
  using enum Status;
  for (const Status status : {feasible, infeasible, optimal, unattained, unbounded, undecided}) {
    if (json.text() == to_string(status)) return status;
  }
  json.fail("expected one of feasible, infeasible, optimal, unattained, unbounded, undecided");
}

Piece read_piece(const JsonValue& json) {
  Piece piece{.status = piece_status(json["status"])};
  if (const auto at = json.find("at")) {
    piece.at = number_with_roots(*at);
  } else {
    if (const JsonValue from = json["from"]; !from.is_null()) piece.from = number_with_roots(from);
    if (const JsonValue to = json["to"]; !to.is_null()) piece.to = number_with_roots(to);
  }
  const bool has_value = piece.status == Status::optimal || piece.status == Status::unattained;
  if (piece.status == Status::undecided) {
    piece.reason = json["reason"].text();
  } else if (piece.at) {
    if (has_value) piece.value = number_with_roots(json["value"]);
  } else {
    if (has_value) piece.branch = read_branch(json["value"]);
    piece.sample = piece.branch ? piece.branch->sample : json["sample"].rational();
  }
  return piece;
}

}  // namespace

void write_number(RecordWriter& record, const Value& number) {
  record.begin_object();
  record.key("decimal").decimal(number.decimal);
  record.key("polynomial").value(number.polynomial);
  record.key("interval").value(number.interval);
  record.end_object();
}

Value read_number(const JsonValue& json) {
  return {json["decimal"].text(), json["polynomial"].polynomial(), json["interval"].interval()};
}

void write_value_function(RecordWriter& record, const ValueFunction& function,
                          const std::function<void(const Answer&)>& write_proof) {
  record.key("parameter").value(function.parameter);
  if (function.sense) record.key("sense").value(sense_word(*function.sense));
  record.key("pieces").begin_array();
  for (const Piece& piece : function.pieces) {
    record.begin_object();
    if (piece.at) {
      write_number(record.key("at"), *piece.at);
    } else {
      piece.from ? write_number(record.key("from"), *piece.from) : record.key("from").no_bound(true);
      piece.to ? write_number(record.key("to"), *piece.to) : record.key("to").no_bound(false);
    }
    record.key("status").value(to_string(piece.status));
    if (piece.status == Status::undecided) record.key("reason").value(piece.reason);
    if (piece.value) write_number(record.key("value"), *piece.value);
    if (piece.branch) write_branch(record.key("value"), *piece.branch);
    if (piece.sample && !piece.branch) record.key("sample").value(*piece.sample);
    if (const auto formula = formula_of(piece, {function.parameter})) record.key("formula").value(*formula);
    if (piece.proof && record.is_json()) {
      record.key("proof");
      write_proof(*piece.proof);
    }
    record.end_object();
  }
  record.end_array();
}

ValueFunction read_value_function(const JsonValue& json, const std::function<Answer(const JsonValue&)>& read_proof,
                                  std::vector<std::string>& unread) {
  ValueFunction function{json["parameter"].text()};
  if (const auto sense = json.find("sense")) {
    function.sense = sense->text() == sense_word(Sense::minimize) ? Sense::minimize : Sense::maximize;
    if (sense->text() != sense_word(*function.sense)) sense->fail("expected one of minimize, maximize");
  }
  for (const JsonValue& item : json["pieces"].items()) {
    const std::string path = "pieces[" + std::to_string(function.pieces.size()) + "]";
    Piece& piece = function.pieces.emplace_back(read_piece(item));
    if (const auto proof = item.find("proof")) piece.proof = std::make_shared<const Answer>(read_proof(*proof));
    const auto formula = item.find("formula");
    if (formula && formula->text() != formula_of(piece, {function.parameter})) unread.push_back(path + ".formula");
  }
  if (function.pieces.empty()) json["pieces"].fail("expected at least one piece");
  return function;
}

}  // namespace polarlift
