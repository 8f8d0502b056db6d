#include "polarlift/formats/certificate_writers.hpp"

#include <fmt/format.h>

#include <ostream>

#include "polarlift/formats/answer_writers.hpp"
#include "polarlift/formats/plural.hpp"

namespace polarlift {
namespace {

void write(JsonWriter& json, const Certificate::Numbers& numbers) {
  json.begin_array();
  for (const Certificate::Number& number : numbers) {
    if (number.size() > 1) {
      json.value(number);
    } else {
      json.value(number.empty() ? Rational() : number[0]);
    }
  }
  json.end_array();
}

void write_chain(JsonWriter& json, std::string_view name, const std::vector<Certificate::Numbers>& chain) {
  if (chain.empty()) return;
  json.key(name).begin_array();
  for (const Certificate::Numbers& step : chain) write(json, step);
  json.end_array();
}

std::string contents(const Certificate& certificate, Status status) {
  const std::size_t reductions = certificate.reductions.size();
  if (status == Status::infeasible) {
    if (reductions == 0) return "the equalities, which have no solution";
    return reductions == 1 ? "a separating matrix" : fmt::format("a chain of {} separating matrices", reductions);
  }
  if (status == Status::unbounded) {
    const std::size_t directions = certificate.directions.size();
    return directions == 1 ? "a feasible point and a ray"
                           : fmt::format("a feasible point and a chain of {} directions", directions);
  }
  std::string text = "a dual solution";
  if (reductions > 0) text += " after " + counted(reductions, "facial reduction");
  if (status == Status::unattained) text += ", an obstruction to its value, and an approach to it";
  return text;
}

}  // namespace

void write_certificate(JsonWriter& json, const Certificate& certificate) {
  json.begin_object();
  if (certificate.field.size() > 2) {
    json.key("field").begin_object();
    json.key("polynomial").value(certificate.field);
    json.key("interval").value(certificate.generator);
    json.end_object();
  }
  write_chain(json, "reductions", certificate.reductions);
  if (certificate.dual) write(json.key("dual"), *certificate.dual);
  if (!certificate.dual_numerators.empty()) {
    json.key("dual_in_t").begin_object();
    json.key("denominator").value(certificate.dual_denominator);
    json.key("numerators").value(certificate.dual_numerators);
    json.end_object();
  }
  write_chain(json, "obstruction", certificate.obstruction);
  if (certificate.point) write(json.key("point"), *certificate.point);
  write_chain(json, "directions", certificate.directions);
  if (certificate.limit) write(json.key("limit"), *certificate.limit);
  json.end_object();
}

std::string describe(const Certificate& certificate, Status status) {
  const std::string text = contents(certificate, status);
  return certificate.field.size() > 2 ? fmt::format("{}, in a field of degree {}", text, certificate.field.size() - 1)
                                      : text;
}

void write_text(std::ostream& out, const Verification& verification, Status status, const std::string& note) {
  const auto field = [&](std::string_view label, std::string_view text) {
    out << fmt::format("{:<18}{}\n", label, text);
  };
  if (!note.empty()) field("NOTE", note);
  if (verification.refuted) return field("rejected", *verification.refuted);
  field("accepted", fmt::format("the status {} is {}", to_string(status),
                                verification.status_proved ? "proved" : "NOT proved in full"));
  for (const std::string& claim : verification.proved) field("proved", claim);
  for (const std::string& claim : verification.unproved) field("not proved", claim);
}

void write_json(std::ostream& out, const Verification& verification, Status status, const std::string& note) {
  JsonWriter json(out);
  json.begin_object();
  json.key("format").number(kAnswerFormat);
  json.key("command").value(std::string_view("verify"));
  if (!note.empty()) json.key("note").value(note);
  json.key("accepted").boolean(!verification.refuted);
  json.key("claimed_status").value(to_string(status));
  json.key("status_proved").boolean(verification.status_proved);
  if (verification.refuted) json.key("reason").value(*verification.refuted);
  json.key("proved").value(verification.proved);
  json.key("unproved").value(verification.unproved);
  json.end_object();
}

}  // namespace polarlift
