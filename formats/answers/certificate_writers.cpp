#include "polarlift/formats/answers/certificate_writers.hpp"

#include <fmt/format.h>

#include <ostream>

#include "polarlift/formats/answer_files.hpp"
#include "polarlift/formats/records/record_writer.hpp"
#include "polarlift/formats/text/plural.hpp"
#include "polarlift/formats/text/unicode.hpp"

namespace polarlift {
namespace {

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

std::string verdict(const Findings& findings) {
  const bool is_proved = findings.verification.status_proved;
  if (findings.status != Status::undecided) {
    return fmt::format("the status {} is {}", to_string(findings.status), is_proved ? "proved" : "NOT proved in full");
  }
  if (!findings.needs_proved_status) return "some pieces are undecided, and the others are NOT proved in full";
  return fmt::format("the answer is undecided and claims only its bounds, which are {}",
                     is_proved ? "proved" : "NOT proved");
}

}  // namespace

std::string describe(const Certificate& certificate, Status status) {
  const std::string text = contents(certificate, status);
  return certificate.field.size() > 2 ? fmt::format("{}, in a field of degree {}", text, certificate.field.size() - 1)
                                      : text;
}

void write_text(std::ostream& out, const Findings& findings) {
  const auto& [verification, status, note, needs_proved_status] = findings;
  const auto field = [&](std::string_view label, std::string_view text) {
    out << fmt::format("{:<18}{}\n", label, unicode::printable(text));
  };
  if (!note.empty()) field("NOTE", note);
  if (verification.refuted) return field("rejected", *verification.refuted);
  field(findings.accepted() ? "accepted" : "undecided", verdict(findings));
  for (const std::string& claim : verification.proved) field("proved", claim);
  for (const std::string& claim : verification.unproved) field("not proved", claim);
  for (const std::string& member : verification.unchecked) field("unchecked", member);
}

void write_json(std::ostream& out, const Findings& findings) {
  const auto& [verification, status, note, needs_proved_status] = findings;
  RecordWriter record(out);
  record.begin_object();
  record.key("format").number(kAnswerFormat);
  record.key("command").value(std::string_view("verify"));
  if (!note.empty()) record.key("note").value(note);
  record.key("accepted").boolean(findings.accepted());
  record.key("claimed_status").value(to_string(status));
  record.key("status_proved").boolean(verification.status_proved);
  if (verification.refuted) record.key("reason").value(*verification.refuted);
  record.key("proved").value(verification.proved);
  record.key("unproved").value(verification.unproved);
  record.key("unchecked").value(verification.unchecked);
  record.end_object();
}

}  // namespace polarlift
