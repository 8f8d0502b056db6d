#include "polarlift/formats/answer_files.hpp"

#include <algorithm>
#include <initializer_list>
#include <memory>
#include <optional>
#include <utility>

#include "polarlift/formats/answers/matrix_variables.hpp"
#include "polarlift/formats/answers/piece_records.hpp"
#include "polarlift/formats/answers/proof_records.hpp"
#include "polarlift/formats/answers/sos_reader.hpp"
#include "polarlift/formats/records/json_reader.hpp"

namespace polarlift {
namespace {

template <class Word>
Word word_of(const JsonValue& json, std::initializer_list<Word> words) {
  std::string expected;
  for (const Word word : words) {
    if (json.text() == to_string(word)) return word;
    expected += (expected.empty() ? "expected one of " : ", ") + std::string(to_string(word));
  }
  json.fail(expected);
}

void require(bool agrees, const std::string& otherwise, SavedAnswer& saved) {
  if (!agrees && !saved.contradiction) saved.contradiction = otherwise;
}

void add_set(const JsonValue& json, SavedAnswer& saved) {
  PointSet& set = saved.answer.sets.emplace_back();
  set.parametrization = {json["q"].polynomial(), json["denominator"].polynomial(),
                         json["numerators"].list(&JsonValue::polynomial)};
  if (saved.command != "system") set.rank = json["rank"].number();
  if (saved.command == "system" || saved.command == "curve") set.multiplicity = json["multiplicity"].number();
  if (const auto degree = json.find("degree")) {
    require(degree->number() == set.parametrization.degree(), "a parametrization's degree is not that of its q", saved);
  }
}

void add_point(const JsonValue& json, SavedAnswer& saved) {
  Answer& answer = saved.answer;
  const std::size_t set = json["parametrization"].number();
  answer.points.push_back({set, json["root"].interval(), json["x"].list(&JsonValue::text)});
  if (const auto rank = json.find("rank"); rank && set < answer.sets.size()) {
    require(rank->number() == answer.sets[set].rank, "a point's rank is not that of its parametrization", saved);
  }
  if (const auto matrices = json.find("matrices")) {
    require(are_matrices_at(*matrices, answer.matrices, answer.points.back().x),
            "a point's matrices are not its coordinates", saved);
  }
}

void add_points(const JsonValue& json, SavedAnswer& saved) {
  for (const JsonValue& set : json["parametrizations"].items()) add_set(set, saved);
  for (const JsonValue& point : json["points"].items()) add_point(point, saved);
}

void add_standard_form(const JsonValue& json, SavedAnswer& saved) {
  SavedAnswer inner{saved.command};
  add_points(json, inner);
  require(!inner.contradiction, "in the standard form, " + inner.contradiction.value_or(""), saved);
  StandardPoints& standard =
      saved.answer.standard_form.emplace(StandardPoints{std::move(inner.answer.sets), std::move(inner.answer.points)});
  if (const auto closure = json.find("closure")) standard.is_closure = closure->boolean();
  if (const auto generator = json.find("generator")) standard.generator = generator->list(&JsonValue::rational);
}

Interval ends_of(const JsonValue& json) {
  const auto [low, high] = json.pair("the two ends of an interval");
  return {low.exact_decimal(), high.exact_decimal()};
}

/// Nothing if neither side is given.
std::optional<ValueBounds> saved_bounds(const JsonValue& json) {
  const auto given = json.find("bounds");
  if (!given) return std::nullopt;
  ValueBounds bounds;
  if (const JsonValue lower = (*given)["lower"]; !lower.is_null()) bounds.lower = lower.exact_decimal();
  if (const JsonValue upper = (*given)["upper"]; !upper.is_null()) bounds.upper = upper.exact_decimal();
  if (!bounds.lower && !bounds.upper) return std::nullopt;
  return bounds;
}

Enclosure enclosure_of(const JsonValue& json) {
  Enclosure enclosure{.x = json["x"].list(ends_of), .rank = json["rank"].number()};
  if (const auto value = json.find("value")) enclosure.value = ends_of(*value);
  return enclosure;
}

/// The statuses of a command's answers that can claim something. An unknown command has none.
std::vector<Status> statuses_of(const std::string& command) {
  using enum Status;
  if (command == "solve") return {feasible, infeasible, optimal, unattained, unbounded, undecided};
  if (command == "certify") return {feasible, infeasible, optimal, unbounded, bounded, undecided};
  if (command == "sos") return {feasible, infeasible, optimal, unattained, unbounded, undecided};
  if (command == "parametric") return {solved, undecided};
  if (command == "system") return {solved, positive_dimensional};
  if (command == "critical" || command == "lowrank" || command == "curve") return {solved};
  return {};
}

bool gives_bounds(const std::string& command) {
  return command != "parametric" && std::ranges::count(statuses_of(command), Status::undecided) > 0;
}

std::string command_of(const JsonValue& json) {
  if (const std::uint64_t format = json["format"].number(); format != kAnswerFormat) {
    json.fail("the answer has format " + std::to_string(format) + ", and this version reads format " +
              std::to_string(kAnswerFormat));
  }
  std::string command = json["command"].text();
  if (statuses_of(command).empty())
    json.fail("this is an answer of " + command + ", which cannot be verified or exported");
  if (json["status"].text() == to_string(Status::undecided) && !(gives_bounds(command) && saved_bounds(json)) &&
      !(command == "sos" && json.find("squares")) && !(command == "parametric" && json.find("pieces"))) {
    json.fail("the answer is undecided, so it claims nothing");
  }
  if (json.find("fibre"))
    json.fail("a count modulo a prime, from --prime, has no points that could be verified or exported");
  return command;
}

SavedAnswer members_of(const JsonValue& json);

/// A proof is an answer of solve, which has no pieces: so answers nest only once.
void add_pieces(const JsonValue& json, SavedAnswer& saved) {
  const auto read_proof = [&](const JsonValue& proof) {
    if (proof["command"].text() != "solve") proof.fail("expected an answer of solve");
    SavedAnswer inner = members_of(proof);
    require(!inner.contradiction, "in the proof of a piece, " + inner.contradiction.value_or(""), saved);
    return std::move(inner.answer);
  };
  saved.answer.value_function =
      std::make_shared<const ValueFunction>(read_value_function(json, read_proof, saved.unread));
}

SavedAnswer members_of(const JsonValue& json) {
  SavedAnswer saved{command_of(json)};
  Answer& answer = saved.answer;
  using enum Status;
  answer.status = word_of(json["status"], {feasible, infeasible, optimal, unattained, unbounded, solved,
                                           positive_dimensional, bounded, undecided});
  require(std::ranges::count(statuses_of(saved.command), answer.status) > 0,
          "the status is not one of " + saved.command, saved);
  answer.guarantee = word_of(json["guarantee"], {Guarantee::proved, Guarantee::probabilistic});
  if (const auto seed = json.find("seed")) answer.seed = seed->number();
  if (answer.status == undecided) {
    if (const auto reason = json.find("reason")) answer.reason = reason->text();
    if (const auto known = json.find("known")) answer.known = known->list(&JsonValue::text);
  }
  if (const auto bound = json.find("rank_bound")) answer.rank_bound = bound->number();
  if (const auto complete = json.find("complete")) answer.complete = complete->boolean();
  if (const auto dimension = saved.command == "system" ? json.find("dimension") : std::nullopt) {
    answer.dimension = dimension->signed_number();
  }
  if (const auto notes = json.find("notes")) answer.notes = notes->list(&JsonValue::text);
  answer.variables = json["variables"].list(&JsonValue::text);
  if (const auto matrices = json.find("matrices")) {
    answer.matrices = read_matrix_variables(*matrices, answer.variables.size());
  }
  if (const auto enclosure = saved.command == "certify" ? json.find("enclosure") : std::nullopt) {
    answer.enclosure = enclosure_of(*enclosure);
  } else if (saved.command == "parametric") {
    add_pieces(json, saved);
  } else {
    add_points(json, saved);
  }
  if (const auto standard = saved.command == "solve" ? json.find("standard_form") : std::nullopt) {
    add_standard_form(*standard, saved);
  }
  if (const auto value = json.find("value")) answer.value = read_number(*value);
  if (const auto certificate = json.find("certificate")) answer.certificate = read_certificate(*certificate);
  if (gives_bounds(saved.command)) {
    answer.bounds = saved_bounds(json);
    if (const auto witness = json.find("witness")) answer.witness = read_witness(*witness);
  }
  // A run that was cut off may not have named its basis.
  if (saved.command == "sos" && (answer.status != undecided || json.find("basis"))) answer.sos = read_sos(json);
  return saved;
}

}  // namespace

SavedAnswer read_answer(const Source& source) {
  const JsonValue json(source);
  SavedAnswer saved = members_of(json);
  for (std::string& path : json.unread()) saved.unread.push_back(std::move(path));
  std::erase(saved.unread, "statistics");
  return saved;
}

}  // namespace polarlift
