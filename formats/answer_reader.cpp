#include "polarlift/formats/answer_files.hpp"

#include <initializer_list>
#include <utility>

#include "polarlift/formats/json_reader.hpp"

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

Certificate::Number number_of(const JsonValue& json) {
  Certificate::Number number = json.is_array() ? json.list(&JsonValue::rational) : Certificate::Number{json.rational()};
  while (!number.empty() && number.back() == 0) number.pop_back();
  return number;
}

Certificate::Numbers numbers_of(const JsonValue& json) { return json.list(number_of); }

Certificate certificate_of(const JsonValue& json) {
  Certificate certificate;
  if (const auto field = json.find("field")) {
    certificate.field = (*field)["polynomial"].polynomial();
    certificate.generator = (*field)["interval"].interval();
  }
  if (const auto chain = json.find("reductions")) certificate.reductions = chain->list(numbers_of);
  if (const auto dual = json.find("dual")) certificate.dual = numbers_of(*dual);
  if (const auto dual = json.find("dual_in_t")) {
    certificate.dual_denominator = (*dual)["denominator"].polynomial();
    certificate.dual_numerators = (*dual)["numerators"].list(&JsonValue::polynomial);
  }
  if (const auto chain = json.find("obstruction")) certificate.obstruction = chain->list(numbers_of);
  if (const auto point = json.find("point")) certificate.point = numbers_of(*point);
  if (const auto chain = json.find("directions")) certificate.directions = chain->list(numbers_of);
  if (const auto limit = json.find("limit")) certificate.limit = numbers_of(*limit);
  return certificate;
}

void require(bool agrees, const std::string& otherwise, SavedAnswer& saved) {
  if (!agrees && !saved.contradiction) saved.contradiction = otherwise;
}

void add_set(const JsonValue& json, SavedAnswer& saved) {
  PointSet& set = saved.answer.sets.emplace_back();
  set.parametrization = {json["q"].polynomial(), json["denominator"].polynomial(),
                         json["numerators"].list(&JsonValue::polynomial)};
  set.rank = json["rank"].number();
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
}

std::string command_of(const JsonValue& json) {
  if (const std::uint64_t format = json["format"].number(); format != kAnswerFormat) {
    json.fail("the answer has format " + std::to_string(format) + ", and this version reads format " +
              std::to_string(kAnswerFormat));
  }
  std::string command = json["command"].text();
  // The answer of sos is that of solve on its Gram problem.
  if (command == "sos") return "solve";
  if (command != "solve" && command != "critical" && command != "lowrank") {
    json.fail("this is an answer of " + command +
              "; only those of solve, sos, critical and lowrank can be verified or exported");
  }
  if (json["status"].text() == to_string(Status::undecided)) json.fail("the answer is undecided, so it claims nothing");
  if (json.find("fibre"))
    json.fail("a count modulo a prime, from --prime, has no points that could be verified or exported");
  return command;
}

}  // namespace

SavedAnswer read_answer(const Source& source) {
  const JsonValue json(source);
  SavedAnswer saved{command_of(json)};
  Answer& answer = saved.answer;
  using enum Status;
  answer.status = word_of(json["status"], {feasible, infeasible, optimal, unattained, unbounded, solved});
  require((answer.status == solved) != (saved.command == "solve"), "the status is not one of " + saved.command, saved);
  answer.guarantee = word_of(json["guarantee"], {Guarantee::proved, Guarantee::probabilistic});
  if (const auto seed = json.find("seed")) answer.seed = seed->number();
  if (const auto bound = json.find("rank_bound")) answer.rank_bound = bound->number();
  if (const auto complete = json.find("complete")) answer.complete = complete->boolean();
  if (const auto notes = json.find("notes")) answer.notes = notes->list(&JsonValue::text);
  answer.variables = json["variables"].list(&JsonValue::text);
  for (const JsonValue& set : json["parametrizations"].items()) add_set(set, saved);
  for (const JsonValue& point : json["points"].items()) add_point(point, saved);
  if (const auto value = json.find("value")) {
    answer.value = {(*value)["decimal"].text(), (*value)["polynomial"].polynomial(), (*value)["interval"].interval()};
  }
  if (const auto certificate = json.find("certificate")) answer.certificate = certificate_of(*certificate);
  return saved;
}

}  // namespace polarlift
